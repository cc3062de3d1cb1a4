// Rewrites for groups that the target would fill otherwise: by a call, in a loop that clears them, in a lookbehind.
//
//   (?<id>[a-z]+)\.\g<id>   [a-z]+\.(?<id>[a-z]+)
//   (?:(a)|b)*              (?:b*?(a))*b*
import { judge, sameNumbers } from '../../compare/judge.js';
import { ruleDifferencesOf } from '../../compare/rule-differences.js';
import { ahead, EMPTY, repeat, sequence, TEXT_END } from '../../pattern/build.js';
import type { Look, MatchRules, Node } from '../../pattern/tree.js';
import { allNodes, contains, nodesOfType, rewrite } from '../../pattern/walk.js';
import type { Candidate } from '../candidate.js';
import type { Job } from '../job.js';
import { prune } from '../lookarounds/prune.js';
import { withoutGroups } from '../rewrites/groups.js';
import { optionalsAsChoices, withoutEmptyRounds } from '../rewrites/repeats.js';
import { copiedGroups, inlineCalls, withoutOverwritten } from './calls.js';
import { canRunForwards, capturesBehind, withLookbehindsForwards } from './lookbehinds.js';
import { resetGroups, withoutResets } from './resets.js';

/** The candidate with its calls written out, or as it is where that cannot be done. Only code can join copies. */
export function withoutCalls(candidate: Candidate, job: Job, mayCopy = false): Candidate {
  const { root } = candidate;
  if (job.has('call') || !contains(root, ({ type }) => type === 'call')) return candidate;
  const read = new Set(groupsReadIn(root));
  // Only a recursion that the source's engine bounds can be written out, and only for an engine that backtracks.
  const depth = job.has('look') ? job.pattern.caveats.find(({ cause }) => cause === 'call-depth')?.depth : undefined;
  const inlined = inlineCalls(root, job.settings.compare === 'captures' || read.size > 0, depth);
  if (inlined === root || [...copiedGroups(inlined)].some((group) => read.has(group))) return candidate;
  const plain = withEveryGroup(prune(withoutOverwritten(inlined)), job);
  if (!mayCopy && copiedGroups(plain).size > 0) return candidate;
  return { ...candidate, root: plain, follows: depth ? ['call-depth', 'recursive-groups'] : [] };
}

/** The candidate for an engine that clears groups and looks behind as JavaScript does, if that can be shown. */
export function withGroupsKept(candidate: Candidate, job: Job, rules: MatchRules): Candidate {
  const { pattern, settings, characters } = job;
  const groupsMatter = settings.compare === 'captures' || groupsReadIn(candidate.root).length > 0;
  if (!rules.resetsCaptures || !groupsMatter || !candidate.exactUnder || pattern.rules.emptyRound === 'ecmascript')
    return candidate;
  const positive = withoutNegatedGroups(candidate.root);
  const reset = pattern.rules.resetsCaptures ? new Set() : resetGroups(positive);
  const behind = allNodes(positive).filter(capturesBehind).flatMap(groupsIn);
  const isPlain = positive === candidate.root && reset.size + behind.length === 0 && !contains(positive, refersBehind);
  if (isPlain || behind.some((group) => reset.has(group))) return candidate;

  const end = settings.mode === 'full' ? TEXT_END : EMPTY;
  const groups = sameNumbers(pattern.groupCount);
  const question = { alphabet: characters, mode: 'sticky', compare: 'captures', groups } as const;
  const isSame = (a: Node, b: Node, rulesOfB = pattern.rules): boolean => {
    const [first, second] = [a, b].map((root) => sequence([withLookbehindsMarked(root), end]));
    return judge({ root: first, rules: pattern.rules }, { root: second, rules: rulesOfB }, question).kind === 'same';
  };
  const start = optionalsAsChoices(reset.size > 0 ? withEveryGroup(positive, job) : candidate.root);
  const regrouped = reset.size > 0 ? withoutResets(start, isSame, end) : start;
  if (!regrouped) return candidate;
  // A reference to an earlier group reads the same text in either direction.
  const asked = rewrite(withoutNegatedGroups(regrouped), (node) => (refersBehind(node) ? ahead(node.body) : node));
  const differences = ruleDifferencesOf(asked, pattern.rules, rules, 'captures', characters);
  const exact = differences.every(({ code }) => code === 'group-in-lookaround')
    ? regrouped
    : [regrouped, withoutEmptyRounds(regrouped)].find((root) => isSame(regrouped, root, rules));
  if (!['onigmo', 'oniguruma'].includes(pattern.rules.emptyRound)) return { ...candidate, root: exact ?? regrouped };
  const root = exact && canRunForwards(regrouped) && withLookbehindsForwards(exact, pattern.groupCount);
  const follows = [...(candidate.follows ?? []), 'lookbehind-groups' as const];
  return root ? { ...candidate, root, follows, isForTarget: true } : candidate;
}

function refersBehind(node: Node): node is Look {
  return node.type === 'look' && node.behind && groupsReadIn(node).length > 0 && groupsIn(node).length === 0;
}

/** For a proof: what the groups of a lookbehind hold depends only on where it stands, so they record that. */
function withLookbehindsMarked(root: Node): Node {
  const mark = (index: number): Node => ({ type: 'capture', index, body: EMPTY });
  return rewrite(root, (node) =>
    capturesBehind(node) ? sequence([withoutGroups(node), ...groupsIn(node).map(mark)]) : node,
  );
}

/** Groups that can never take part, unless something reads them. */
export function withoutNegatedGroups(root: Node): Node {
  const read = new Set(groupsReadIn(root));
  const isIdle = (node: Node) => node.type === 'look' && node.negated && !groupsIn(node).some((each) => read.has(each));
  return rewrite(root, (node) => (isIdle(node) ? withoutGroups(node) : node));
}

export function groupsIn(root: Node): number[] {
  return nodesOfType(root, 'capture').map(({ index }) => index);
}

export function groupsReadIn(root: Node): number[] {
  return [...nodesOfType(root, 'backreference'), ...nodesOfType(root, 'conditional')].flatMap(({ groups }) => groups);
}

/** A group that can never take part still needs a number. */
export function withEveryGroup(root: Node, { pattern, settings }: Job): Node {
  const present = new Set(groupsIn(root));
  const missing = nodesOfType(pattern.root, 'capture').filter(({ index }) => !present.has(index));
  if (settings.compare !== 'captures' || missing.length === 0) return root;
  return sequence([root, repeat(sequence(missing.map((group) => ({ ...group, body: EMPTY }))), 0, 0)]);
}
