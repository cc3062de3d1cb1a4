// Where musl's regexec, which derives from TRE, departs from the standard.
import type { Caveat, Node } from '../../pattern/tree.js';
import type { Parsed } from '../ere/libc.js';
import { applyBoundaryRule } from './boundary-rule.js';
import { emptyPathQuirks } from './empty-path.js';
import { nestedCountQuirks } from './nested-counts.js';

export function muslBehaviour({ root }: Parsed): { root: Node; caveats: Caveat[] } {
  return { root: applyBoundaryRule(root), caveats: [...emptyPathQuirks(root), ...nestedCountQuirks(root)] };
}
