// Boundaries, `\K` and lookbehinds in the forms that a target has.
import { ahead, alternation, behind, chars, EMPTY, repeat, sequence } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { hasOneLength } from '../../pattern/measure.js';
import { type Neighbour, rewriteWithNeighbours } from '../../pattern/neighbours.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';
import { hasGroups } from './groups.js';

/** `\bfoo` is `(?<!\w)foo`: where one side of a boundary is known, one lookaround says the rest. */
export function boundariesAsOneLook(root: Node, alphabet: CharSet, isNative: (node: Node) => boolean): Node {
  return rewriteWithNeighbours(root, (node, { before, after }) => {
    if (node.type !== 'boundary' || (node.kind !== 'any' && node.kind !== 'none') || isNative(node)) return node;
    const isWord = (side: Neighbour): boolean | undefined => {
      const possible = side?.intersect(alphabet);
      if (possible?.isSubsetOf(node.word)) return true;
      return possible && !possible.overlaps(node.word) ? false : undefined;
    };
    const [wordBefore, wordAfter] = [isWord(before), isWord(after)];
    if (wordAfter !== undefined) return behind(chars(node.word), wordAfter === (node.kind === 'any'));
    return wordBefore === undefined ? node : ahead(chars(node.word), wordBefore === (node.kind === 'any'));
  });
}

/** Not exact: each boundary that the target lacks takes the target's idea of a word. */
export function withWordSet(root: Node, word: CharSet, isNative: (node: Node) => boolean): Node {
  return rewrite(root, (node) => (node.type === 'boundary' && !isNative(node) ? { ...node, word } : node));
}

/** `\K` moves the start of a match, but never decides whether there is one. */
export function withoutKeep(root: Node): Node {
  return rewrite(root, (node) => (node.type === 'keep' ? EMPTY : node));
}

/** A guess: `a\Kb` as `(?<=a)b`. */
export function keepAsLookbehind(root: Node): Node {
  const at = root.type === 'sequence' ? root.items.findLastIndex((item) => item.type === 'keep') : -1;
  if (root.type !== 'sequence' || at < 0) return root;
  const before = withoutKeep(sequence(root.items.slice(0, at)));
  return sequence([...(at > 0 ? [behind(before)] : []), ...root.items.slice(at + 1)]);
}

// Ruby's lookbehind accepts alternatives of one length each. Any bounded one can be put that way.

const MOST_ALTERNATIVES = 64;

export function fixLookbehindLengths(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'look' || !node.behind || hasGroups(node)) return node;
    const branches = node.body.type === 'alternation' ? node.body.branches : [node.body];
    if (branches.every(hasOneLength)) return node;
    const fixed = allOf(branches.map((branch) => fixedForms(withoutSpareStart(branch))))?.flat();
    return fixed ? { ...node, body: alternation(fixed) } : node;
  });
}

/** Looking back, a repeat at the far end is content with its minimum. */
function withoutSpareStart(node: Node): Node {
  if (node.type === 'repeat')
    return node.min === 0 ? EMPTY : node.min === 1 ? withoutSpareStart(node.body) : { ...node, max: node.min };
  if (node.type !== 'sequence' || node.items.length === 0) return node;
  const [first, ...rest] = node.items;
  const shortened = withoutSpareStart(first);
  return shortened === EMPTY ? withoutSpareStart(sequence(rest)) : sequence([shortened, ...rest]);
}

function fixedForms(node: Node): Node[] | undefined {
  if (hasOneLength(node)) return [node];
  if (node.type === 'alternation') return allOf(node.branches.map(fixedForms))?.flat();
  if (node.type === 'repeat' && node.max <= MOST_ALTERNATIVES) {
    const counts = Array.from({ length: node.max - node.min + 1 }, (_, extra) => node.min + extra);
    const written = (count: number): Node =>
      count > 1 && hasOneLength(node.body) ? repeat(node.body, count, count) : sequence(Array(count).fill(node.body));
    return allOf(counts.map((count) => fixedForms(written(count))))?.flat();
  }
  if (node.type !== 'sequence') return undefined;
  let forms: Node[] = [EMPTY];
  for (const item of node.items) {
    const endings = fixedForms(item);
    if (!endings || forms.length * endings.length > MOST_ALTERNATIVES) return undefined;
    forms = forms.flatMap((start) => endings.map((ending) => sequence([start, ending])));
  }
  return forms;
}

function allOf<Item>(items: (Item | undefined)[]): Item[] | undefined {
  return items.includes(undefined) ? undefined : (items as Item[]);
}
