// In musl both ends of the text are word boundaries, whatever stands next to them.
import { ANY, ahead, behind, TEXT_END, TEXT_START } from '../../pattern/build.js';
import type { Node } from '../../pattern/tree.js';
import { nodesOfType, rewrite } from '../../pattern/walk.js';
import { NEIGHBOUR, neighbours } from '../../syntax/posix/neighbours.js';

export function applyBoundaryRule(root: Node): Node {
  const [first] = nodesOfType(root, 'boundary');
  if (!first) return root;
  const before = neighbours(root, 'before', first.word);
  const after = neighbours(root, 'after', first.word);
  return rewrite(root, (node) => {
    if (node.type !== 'boundary' || node.kind === 'start' || node.kind === 'end') return node;
    const { span } = node;
    const [left, right] = [before.get(node) ?? 0, after.get(node) ?? 0];
    // Beside a word character an end of the text is a boundary by the usual rule too.
    const atStart = Boolean(left & NEIGHBOUR.nothing) && right !== NEIGHBOUR.inside;
    const atEnd = Boolean(right & NEIGHBOUR.nothing) && left !== NEIGHBOUR.inside;
    if (!atStart && !atEnd) return node;
    const located = (part: Node): Node => ({ ...part, span });
    if (node.kind === 'any') {
      const ends = [...(atStart ? [TEXT_START] : []), ...(atEnd ? [TEXT_END] : [])];
      return { type: 'alternation', branches: [node, ...ends.map(located)], span };
    }
    const any = located(ANY);
    const inside = [...(atStart ? [behind(any)] : []), ...(atEnd ? [ahead(any)] : [])];
    return { type: 'sequence', items: [node, ...inside.map(located)], span };
  });
}
