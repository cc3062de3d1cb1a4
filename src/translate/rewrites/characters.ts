// Rewrites of what stands for one character.
import { HIGH_SURROGATES, LOW_SURROGATES } from '../../compare/code-units.js';
import { ANY, alternation, chars, sequence } from '../../pattern/build.js';
import { ASCII, ASTRAL, type CharRange, CharSet, NEWLINE, SURROGATES } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';

// From JavaScript's UTF-16 units to the code points that other engines match. It changes nothing
// for text without astral characters, and is the likeliest reading for text with them.

export function toCodePoints(root: Node): Node {
  return rewrite(rewrite(root, joinPairs), (node) => {
    if (node.type !== 'chars' || !node.set.overlaps(SURROGATES)) return node;
    const whole = LOW_SURROGATES.isSubsetOf(node.set) || HIGH_SURROGATES.isSubsetOf(node.set);
    return { ...node, set: whole ? node.set.union(ASTRAL) : node.set };
  });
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
