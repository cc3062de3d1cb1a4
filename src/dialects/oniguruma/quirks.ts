// Where Oniguruma alone parts from the tree.
import { CharSet } from '../../pattern/char-set.js';
import { characterSets } from '../../pattern/measure.js';
import type { Node } from '../../pattern/tree.js';
import { allNodes } from '../../pattern/walk.js';
import { greedyLoopIn, headOf } from '../onig/heads.js';
import { type Reading, spanOf } from '../onig/reading.js';

export function findQuirks(root: Node, reading: Reading): void {
  for (const node of allNodes(root)) {
    if (node.type === 'repeat' && greedyLoopIn(node)) checkLinebreak(node.body, reading);
    if (node.type !== 'sequence') continue;
    for (let i = 1; i < node.items.length; i++)
      if (greedyLoopIn(node.items[i - 1])) checkLinebreak(node.items[i], reading);
  }
}

/** In or after a greedy loop, the engine takes it that `\R` starts with `\r`: `\R*` matches nothing of "\n". */
function checkLinebreak(node: Node, reading: Reading): void {
  const head = headOf(node);
  if (head.type !== 'alternation' || head.origin !== 'linebreak') return;
  const message = 'in or after a greedy repeat, the engine overlooks line breaks that \\R would take';
  reading.quirk(message, spanOf(head), CharSet.unionOf(characterSets(head)));
}
