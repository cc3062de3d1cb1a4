// Groups that no JavaScript pattern can hold, worked out after the match. A called group is the copy that matched last.
// A loop that clears a group gets two more, for its start and its last round: `(?:(a)|(b))*` becomes `()((a)|(b))*`, and
// the code then matches the earlier rounds one by one.
import { sameNumbers } from '../../compare/judge.js';
import { notProved } from '../../compare/notes.js';
import { hasEmptyRounds } from '../../compare/rule-differences.js';
import { EMPTY, repeat, sequence } from '../../pattern/build.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Node, Pattern, Repeat } from '../../pattern/tree.js';
import { allNodes, contains, nodesOfType, rewrite } from '../../pattern/walk.js';
import { copiedGroups, withCopiesApart } from '../captures/calls.js';
import { groupsIn, groupsReadIn, withEveryGroup, withoutCalls, withoutNegatedGroups } from '../captures/index.js';
import { resetBy, resetGroups } from '../captures/resets.js';
import { optionalsAsChoices } from '../rewrites/repeats.js';
import type { Prover, Written } from './prover.js';

export type Write = (tree: Node, own?: Partial<Pattern>) => Promise<Written | undefined>;

/** Past these, one pattern is seldom found, and it would hold a copy of itself for each. */
const MOST_FOR_ONE_PATTERN = { groups: 2, nodes: 100 };
const MOST_WRITTEN_OUT = 10;

/** One pattern where that will do, and else one whose groups the code rebuilds. */
export async function writeWithGroups(prover: Prover, tree: Node, write: Write): Promise<Written | undefined> {
  const { job, rules } = prover;
  if (rules.resetsCaptures || rules.preference !== 'first') return write(tree);
  const { root: inlined, follows = [] } = withoutCalls({ root: tree }, job, true);
  const positive = withEveryGroup(withoutNegatedGroups(inlined), job);
  const [copied, reset] = [copiedGroups(positive).size, resetGroups(positive).size];
  const isSmall = reset <= MOST_FOR_ONE_PATTERN.groups && allNodes(positive).length <= MOST_FOR_ONE_PATTERN.nodes;
  const single = copied === 0 && (reset === 0 || isSmall) ? await write(tree) : undefined;
  if (single || copied + reset === 0) return single;

  const unrolled = rewrite(optionalsAsChoices(positive), withCountsWrittenOut);
  if (!canRebuild(unrolled)) return undefined;
  const highest = (root: Node): number => groupsIn(root).reduce((most, index) => Math.max(most, index), 0);
  const { root: apart, copies } = withCopiesApart(unrolled, highest(unrolled));
  const rounds: number[] = [];
  let unused = highest(apart);
  const root = rewrite(apart, (node) => {
    if (node.type === 'capture') return { ...node, name: undefined };
    if (node.type !== 'repeat' || resetBy(node).length === 0) return node;
    const start: Node = { type: 'capture', index: ++unused, body: EMPTY };
    rounds.push(++unused);
    return sequence([start, { ...node, body: { type: 'capture', index: unused, body: node.body } }]);
  });
  const caveats = job.pattern.caveats.filter(({ cause }) => !cause || !follows.includes(cause));
  const written = await write(root, { rules: { ...rules, resetsCaptures: true }, caveats });
  if (!written) return undefined;

  const { pattern, reading, numberOf } = written;
  const spans = new Map(nodesOfType(reading.root, 'capture').map(({ index, span }) => [index, span ?? []]));
  const named = nodesOfType(job.pattern.root, 'capture').flatMap(({ name, index }) => (name ? [[name, index]] : []));
  prover.unproved ??= notProved('proofs do not cover groups that code rebuilds');
  const rebuilding = {
    loops: Object.fromEntries(rounds.map(numberOf).map((group) => [group, pattern.slice(...(spans.get(group) ?? []))])),
    copies: sameNumbers(job.pattern.groupCount).map((group) => [...(copies.get(group) ?? []), group].map(numberOf)),
    names: Object.fromEntries(named),
  };
  return { ...written, rebuilding };
}

/** Earlier rounds are matched again with no regard to a count. */
function withCountsWrittenOut(node: Node): Node {
  if (node.type !== 'repeat' || isOpen(node) || resetBy(node).length === 0) return node;
  const { body, min, max, lazy } = node;
  if ((max === Infinity ? min : max) > MOST_WRITTEN_OUT || mayBeEmpty(body)) return node;
  const rounds = sequence([body, withCountsWrittenOut(repeat(body, Math.max(0, min - 1), max - 1, lazy))]);
  return min > 0 ? rounds : repeat(rounds, 0, 1, lazy);
}

function isOpen({ min, max }: Repeat): boolean {
  return min <= 1 && max === Infinity;
}

function canRebuild(root: Node): boolean {
  const copied = copiedGroups(root);
  const stands = (node: Node): boolean => {
    // Copies are told apart by their places, and a lookaround's are out of order.
    if (node.type === 'look')
      return !groupsIn(node).some((group) => copied.has(group)) && !(node.behind && resetGroups(node).size > 0);
    if (node.type !== 'repeat' || resetBy(node).length === 0) return node.type !== 'call';
    return isOpen(node) && !hasEmptyRounds(node, root);
  };
  return !contains(root, (node) => !stands(node)) && !groupsReadIn(root).some((group) => copied.has(group));
}
