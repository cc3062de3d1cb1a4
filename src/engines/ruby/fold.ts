// What `i` means in Ruby. Oniguruma folds in other ways, so it is never asked to.
import { CharSet } from '../../pattern/char-set.js';
import type { Bracket } from './classes.js';
import { folds } from './tables.js';
import { joined, type Part, type Text } from './tree.js';

/** Onigmo spells out the variants of a text until there are more than this, and folds the rest. */
const MOST_VARIANTS = 8;

/** Another way to write the `length` characters at some place of a text. */
interface Variant {
  codes: readonly number[];
  length: number;
}

const exact = (codes: readonly number[]): Text => ({ kind: 'text', codes, case: 'exact' });

export function foldCodes(codes: readonly number[]): number[] {
  return codes.flatMap((code) => folds().folded.get(code) ?? code);
}

/** The single characters that fold to `codes`, which are folded already. */
export function unfold(codes: readonly number[]): number[] {
  return [...(codes.length === 1 ? codes : []), ...(folds().unfolded.get(codes.join()) ?? [])];
}

export function foldBracket({ set, crossing, negated }: Bracket): Part {
  const added: number[] = [];
  for (const code of set.intersect(folds().cased).codePoints()) {
    for (const other of unfold(foldCodes([code]))) {
      // Onigmo files U+0080 to U+00FF as single bytes here, where a character of UTF-8 is never looked up.
      const lost = other >= 0x80 && other <= 0xff;
      if (!lost && (code < 0x80 === other < 0x80 || crossing.has(code))) added.push(other);
    }
  }
  const whole = set.union(CharSet.of(...added));
  if (negated) return { kind: 'set', set: whole.complement(), form: 'class' };
  const longer = new Map<string, number[]>();
  for (const code of whole.intersect(folds().expanding).codePoints()) {
    longer.set(foldCodes([code]).join(), foldCodes([code]));
  }
  const texts = [...longer.values()].sort((a, b) => a.length - b.length);
  return joined('choice', [
    { kind: 'set', set: whole, form: 'class' },
    ...texts.map((codes): Part => ({ kind: 'text', codes, case: 'folded' })),
  ]);
}

/** Text under `i`, cut into pieces as Onigmo cuts it. No character matches across a cut. */
export function foldText(codes: readonly number[], inLookbehind: boolean, variantsSoFar = 1): Part {
  const folded = (from: number, to?: number, opaque = false): Part[] => {
    const piece = foldCodes(codes.slice(from, to));
    return piece.length > 0 ? [{ kind: 'text', codes: piece, case: 'folded', opaque }] : [];
  };
  for (let at = 0; at < codes.length && !inLookbehind; at++) {
    const variants = variantsAt(codes, at);
    if (variants.every((variant) => variant.length === 1 && variant.codes.length === 1)) continue;
    const count = variantsSoFar * (variants.length + 1);
    if (count > MOST_VARIANTS) return joined('sequence', [...folded(0, at), ...folded(at, undefined, true)]);
    const ofOne = variants.filter(({ length }) => length === 1).map((variant) => exact(variant.codes));
    const rest = at + 1 < codes.length ? [foldText(codes.slice(at + 1), false, count)] : [];
    const ofSeveral = variants
      .filter(({ length }) => length > 1)
      .map((variant) => joined('sequence', [exact(variant.codes), ...folded(at + variant.length, undefined, true)]));
    const oneByOne = joined('sequence', [joined('choice', [exact([codes[at]]), ...ofOne]), ...rest]);
    return joined('sequence', [...folded(0, at), joined('choice', [oneByOne, ...ofSeveral])]);
  }
  return joined('sequence', folded(0));
}

export function variantsAt(codes: readonly number[], at: number): Variant[] {
  const folded = foldCodes([codes[at]]);
  const others = unfold(folded).filter((code) => code !== codes[at]);
  const variants = others.map((code): Variant => ({ codes: [code], length: 1 }));
  if (folded.length > 1) {
    const spellings = folded.reduce<number[][]>(
      (heads, code) => heads.flatMap((head) => unfold([code]).map((next) => [...head, next])),
      [[]],
    );
    return [...spellings.map((spelling) => ({ codes: spelling, length: 1 })), ...variants];
  }
  for (let length = 2; length <= 3 && at + length <= codes.length; length++) {
    const run = foldCodes(codes.slice(at, at + length));
    if (run.length === length) variants.push(...unfold(run).map((code) => ({ codes: [code], length })));
  }
  return variants;
}
