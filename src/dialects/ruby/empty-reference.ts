// A backreference that matches nothing makes Onigmo mistake the next character for the previous one, until it consumes
// something. `\b`, `\B` and `^` look at that character: `(["']?)\w+\1\b` fails on "ab".
import type { Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import type { Reading } from '../../syntax/onig/reading.js';
import type { CallGraph } from '../../syntax/onig/recursion.js';

export function findEmptyReferenceCaveats(root: Node, reading: Reading, calls: CallGraph): void {
  const known = [new Map<Node, boolean>(), new Map<Node, boolean>()];

  /** Whether the engine may have lost its place after `node`, given whether it may have before. */
  const after = (lost: boolean, node: Node): boolean => {
    const answers = known[Number(lost)];
    if (!answers.has(node)) {
      // A recursion that comes back here assumes the worst.
      answers.set(node, true);
      const answer = calls.step(node, () => follow(lost, node));
      answers.set(node, answer);
    }
    return answers.get(node) as boolean;
  };

  const follow = (lost: boolean, node: Node): boolean => {
    switch (node.type) {
      case 'chars':
        return false;
      case 'backreference':
        return calls.mayBeEmpty(node);
      case 'opaque':
        return node.construct !== 'grapheme';
      case 'call':
        return after(lost, calls.target(node.group));
      case 'sequence':
        return node.items.reduce(after, lost);
      case 'repeat': {
        const once = after(lost, node.body);
        return (node.max > 1 && after(once, node.body)) || once || (node.min === 0 && lost);
      }
      case 'look':
      case 'absence':
        after(lost && !(node.type === 'look' && node.behind), node.body);
        return lost;
      case 'alternation':
      case 'conditional':
      case 'capture':
      case 'atomic':
        return childrenOf(node)
          .map((child) => after(lost, child))
          .includes(true);
      default:
        if (lost && (node.type === 'boundary' || (node.type === 'line' && node.edge === 'start'))) {
          const message = 'after a backreference that matches nothing, the engine looks at the wrong character here';
          reading.caveat(message, node);
        }
        return lost;
    }
  };

  after(false, root);
}
