// What the engines look at when they tune a repeat to what follows it.
import type { Node, Repeat } from '../../pattern/tree.js';

/** The greedy, unbounded repeat that `node` is, but for capture groups around it. */
export function greedyLoopIn(node: Node): Repeat | undefined {
  if (node.type === 'capture') return greedyLoopIn(node.body);
  return node.type === 'repeat' && !node.lazy && node.max === Infinity ? node : undefined;
}

/** The innermost node that every match of `node` starts with. */
export function headOf(node: Node): Node {
  if (node.type === 'sequence') return node.items.length > 0 ? headOf(node.items[0]) : node;
  const isEntered =
    node.type === 'capture' ||
    node.type === 'atomic' ||
    (node.type === 'repeat' && node.min > 0) ||
    (node.type === 'look' && !node.behind && !node.negated);
  return isEntered ? headOf(node.body) : node;
}
