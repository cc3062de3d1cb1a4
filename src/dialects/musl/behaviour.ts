// Where musl's regexec, which derives from TRE, departs from the standard.
import type { Behaviour, Parsed } from '../../syntax/posix/libc.js';
import { applyBoundaryRule } from './boundary-rule.js';
import { emptyPathQuirks } from './empty-path.js';
import { groupQuirks } from './groups.js';
import { laterMatchQuirks } from './later-match.js';
import { nestedCountQuirks } from './nested-counts.js';

export function muslBehaviour(parsed: Parsed): Behaviour {
  const { root } = parsed;
  return {
    root: applyBoundaryRule(root),
    caveats: () => [
      ...emptyPathQuirks(root),
      ...nestedCountQuirks(root),
      ...laterMatchQuirks(parsed),
      ...groupQuirks(parsed),
    ],
  };
}
