// Assertions that only one dialect has, or that it lacks, in terms that the rest of a translation knows.
import { defineAssertion, wordBeside } from '../../pattern/assertions.js';
import { ahead, alternation, behind, chars, repeat, sequence, TEXT_START } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { decidingOnEmptyText } from '../../pattern/empty-text.js';
import { type Neighbours, rewriteWithNeighbours } from '../../pattern/neighbours.js';
import { withinAlphabet } from '../../pattern/shape.js';
import type { Node, WordBoundary } from '../../pattern/tree.js';
import { contains, rewrite } from '../../pattern/walk.js';

function isElaborate(node: Node): boolean {
  return Boolean(node.type === 'anchor' ? node.terminators : node.type === 'boundary' && node.marks);
}

/** Java's `$` and `\b` become the usual ones where the alphabet hides the difference, and lookarounds elsewhere. */
export function withPlainAssertions(root: Node, alphabet: CharSet, isNative: (node: Node) => boolean): Node {
  if (!contains(root, (node) => isElaborate(node) || (node.type === 'boundary' && !isNative(node)))) return root;
  return rewriteWithNeighbours(root, (node, around) => {
    if (node.type === 'boundary' && !node.marks) return isNative(node) ? node : directed(node, around, isNative);
    if (!isElaborate(node) || isNative(node)) return node;
    const plain = withinAlphabet(node, alphabet);
    if (!isElaborate(plain)) return plain;
    if (plain.type === 'boundary') return boundaryAsLooks(plain, around);
    if (plain.type !== 'anchor') return plain;
    return defineAssertion({ ...plain, crlf: plain.crlf && around.before?.has(0x0d) !== false });
  });
}

/** `\bcat` as `[[:<:]]cat`, for a target that has only the start and the end of a word, or the other way round. */
function directed(node: WordBoundary, { before, after }: Neighbours, isNative: (node: Node) => boolean): Node {
  const kind = after?.isSubsetOf(node.word) ? 'start' : before?.isSubsetOf(node.word) ? 'end' : undefined;
  const other = node.kind === 'any' ? kind : node.kind === kind ? 'any' : undefined;
  return other && isNative({ ...node, kind: other }) ? { ...node, kind: other } : node;
}

/** Where one side of a boundary is known, a look at the other says the rest. */
function boundaryAsLooks(node: WordBoundary, { before, after }: Neighbours): Node {
  const { word, marks, kind } = node;
  if (!marks) return node;
  const isWord = (side?: CharSet): boolean | undefined =>
    side && (side.isSubsetOf(word) || (side.overlaps(word) || side.overlaps(marks.set) ? undefined : false));
  const [wordBefore, wordAfter] = [isWord(before), isWord(after)];
  if (wordAfter !== undefined) return wordBehind(node, wordAfter !== (kind === 'any'));
  if (!before || wordBefore === undefined)
    return word.equals(marks.bases) ? bySides(node, marks.set) : defineAssertion(node);
  const wanted = wordBefore !== (kind === 'any');
  if (before.isSubsetOf(marks.bases)) return ahead(chars(word.union(marks.set)), !wanted);
  return before.overlaps(marks.bases) ? wordBeside(node, 'after', wanted) : ahead(chars(word), !wanted);
}

/** Where every word character may bear marks, as in ICU, the classes have short names only with the marks in them. */
function wordBehind(node: WordBoundary, present: boolean): Node {
  const { word, marks } = node;
  if (!marks?.bases.equals(word)) return wordBeside(node, 'before', present);
  const mark = chars(marks.set);
  return behind(sequence([ahead(mark, true), chars(word.union(marks.set)), repeat(mark, 0, Infinity)]), !present);
}

/** No boundary stands before a mark. */
function bySides(node: WordBoundary, marks: CharSet): Node {
  const between = (before: boolean): Node =>
    sequence([wordBehind(node, before), ahead(chars(node.word.union(marks)), before === (node.kind === 'any'))]);
  const sides = alternation([between(true), between(false)]);
  return node.kind === 'any' ? sequence([ahead(chars(marks), true), sides]) : alternation([ahead(chars(marks)), sides]);
}

/** For a target in which no line starts in the empty text. */
export function withLineInEmptyText(root: Node): Node {
  const deciding = new Set(decidingOnEmptyText(root));
  return rewrite(root, (node) =>
    node.type === 'line' && node.edge === 'start' && deciding.has(node) ? alternation([TEXT_START, node]) : node,
  );
}
