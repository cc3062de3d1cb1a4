// Where Oniguruma alone disagrees with the tree.

import { CharSet } from '../../pattern/char-set.js';
import { characterSets, lengthRange } from '../../pattern/measure.js';
import type { Call, Conditional, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf } from '../../pattern/walk.js';
import { spanOf } from '../../syntax/nodes.js';
import { greedyLoopIn, headOf } from '../../syntax/onig/caveats.js';
import type { Reading } from '../../syntax/onig/reading.js';

export function findCaveats(root: Node, reading: Reading): void {
  const nodes = allNodes(root);
  const calls = nodes.filter((node) => node.type === 'call');
  const followers = followersIn(root, new Set(calls.map(({ group }) => group)));
  for (const node of nodes) {
    if (node.type === 'repeat' && greedyLoopIn(node)) checkLinebreak(node.body, reading);
    if (node.type === 'conditional' && followers.get(node) !== 'nothing') checkMissingBranch(node, reading);
    if (node.type !== 'sequence') continue;
    for (let i = 1; i < node.items.length; i++) {
      if (!greedyLoopIn(node.items[i - 1])) continue;
      checkLinebreak(node.items[i], reading);
      checkCalledLoop(node.items[i - 1], node.items[i], calls, followers, reading);
    }
  }
}

/** The node that runs next, or `nothing` at the end of the pattern. Absent where it is not always the same. */
type Followers = Map<Node, Node | 'nothing' | undefined>;

function followersIn(root: Node, called: ReadonlySet<number>): Followers {
  const followers: Followers = new Map();
  const visit = (node: Node, follower?: Node | 'nothing'): void => {
    if (node.type === 'call' || node.type === 'conditional') followers.set(node, follower);
    const runsOn =
      node.type === 'look' ||
      (node.type === 'repeat' && node.max > 1) ||
      (node.type === 'capture' && called.has(node.index));
    childrenOf(node).forEach((child, at) => {
      visit(child, (node.type === 'sequence' && node.items[at + 1]) || (runsOn ? undefined : follower));
    });
  };
  visit(root, called.has(0) ? undefined : 'nothing');
  return followers;
}

function isLinebreak(node: Node): boolean {
  return node.type === 'alternation' && node.origin === 'linebreak';
}

/** In or after a greedy loop, the engine assumes that `\R` starts with `\r`: `\R*` matches nothing of "\n". */
function checkLinebreak(node: Node, reading: Reading): void {
  const head = headOf(node);
  if (!isLinebreak(head)) return;
  const message = 'in or after a greedy repeat, the engine overlooks line breaks that \\R would match';
  reading.caveat(message, head, CharSet.unionOf(characterSets(head)));
}

/** The search treats a conditional with no `|` as empty, and so looks for `ac` in `(a)(?(1)b)c`. */
function checkMissingBranch(conditional: Conditional, reading: Reading): void {
  const span = spanOf(conditional);
  if (spanOf(conditional.no)[0] < span[1] || lengthRange(conditional.yes).max === 0) return;
  reading.caveat('the engine can miss matches after a conditional that has no |', span);
}

/** A loop gives nothing back if what follows its group cannot start like it, even where the group is called. */
function checkCalledLoop(before: Node, after: Node, calls: Call[], followers: Followers, reading: Reading): void {
  const groups: number[] = [];
  for (let node = before; node.type === 'capture'; node = node.body) groups.push(node.index);
  const body = greedyLoopIn(before)?.body;
  if (groups.length === 0 || !body) return;
  const initial = headOf(body);
  const excludes = (node: Node): boolean => {
    const head = headOf(node);
    return initial.type === 'chars' && head.type === 'chars' && !head.set.overlaps(initial.set);
  };
  if (!excludes(after) && !isLinebreak(headOf(after))) return;
  const exposed = calls.find((call) => {
    const next = followers.get(call);
    if (!groups.includes(call.group) || next === 'nothing') return false;
    return !next || !(excludes(next) || (next.type === 'anchor' && next.kind === 'textEnd'));
  });
  if (exposed) reading.caveat('the engine makes the repeat in this called group possessive', exposed);
}
