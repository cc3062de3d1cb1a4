// Where .NET does not do what the tree says. Most come from the rewrites that it makes of a pattern to run it faster.

import { isAssertion } from '../../pattern/assertions.js';
import { sequence } from '../../pattern/build.js';
import { ASCII_WORD, CharSet } from '../../pattern/char-set.js';
import { characterSets, hasOneLength, lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import { endSetOf } from '../../pattern/neighbours.js';
import type { Compare } from '../../pattern/settings.js';
import type { Look, Node, Repeat } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains, holdsGroup, nodesOfType } from '../../pattern/walk.js';
import { groupCaveat } from '../../syntax/perl/groups.js';
import type { Scanner } from '../../syntax/perl/scanner.js';

const commits = ({ type }: Node): boolean => type === 'atomic' || type === 'conditional';
const isFlexible = (node: Node): node is Repeat => node.type === 'repeat' && node.min !== node.max;

/** Such as `\b?` or `(?=)`. */
const mayBeDropped = (node: Node): boolean =>
  !isAssertion(node) && lengthRange(node.type === 'look' ? node.body : node).max === 0;

/** The repeat that the node is to .NET, for which `aa*` and `\b?a+` are `a+`. */
function asRepeat(node: Node): Repeat | undefined {
  if (node.type !== 'sequence') return node.type === 'repeat' ? node : undefined;
  const items = node.items.filter((item) => !mayBeDropped(item));
  if (items.length < node.items.length) return asRepeat(sequence(items));
  const isRun = items.every((item) => (item.type === 'repeat' ? item.body : item).type === 'chars');
  const loop = isRun && new Set(characterSets(node).map(({ key }) => key)).size === 1 && items.find(isFlexible);
  return loop ? { ...loop, ...lengthRange(node) } : undefined;
}

/** `(?:a{2,4}){1,2}` runs as `a{2,8}`, which matches all five of `aaaaa`. */
function isMergedWrongly({ body, min, max, lazy }: Repeat): boolean {
  const inner = asRepeat(body);
  if (!inner || inner.lazy !== lazy || max <= 1 || !isFlexible(inner)) return false;
  return inner.body.type === 'chars' ? inner.min > 1 && (lazy || inner.max < Infinity) : min > 1 || inner.min > 1;
}

/** `(?:a+|)+` runs as `a+`. */
function losesEmptyBranch({ body, min, max }: Repeat): boolean {
  const branches = body.type === 'alternation' && min > 0 && max > 1 ? body.branches : [];
  const consuming = branches.filter((branch) => lengthRange(branch).max > 0);
  return consuming.length < branches.length && consuming.some((branch) => contains(branch, isFlexible));
}

/** `-+\B` and `\D+\B` give nothing back, though `\B` holds between two dashes. */
function keepsNonWords({ body, min, max }: Repeat): boolean {
  const { set } = endSetOf(body, 'last');
  return min !== max && (!set.overlaps(ASCII_WORD) || (ASCII_WORD.minus(set).size === 10 && set.has(0x2d)));
}

function capturesByDirection({ behind, body }: Look): boolean {
  if (!behind || !holdsGroup(body)) return false;
  return !hasOneLength(body) || nodesOfType(body, 'repeat').some(holdsGroup);
}

export function addCaveats(root: Node, scanner: Scanner): void {
  const repeats = nodesOfType(root, 'repeat');
  const looks = nodesOfType(root, 'look');
  const warn = (node: Node | undefined, does: string, level?: Compare): void =>
    scanner.caveat(`.NET ${does}`, node, CharSet.all, level);
  const seen = new Set<number>();
  const namesake = nodesOfType(root, 'capture').find(({ index }) => seen.has(index) || !seen.add(index));
  const nodes = allNodes(root);
  const isNonBoundary = (node: Node): boolean => node.type === 'boundary' && node.kind === 'none';
  const last = repeats.some((node) => contains(node, isNonBoundary)) ? Infinity : nodes.findLastIndex(isNonBoundary);
  const beforeNonBoundary = nodes.slice(0, Math.max(last, 0)).filter(isFlexible);
  const pathMatters = nodes.some((node) => commits(node) || node.type === 'backreference');
  // A condition that is a pattern stands in the tree as a lookaround.
  const isCondition = ({ type, span }: Node): boolean => type === 'look' && scanner.source.endsWith('(?', span?.[0]);
  const committing = looks.find(
    ({ behind, body }) => behind && contains(body, (node) => commits(node) || isCondition(node)),
  );
  const lazyLoop = repeats.find(({ lazy, max, body }) => lazy && max === Infinity && mayBeEmpty(body));
  const overAtomic = repeats.find(({ body }) => body.type === 'atomic' && childrenOf(body).some(asRepeat));
  groupCaveat(scanner, '.NET makes one group of those that share a name or a number', namesake, root);
  groupCaveat(
    scanner,
    '.NET runs a lookbehind from right to left, which decides what it captures',
    looks.find(capturesByDirection),
    root,
  );
  warn(committing, 'runs a lookbehind from right to left, and so an atomic group or a condition in it');
  warn(lazyLoop, 'can lose its place after an empty round of a lazy repeat');
  warn(overAtomic, 'merges this repeat with the atomic one inside it');
  warn(repeats.find(losesEmptyBranch), 'can forget the empty branch of this repeat');
  warn(beforeNonBoundary.find(keepsNonWords), 'may give nothing back from this repeat to let \\B match');
  warn(
    repeats.find(isMergedWrongly),
    'multiplies these counts, and so tries the lengths in another order',
    pathMatters ? 'match' : 'span',
  );
}
