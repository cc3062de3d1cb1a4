// Rewrites of what stands for one character.
import { HIGH_SURROGATES, LOW_SURROGATES, unitsOf } from '../../compare/code-units.js';
import { defineAssertion } from '../../pattern/assertions.js';
import { ANY, alternation, behind, chars, sequence } from '../../pattern/build.js';
import { ASCII, ASTRAL, type CharRange, CharSet, NEWLINE, SURROGATES } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { contains, nodesOfType, rewrite } from '../../pattern/walk.js';

// From JavaScript's UTF-16 units to the code points that other engines match. It changes nothing
// for text without astral characters, and is the likeliest reading for text with them.

export function toCodePoints(root: Node, mayWiden = false): Node {
  return rewrite(rewrite(root, joinPairs), (node) => {
    const named = astralPart(node);
    if (named && node.type === 'chars' && mayWiden) return { ...node, set: node.set.union(named) };
    if (named && node.type === 'boundary' && !mayWiden) return { ...node, word: node.word.minus(ASTRAL) };
    if (node.type !== 'chars' || !node.set.overlaps(SURROGATES)) return node;
    const whole = LOW_SURROGATES.isSubsetOf(node.set) || HIGH_SURROGATES.isSubsetOf(node.set);
    return { ...node, set: whole ? node.set.union(ASTRAL) : node.set };
  });
}

/** The astral characters that a class such as .NET's `\p{L}` has by its name, if it has some and not all. */
function astralPart(node: Node): CharSet | undefined {
  const spelling = node.type === 'chars' ? node.spelling : undefined;
  const sets = node.type === 'boundary' ? [node.word] : (spelling?.items ?? []).map(({ set }) => set);
  const listed = CharSet.unionOf(sets).intersect(ASTRAL);
  if (listed.isEmpty || listed.equals(ASTRAL)) return undefined;
  return spelling?.negated ? ASTRAL.minus(listed) : listed;
}

export const namesClasses = (root: Node): boolean => contains(root, (node) => astralPart(node) !== undefined);

/** The other way. The tree as it is reads best and is often right; with pairs written out it is always. */
export function* toCodeUnits(root: Node, alphabet: CharSet): Generator<Node> {
  const inPairs = (node: Node): Node => {
    if (node.type === 'boundary' && node.word.overlaps(ASTRAL)) return rewrite(defineAssertion(node), inPairs);
    const isAffected = node.type === 'chars' && node.set.overlaps(ASTRAL.union(SURROGATES));
    return isAffected ? unitsOf(node.set.minus(SURROGATES)) : node;
  };
  const listsAstral = nodesOfType(root, 'chars').some(({ spelling }) =>
    spelling?.items.some(({ kind, set }) => kind !== 'named' && set.overlaps(ASTRAL)),
  );
  if (!listsAstral || !alphabet.overlaps(ASTRAL)) yield root;
  if (!alphabet.overlaps(ASTRAL)) return;
  const paired = rewrite(root, inPairs);
  if (paired !== root) yield paired;
  yield sequence([behind(chars(HIGH_SURROGATES), true), paired]);
  if (listsAstral) yield root;
}

function joinPairs(node: Node): Node {
  if (node.type !== 'sequence') return node;
  const items: Node[] = [];
  for (const item of node.items) {
    const [high, low] = [halfOf(items.at(-1), HIGH_SURROGATES), halfOf(item, LOW_SURROGATES)];
    if (high && low) items[items.length - 1] = chars(pairsOf(high, low));
    else items.push(item);
  }
  return items.length === node.items.length ? node : { ...node, items };
}

function halfOf(node: Node | undefined, half: CharSet): CharSet | undefined {
  return node?.type === 'chars' && !node.set.isEmpty && node.set.isSubsetOf(half) ? node.set : undefined;
}

function pairsOf(highs: CharSet, lows: CharSet): CharSet {
  const ranges = [...highs.codePoints()].flatMap((high) => {
    const base = 0x10000 + (high - 0xd800) * 0x400 - 0xdc00;
    return lows.ranges().map(([first, last]): CharRange => [base + first, base + last]);
  });
  return CharSet.fromRanges(ranges);
}

/** `.` as `[^\n]`: some engine bugs hang on an optimisation that only a dot sets off. */
export function dotsAsBrackets(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'chars' || node.spelling?.form !== 'dot') return node;
    const items = node.set
      .complement()
      .ranges()
      .map(([first, last]) => ({ kind: 'range' as const, set: CharSet.range(first, last), span: [0, 0] as Span }));
    return { type: 'chars', set: node.set, spelling: { form: 'bracket', items, negated: true, caseless: false } };
  });
}

const CARRIAGE_RETURN = CharSet.of(0x0d);

/** In ASCII, the only cluster of two characters that `\X` can meet is CR LF. */
export function asciiGraphemes(root: Node, alphabet: CharSet): Node {
  if (!alphabet.isSubsetOf(ASCII)) return root;
  const pair = sequence([chars(CARRIAGE_RETURN), chars(NEWLINE)]);
  const hasPair = CARRIAGE_RETURN.union(NEWLINE).isSubsetOf(alphabet);
  const cluster: Node = hasPair ? { type: 'atomic', body: alternation([pair, ANY]) } : ANY;
  return rewrite(root, (node) => (node.type === 'opaque' && node.construct === 'grapheme' ? cluster : node));
}

const MOST_ALTERNATIVES = 64;

/** For an engine that reads bytes, where only a group holds a character beyond ASCII together: `[éè]+` as `(é|è)+`. */
export function withWholeCharacters(root: Node): Node {
  const listed = (node: Node): CharSet => (node.type === 'chars' ? node.set.minus(ASCII) : CharSet.empty);
  return rewrite(root, (node) => {
    if (node.type === 'repeat' && listed(node.body).size === 1) {
      return { ...node, body: { type: 'alternation', branches: [node.body] } };
    }
    const wide = listed(node);
    if (node.type !== 'chars' || wide.isEmpty || wide.size > MOST_ALTERNATIVES || node.set.size === 1) return node;
    const sets = [node.set.intersect(ASCII), ...[...wide.codePoints()].map((point) => CharSet.of(point))];
    return { type: 'alternation', branches: sets.flatMap((set) => (set.isEmpty ? [] : { type: 'chars', set })) };
  });
}
