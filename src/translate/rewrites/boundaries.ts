import { ahead, behind, chars } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { type Neighbour, rewriteWithNeighbours } from '../../pattern/neighbours.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';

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
