import { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { Node } from '../../pattern/tree.js';
import { rewrite } from '../../pattern/walk.js';

/** `.` as `[^\n]`: some engine bugs hang on an optimisation that only a dot sets off. */
export function dotsAsBrackets(root: Node): Node {
  return rewrite(root, (node) => {
    if (node.type !== 'chars' || node.spelling?.form !== 'dot') return node;
    const items = node.set
      .complement()
      .ranges()
      .map(([first, last]) => ({ kind: 'range' as const, set: CharSet.range(first, last), span: [0, 0] as Span }));
    return { type: 'chars', set: node.set, spelling: { form: 'bracket', items, negated: true, caseless: false } };
  });
}
