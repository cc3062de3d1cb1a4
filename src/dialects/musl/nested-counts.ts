// musl numbers the characters of a pattern, makes a state of each number, and shifts the numbers as it
// writes out counted repeats. In nested repeats it shifts too little, and two characters share a state.
import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Caveat, Node, Repeat } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';

function isWrittenOut({ min, max }: Repeat): boolean {
  return min > 1 || (max > 1 && max !== Infinity);
}

export function nestedCountQuirks(root: Node): Caveat[] {
  const caveats: Caveat[] = [];
  /** A repeat whose shift was forgotten, within the outermost repeat that is open. */
  let forgotten: Node | undefined;
  /** Says whether `node` holds a repeat that is written out. */
  const visit = (node: Node, depth: number, copied: boolean): boolean => {
    if (node.type === 'chars' && forgotten) {
      const message = 'musl confuses a counted repeat that is nested in two more repeats with what follows it';
      caveats.push(engineQuirk(message, forgotten.span as Span, CharSet.all));
      forgotten = undefined;
    }
    if (node.type !== 'repeat') {
      return childrenOf(node).reduce((found, child) => visit(child, depth, copied) || found, false);
    }
    if (node.max === 0) {
      const message = 'musl confuses the rounds of a counted repeat that holds a {0}';
      if (copied) caveats.push(engineQuirk(message, node.span as Span, CharSet.all));
      return false;
    }
    const holdsCount = visit(node.body, depth + 1, copied || isWrittenOut(node));
    if (depth === 0) forgotten = undefined;
    else if (holdsCount) forgotten ??= node;
    return holdsCount || isWrittenOut(node);
  };
  visit(root, 0, false);
  return caveats;
}
