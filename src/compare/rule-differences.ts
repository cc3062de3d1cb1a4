// Where engines can disagree on one and the same tree. With none of these, equal trees mean equal results.

import { isAssertion } from '../pattern/assertions.js';
import { ASCII, type CharSet } from '../pattern/char-set.js';
import type { Code } from '../pattern/codes.js';
import { characterSets, lengthRange, mayBeEmpty } from '../pattern/measure.js';
import { type Compare, reaches } from '../pattern/settings.js';
import type { Backreference, MatchRules, Node, Repeat } from '../pattern/tree.js';
import { foldSimple } from '../pattern/unicode/case-fold.js';
import { allNodes, childrenOf, contains, nodesOfType, rewrite } from '../pattern/walk.js';

export interface RuleDifference {
  code: Code;
  node: Node;
  /** Completes "the two engines differ in …". */
  difference: string;
}

export function ruleDifferencesOf(
  root: Node,
  a: MatchRules,
  b: MatchRules,
  compare: Compare,
  alphabet: CharSet,
): RuleDifference[] {
  const nodes = allNodes(root);
  const readsGroups = nodes.some((node) => node.type === 'backreference' || node.type === 'conditional');
  const groupsMatter = compare === 'captures' || readsGroups;
  const pathMatters = reaches(compare, 'span') || readsGroups || nodes.some((node) => node.type === 'atomic');
  const hasGroups = (node: Node): boolean => contains(node, (inner) => inner.type === 'capture');
  const differences: RuleDifference[] = [];
  const add = (code: Code, node: Node, difference: string): number => differences.push({ code, node, difference });

  for (const node of nodes) {
    if (node.type === 'repeat' && a.emptyRound !== b.emptyRound && hasEmptyRounds(node, root)) {
      const countsRounds = node.min > 1 && contains(node.body, (inner) => isAssertion(inner) || inner.type === 'look');
      if (pathMatters || countsRounds)
        add('empty-round', node, 'what a repeat does when a round of it matches nothing');
    }
    if (node.type === 'repeat' && node.max > 1 && groupsMatter && a.resetsCaptures !== b.resetsCaptures) {
      const always = groupsSetBy(node.body, new Set());
      if (nodesOfType(node.body, 'capture').some((group) => !always.has(group.index))) {
        add('group-reset', node, 'whether each round of a repeat clears the groups inside it');
      }
    }
    if (node.type === 'look' && (node.behind || node.negated) && groupsMatter && hasGroups(node)) {
      add('group-in-lookaround', node, 'what a group captures inside a lookbehind or a negative lookahead');
    }
    if (node.type === 'opaque' && !(node.construct === 'grapheme' && alphabet.isSubsetOf(ASCII))) {
      add('not-modelled', node, 'ways that rxport does not model');
    }
    if (node.type === 'call' && readsGroups) add('subexpression-call', node, 'what a called group leaves captured');
    if (node.type === 'backreference' && node.caseless && foldsUnevenly(node, root, alphabet)) {
      add('case-folding', node, 'how a backreference ignores case beyond ASCII');
    }
  }
  for (const node of unsafeReferences(root, a, b)) {
    add('unset-backreference', node, 'what a backreference matches when its group has not matched');
  }
  const choice = nodes.find((node) => node.type === 'alternation') ?? nodes.find(isFlexible);
  if (choice && a.preference !== b.preference && reaches(compare, 'span')) {
    add('longest-match', choice, 'which match they choose: the first by priority, or the longest');
  } else if (choice && a.preference === 'longest' && compare === 'captures' && hasGroups(root)) {
    add('longest-match', choice, 'how they share an ambiguous match among the groups');
  }
  return differences;
}

/** A lone backreference has one way to match and sets no group, so its empty rounds change nothing. */
export function hasEmptyRounds({ body }: Repeat, root: Node): boolean {
  if (body.type === 'backreference' || !mayBeEmpty(body)) return false;
  // A reference is as long as its group; one whose group may be unset is a difference of its own.
  const groupOf = ({ groups }: Backreference): Node | undefined =>
    groups.length === 1 ? nodesOfType(root, 'capture').find(({ index }) => index === groups[0]) : undefined;
  return mayBeEmpty(rewrite(body, (node) => (node.type === 'backreference' && groupOf(node)) || node));
}

function isFlexible(node: Node): boolean {
  return node.type === 'repeat' && node.min !== node.max && lengthRange(node.body).max > 0;
}

/** Beyond ASCII, engines differ in how a backreference ignores case. */
export function foldsUnevenly(reference: Backreference, root: Node, alphabet: CharSet): boolean {
  if (alphabet.isSubsetOf(ASCII)) return false;
  const hasCase = (set: CharSet): boolean =>
    !set.isSubsetOf(ASCII) || [...set.codePoints()].some((point) => /[a-z]/i.test(String.fromCodePoint(point)));
  return nodesOfType(root, 'capture')
    .filter((group) => reference.groups.includes(group.index))
    .some((group) => characterSets(group).map(foldSimple).some(hasCase) || contains(group, (node) => 'groups' in node));
}

function unsafeReferences(root: Node, a: MatchRules, b: MatchRules): Backreference[] {
  const bothFail = [a, b].every((rules) => rules.unsetBackreference === 'fails' && !rules.resetsCaptures);
  const closed = new Set<number>();
  const unsafe: Backreference[] = [];
  groupsSetBy(root, new Set(), (node, set) => {
    if (node.type === 'capture') closed.add(node.index);
    if (node.type === 'look' && node.behind) unsafe.push(...nodesOfType(node, 'backreference'));
    if (node.type !== 'backreference') return;
    if (!node.groups.every((group) => set.has(group) || (bothFail && closed.has(group)))) unsafe.push(node);
  });
  return unsafe;
}

type Observer = (node: Node, set: ReadonlySet<number>) => void;

/** The groups that are sure to have matched after `node`; `leave` sees them after each node inside. */
export function groupsSetBy(root: Node, before: ReadonlySet<number>, leave?: Observer): ReadonlySet<number> {
  // One set, with a log by which to undo a branch: a copy for each group would take quadratic time.
  const set = new Set(before);
  const log: number[] = [];
  const add = (group: number): void => {
    if (!set.has(group)) log.push(group);
    set.add(group);
  };
  const gainedIn = (branch: Node, tested?: number): Set<number> => {
    const mark = log.length;
    if (tested !== undefined) add(tested);
    visit(branch);
    const gained = new Set(log.splice(mark));
    for (const group of gained) set.delete(group);
    return gained;
  };
  const visit = (node: Node): void => {
    if (node.type === 'sequence') node.items.forEach(visit);
    else if (childrenOf(node).length > 0) {
      const tested = node.type === 'conditional' && node.groups.length === 1 ? node.groups[0] : undefined;
      const [first, ...others] = childrenOf(node).map((child, index) =>
        gainedIn(child, index === 0 ? tested : undefined),
      );
      const optional =
        node.type === 'absence' || (node.type === 'repeat' && node.min === 0) || (node.type === 'look' && node.negated);
      if (!optional) for (const group of first) if (others.every((other) => other.has(group))) add(group);
      if (node.type === 'capture') add(node.index);
    }
    leave?.(node, set);
  };
  visit(root);
  return set;
}
