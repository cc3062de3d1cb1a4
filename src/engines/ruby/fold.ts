// What `i` means in Ruby. Oniguruma folds in other ways, so it is never asked to.
import { CharSet } from '../../pattern/char-set.js';
import type { Bracket } from './classes.js';
import { folds } from './tables.js';
import { classOf, joined, type Part, type Text } from './tree.js';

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
  const gains = (from: number, to: number): boolean =>
    // Onigmo files U+0080 to U+00FF as single bytes here, where a character of UTF-8 is never looked up.
    (to < 0x80 || to > 0xff) && (from < 0x80 === to < 0x80 || crossing.has(from));
  const inside = set.intersect(folds().cased);
  const outside = folds().cased.minus(inside);
  const casesOf = (code: number): number[] => unfold(foldCodes([code]));
  // Walking the smaller side keeps both a range of letters and all letters cheap.
  const added =
    inside.size <= outside.size
      ? [...inside.codePoints()].flatMap((from) => casesOf(from).filter((to) => gains(from, to)))
      : [...outside.codePoints()].filter((to) => casesOf(to).some((from) => inside.has(from) && gains(from, to)));
  const whole = set.union(CharSet.of(...added));
  if (negated) return classOf(whole, true);
  const longer = new Map<string, number[]>();
  for (const code of whole.intersect(folds().expanding).codePoints()) {
    longer.set(foldCodes([code]).join(), foldCodes([code]));
  }
  const texts = [...longer.values()].sort((a, b) => a.length - b.length);
  return joined('choice', [
    classOf(whole, false),
    ...texts.map((codes): Part => ({ kind: 'text', codes, case: 'folded' })),
  ]);
}

/** Text under `i`, cut into pieces as Onigmo cuts it. No character matches across a cut. */
export function foldText(codes: readonly number[], variantsSoFar = 1): Part {
  const folded = (from: number, to?: number, opaque = false): Part[] => {
    const piece = foldCodes(codes.slice(from, to));
    return piece.length > 0 ? [{ kind: 'text', codes: piece, case: 'folded', opaque }] : [];
  };
  for (let at = 0; at < codes.length; at++) {
    const variants = variantsAt(codes, at);
    if (variants.every((variant) => variant.length === 1 && variant.codes.length === 1)) continue;
    const count = variantsSoFar * (variants.length + 1);
    if (count > MOST_VARIANTS) return joined('sequence', [...folded(0, at), ...folded(at, undefined, true)]);
    const ofOne = variants.filter(({ length }) => length === 1).map((variant) => exact(variant.codes));
    const rest = at + 1 < codes.length ? [foldText(codes.slice(at + 1), count)] : [];
    const ofSeveral = variants
      .filter(({ length }) => length > 1)
      .map((variant) => joined('sequence', [exact(variant.codes), ...folded(at + variant.length, undefined, true)]));
    const oneByOne = joined('sequence', [joined('choice', [exact([codes[at]]), ...ofOne]), ...rest]);
    return joined('sequence', [...folded(0, at), joined('choice', [oneByOne, ...ofSeveral])]);
  }
  return joined('sequence', folded(0));
}

function variantsAt(codes: readonly number[], at: number): Variant[] {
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
