// Where only the fact of a match counts, a `.*` at an end can go. But whoever pastes the result into an API that
// matches the whole string, or reads the match, needs it, and it costs two characters.
import { alternation, sequence } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';

type End = 0 | -1;

/** `rewritten`, with the run that stands at an end of `original` put back where it was lost. It matches the same. */
export function withOuterRuns(rewritten: Node, original: Node): Node {
  return ([0, -1] as const).reduce((root, end) => {
    const run = outerRun(original, end);
    if (!run) return root;
    const extended = (branch: Node): Node =>
      reachesFar(branch, end) ? branch : sequence(end === 0 ? [run, branch] : [branch, run]);
    return root.type === 'alternation' ? alternation(root.branches.map(extended)) : extended(root);
  }, rewritten);
}

function outerRun(root: Node, end: End): Node | undefined {
  if (root.type !== 'sequence') return undefined;
  const inward = end === 0 ? root.items : root.items.toReversed();
  const item = end === -1 && isEdge(inward[0], end) ? inward[1] : inward[0];
  const isRun = item?.type === 'repeat' && item.max === Infinity && !item.lazy && item.body.type === 'chars';
  return isRun ? { ...item, min: 0, span: undefined } : undefined;
}

function reachesFar(node: Node, end: End): boolean {
  if (node.type === 'alternation') return node.branches.every((branch) => reachesFar(branch, end));
  if (node.type === 'capture') return reachesFar(node.body, end);
  if (node.type === 'sequence') return node.items.length > 0 && reachesFar(node.items.at(end) as Node, end);
  return isEdge(node, end) || (node.type === 'repeat' && node.max === Infinity);
}

function isEdge(node: Node | undefined, end: End): boolean {
  if (node?.type === 'line') return node.edge === (end === 0 ? 'start' : 'end');
  return node?.type === 'anchor' && node.kind === (end === 0 ? 'textStart' : 'textEnd');
}
