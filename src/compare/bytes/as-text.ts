// An engine that reads the UTF-8 of text byte by byte often does just what some pattern of characters does: `"[^"]*"`
// does, and `^.$` does not. So its reading is that pattern of characters, which all the rest of rxport can work with,
// with a caveat on text beyond ASCII unless the automata prove the two the same.
import { decodeUtf8, encodeUtf8 } from '#platform/bytes';
import { ahead, alternation, chars, repeat, sequence } from '../../pattern/build.js';
import { ASCII, CharSet, SURROGATES } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { characterSets, mayBeEmpty } from '../../pattern/measure.js';
import { COMPARE_LEVELS, type Mode } from '../../pattern/settings.js';
import type { Caveat, Chars, Node, Pattern } from '../../pattern/tree.js';
import { contains, mapChildren, nodesOfType, rewrite } from '../../pattern/walk.js';
import { BYTES, HIGH_BYTES } from '../../syntax/bytes.js';
import { characterItem, itemNode } from '../../syntax/nodes.js';
import { decide, type Question } from '../automata/index.js';
import { caveatsInPlay, judge, QUICK_EFFORT, sameNumbers } from '../judge.js';

export const SPLITS_CHARACTERS = 'splits-characters';

const BEYOND_ASCII = ASCII.union(SURROGATES).complement();
const bytesIn = (first: number, last: number): Node => chars(CharSet.range(first, last));
const CONTINUATION = bytesIn(0x80, 0xbf);
/** Laxer than UTF-8, which can only make two trees differ that are the same. */
const WIDE_CHARACTER = alternation([
  sequence([bytesIn(0xc2, 0xdf), CONTINUATION]),
  sequence([bytesIn(0xe0, 0xef), CONTINUATION, CONTINUATION]),
  sequence([bytesIn(0xf0, 0xf4), CONTINUATION, CONTINUATION, CONTINUATION]),
]);
const TEXT = repeat(alternation([chars(ASCII), WIDE_CHARACTER]), 0, Infinity);

const byteReadings = new WeakMap<Node, Pattern>();

export function asText(bytewise: Pattern, mode: Mode): Pattern {
  const { source, flags, groupCount, rules, drift, findings } = bytewise;
  const root = { ...lifted(bytewise.root, source) };
  byteReadings.set(root, bytewise);
  let caveats: Caveat[] | undefined;
  const widened = (caveat: Caveat): Caveat =>
    caveat.characters.isSubsetOf(ASCII)
      ? caveat
      : { ...caveat, characters: caveat.characters.union(ASCII.complement()) };
  return {
    ...{ source, flags, root, groupCount, rules, drift, findings },
    // A writer that tries out spellings never asks for them.
    get caveats() {
      caveats ??= [...splitting(bytewise, root, mode), ...bytewise.caveats.map(widened)];
      return caveats;
    },
  };
}

/** Two engines that both read bytes may split characters in the same way, which leaves nothing to doubt. */
export function sameByteForByte(
  first: Pattern,
  second: Pattern,
  { compare, mode }: Pick<Question, 'compare' | 'mode'>,
  characters: CharSet,
): boolean {
  const [a, b] = [first, second].map(({ root }) => byteReadings.get(root));
  if (!a || !b || (compare === 'captures' && a.groupCount !== b.groupCount)) return false;
  if ([a, b].some((each) => caveatsInPlay(each, compare, BYTES).length > 0)) return false;
  const groups = sameNumbers(Math.min(a.groupCount, b.groupCount));
  const alphabet = HIGH_BYTES.union(characters.intersect(ASCII));
  return judge(a, b, { alphabet, compare, mode, groups, effort: QUICK_EFFORT }).kind === 'same';
}

/** What its author most likely meant. */
function lifted(node: Node, source: string): Node {
  if (node.type === 'sequence') return { ...node, items: joined(node.items).map((item) => lifted(item, source)) };
  if (node.type !== 'chars') return mapChildren(node, (child) => lifted(child, source));
  if (whole.has(node) || !node.set.overlaps(HIGH_BYTES))
    return whole.has(node) ? node : { ...node, set: node.set.intersect(ASCII) };
  const written = CharSet.fromText(source.slice(...(node.span ?? [0, 0]))).minus(ASCII);
  const isOpen = HIGH_BYTES.isSubsetOf(node.set) || node.spelling?.negated;
  const beyond = HIGH_BYTES.isSubsetOf(node.set)
    ? ASCII.complement()
    : isOpen
      ? ASCII.union(written).complement()
      : written;
  // Its items are bytes, which must not pass for characters.
  const spelling = node.spelling?.items.some(({ kind, set }) => kind !== 'named' && !set.isSubsetOf(ASCII))
    ? undefined
    : node.spelling;
  return { ...node, set: node.set.intersect(ASCII).union(beyond), spelling };
}

const whole = new WeakSet<Node>();

/** The bytes of one character become that character. A repeat of its last byte was meant for all of it. */
function joined(items: readonly Node[]): Node[] {
  const byteOf = (node?: Node): number => (node?.type === 'chars' && node.set.intersect(BYTES).only) || 0;
  const result: Node[] = [];
  for (let at = 0; at < items.length; at++) {
    const lead = byteOf(items[at]);
    const run = lead < 0xc2 ? [] : items.slice(at, at + Math.clz32(~lead << 24));
    const last = run.at(-1);
    const bytes = run.map((node) => byteOf(node === last && node.type === 'repeat' ? node.body : node));
    const text = decodeUtf8(Uint8Array.from(bytes));
    if (!last || encodeUtf8(text).join() !== bytes.join()) {
      result.push(items[at]);
      continue;
    }
    const span: Span = [run[0].span?.[0] ?? 0, (last.type === 'repeat' ? last.body : last).span?.[1] ?? 0];
    const item = characterItem(text.codePointAt(0) as number, span);
    const character = itemNode(item, item.set, (run[0] as Chars).spelling?.caseless ?? false);
    whole.add(character);
    result.push(
      last.type === 'repeat' ? { ...last, body: character, span: [span[0], last.span?.[1] ?? 0] } : character,
    );
    at += run.length - 1;
  }
  return result;
}

/** A lifted set holds a few characters beyond ASCII, or all but a few. */
function inUtf8({ set }: Chars): Node {
  const each = (listed: CharSet): Node =>
    alternation(
      [...listed.codePoints()].map((point) =>
        sequence(Array.from(encodeUtf8(String.fromCodePoint(point)), (byte) => bytesIn(byte, byte))),
      ),
    );
  const [held, lacking] = [BEYOND_ASCII.intersect(set), BEYOND_ASCII.minus(set)];
  if (held.isEmpty) return chars(set.intersect(ASCII));
  const others = lacking.isEmpty
    ? WIDE_CHARACTER
    : held.size < lacking.size
      ? each(held)
      : sequence([ahead(each(lacking), true), WIDE_CHARACTER]);
  return alternation([chars(set.intersect(ASCII)), others]);
}

function splitting({ root, rules, groupCount, source }: Pattern, text: Node, mode: Mode): Caveat[] {
  const holdsInside = (node: Node): boolean =>
    (node.type === 'look' && node.negated) || (node.type === 'boundary' && node.kind === 'none');
  const takesHighBytes = characterSets(root).some((set) => set.overlaps(HIGH_BYTES));
  if (!takesHighBytes && !(mayBeEmpty(root) && contains(root, holdsInside))) return [];

  const encoded = rewrite(text, (node) => (node.type === 'chars' ? inUtf8(node) : node));
  const byCharacter = { rules, root: sequence([ahead(CONTINUATION, true), encoded]) };
  const question = {
    alphabet: BYTES,
    domain: TEXT,
    mode,
    offsets: ahead(CONTINUATION, true),
    groups: sameNumbers(groupCount),
    effort: QUICK_EFFORT,
  };
  for (const level of COMPARE_LEVELS.slice(0, groupCount > 0 ? 3 : 2)) {
    const decision = decide(byCharacter, { root, rules }, { ...question, compare: level });
    if (decision.kind === 'same') continue;
    const input =
      decision.kind === 'differs'
        ? decodeUtf8(Uint8Array.from(decision.input, (byte) => byte.charCodeAt(0)))
        : undefined;
    const sets = nodesOfType(root, 'chars').filter(({ set }) => set.overlaps(HIGH_BYTES));
    const repeated = nodesOfType(root, 'repeat')
      .filter(({ max, min }) => max === Infinity && min <= 1)
      .map(({ body }) => body);
    const isOpen = (node: Chars): boolean => HIGH_BYTES.isSubsetOf(node.set);
    const suspect =
      sets.find((node) => node.set.size > 1 && !(isOpen(node) && repeated.includes(node))) ??
      sets.find((node) => !isOpen(node) && nodesOfType(root, 'repeat').some(({ body }) => body === node)) ??
      sets[0];
    return [
      {
        code: SPLITS_CHARACTERS,
        message: `the engine reads bytes, so this ${input === undefined ? 'may match' : 'matches'} a part of a character beyond ASCII`,
        span: suspect?.span ?? [0, source.length],
        characters: ASCII.complement(),
        level,
        inputs: input === undefined ? [] : plainer(input, source),
      },
    ];
  }
  return [];
}

/** The automata's example, after some that are easier to read and likely to do as well. */
function plainer(input: string, source: string): string[] {
  const swap = (standIn: string): string =>
    input.replace(/\P{ASCII}/gu, (each) => (source.includes(each) ? each : standIn));
  return [...new Set([...['é', 'à', '夏', '😀'].map(swap), input])];
}
