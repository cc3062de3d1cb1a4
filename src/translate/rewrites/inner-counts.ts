import { repeat, sequence } from '../../pattern/build.js';
import { expandedSize } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { mapChildren } from '../../pattern/walk.js';
import { withoutGroups } from './groups.js';

const LARGEST = 5000;

/** musl miscounts a counted repeat inside other repeats, and RE2/J limits the product of their counts. */
export function withInnerCountsWrittenOut(root: Node): Node {
  const visit = (node: Node, inRepeat: boolean): Node => {
    const inner = mapChildren(node, (child) => visit(child, inRepeat || node.type === 'repeat'));
    if (inner.type !== 'repeat' || !inRepeat || (inner.min <= 1 && (inner.max === 1 || inner.max === Infinity)))
      return inner;
    const { min, max } = inner;
    const body = withoutGroups(inner.body);
    const rest = max === Infinity ? [repeat(body, 0, max)] : new Array(max - min).fill(repeat(body, 0, 1));
    return sequence([...new Array(min).fill(body), ...rest]);
  };
  return expandedSize(root) > LARGEST ? root : visit(root, false);
}
