// The last step before writing: what the target's syntax demands of any tree.

import { NEVER } from '../pattern/build.js';
import { CharSet } from '../pattern/char-set.js';
import type { Compare } from '../pattern/settings.js';
import type { Node } from '../pattern/tree.js';
import { contains, rewrite } from '../pattern/walk.js';
import type { Syntax } from '../syntax/spellings.js';
import { fixLookbehindLengths } from './rewrites/assertions.js';
import { fitToEre } from './rewrites/ere.js';
import { readsGroups, withoutGroups } from './rewrites/groups.js';
import { withoutAnchors } from './rewrites/no-anchors.js';
import { splitLongRepeats, splittingKeepsPriorities } from './rewrites/repeats.js';

export interface Fit {
  syntax: Syntax;
  alphabet: CharSet;
  /** Every group must still be there afterwards. */
  keepGroups: boolean;
}

/** The result has the same language. */
export function fitToTarget(root: Node, { syntax, alphabet, keepGroups }: Fit): Node {
  if (syntax.noAnchors && !readsGroups(root)) return withoutAnchors(root, alphabet);
  const asEre = (kept: CharSet): Node => fitToEre(root, alphabet, keepGroups || readsGroups(root), kept);
  let plain = syntax.nothingEmpty ? asEre(alphabet) : root;
  if (plain === NEVER && syntax.avoidsNever) plain = asEre(CharSet.all);
  const inLooks = (node: Node): Node => (node.type === 'look' ? withoutGroups(node) : node);
  const grouped = syntax.noGroupsInLooks ? rewrite(plain, inLooks) : plain;
  return splitLongRepeats(syntax.fixedLookbehind ? fixLookbehindLengths(grouped) : grouped, syntax);
}

/** Whether `fitToTarget` is sure to keep what `compare` looks at. */
export function fittingIsExact(root: Node, syntax: Syntax, compare: Compare): boolean {
  if (syntax.noAnchors) return false;
  const pathMatters = compare !== 'match' || readsGroups(root) || contains(root, (node) => node.type === 'atomic');
  return !pathMatters || (!syntax.longestMatch && splittingKeepsPriorities(root, syntax));
}
