// Oniguruma's lookbehind may vary in length, but may not look ahead.
import type { Look, Node } from '../../pattern/tree.js';
import { allNodes } from '../../pattern/walk.js';
import { type Reading, reject, spanOf } from '../onig/reading.js';
import type { CallGraph } from '../onig/recursion.js';
import { RANGE_CUTTER } from './own-groups.js';

export function checkLookbehind(look: Look, reading: Reading, calls: CallGraph): void {
  for (const node of allNodes(look.body)) {
    const refused = calls.step(node, () => refusedConstruct(node, look.negated, reading));
    if (refused) reject(`a lookbehind cannot hold ${refused}`, node);
  }
}

function refusedConstruct(node: Node, negated: boolean, reading: Reading): string | undefined {
  if (reading.unmodelled.get(spanOf(node)) === RANGE_CUTTER) return RANGE_CUTTER;
  switch (node.type) {
    case 'capture':
      return negated ? 'a capture group, when it is negative' : undefined;
    case 'look':
      if (!node.behind) return 'a lookahead';
      return node.negated && !negated ? 'a negative lookbehind, when it is positive' : undefined;
    case 'anchor':
      return node.kind === 'textEnd' || node.kind === 'finalNewline' ? '\\z or \\Z' : undefined;
    default:
      return undefined;
  }
}
