// Which match PostgreSQL chooses. The first repeat or alternation makes the whole pattern greedy or lazy, and it then
// matches the longest or the shortest text: `a*?(\d+)` captures one digit. Only after that is the text shared out.

import { CharSet } from '../../pattern/char-set.js';
import { expandedSize, hasOneLength, mayBeEmpty } from '../../pattern/measure.js';
import type { Compare } from '../../pattern/settings.js';
import type { Caveat, Node, Pattern } from '../../pattern/tree.js';
import {
  branchesOf,
  childrenOf,
  holdsGroup,
  isAnchor,
  itemsOf,
  mapChildren,
  nodesOfType,
  rewrite,
} from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';

/** The server's limits are on memory and stack. This many atoms, with counts written out, are well within them. */
const SURE_SIZE = 10_000;

// What the reader saw, and the tree does not keep.
/** `{2}` is as greedy as what it repeats, whereas `{2,2}` is greedy. */
export const exactCounts = new WeakSet<Node>();
const enclosedGroups = new WeakSet<Node>();

/** The body of a `(?:…)`. */
export function enclosed(body: Node): Node {
  for (const item of itemsOf(body)) enclosedGroups.add(item);
  return body;
}

const quirk = (message: string, node: Node, level: Compare): Caveat[] => [
  engineCaveat(message, node, CharSet.all, level),
];

export function withBehaviour(pattern: Pattern): Pattern {
  const { root, rules } = pattern;
  const caveats = [...pattern.caveats, ...groupCaveats(root), ...referenceCaveats(root)];
  if (expandedSize(root) > SURE_SIZE) caveats.push(...quirk('PostgreSQL may find this too complex', root, 'match'));
  const first = decider(root);
  if (first?.type !== 'repeat' || !first.lazy) return { ...pattern, caveats };
  // Of two parses of a flat pattern, the earlier place for each boundary makes a parse too, which lazy repeats find.
  if (isFlat(root)) return { ...pattern, root: allLazy(root), rules: { ...rules, preference: 'first' }, caveats };
  if (!isAnchor(itemsOf(root).at(-1), 'textEnd'))
    caveats.push(...quirk('in PostgreSQL this lazy repeat makes the whole match the shortest', first, 'span'));
  return { ...pattern, caveats };
}

/** The repeat or alternation whose greediness is that of `node`. */
function decider(node: Node): Node | undefined {
  if (node.type === 'look' || (node.type === 'repeat' && node.max === 0)) return undefined;
  if (node.type === 'alternation' || (node.type === 'repeat' && !exactCounts.has(node))) return node;
  return childrenOf(node).reduce<Node | undefined>((found, child) => found ?? decider(child), undefined);
}

/** A row of runs of one class, and of parts that have one length and no group. */
function isFlat(node: Node): boolean {
  if (node.type === 'sequence' || node.type === 'capture') return childrenOf(node).every(isFlat);
  return (node.type === 'repeat' && node.body.type === 'chars') || (hasOneLength(node) && !holdsGroup(node));
}

function allLazy(node: Node): Node {
  if (node.type === 'repeat') return node.min < node.max ? { ...node, lazy: true } : node;
  return node.type === 'look' ? node : mapChildren(node, allLazy);
}

function groupCaveats(root: Node): Caveat[] {
  if (!holdsGroup(root)) return [];
  const repeats = nodesOfType(root, 'repeat');
  const hollow = repeats.find(({ body }) => holdsGroup(body) && mayBeEmpty(body));
  if (hollow) return quirk('PostgreSQL has its own rule for a round that matches nothing', hollow, 'captures');
  const lazy = repeats.find((node) => node.lazy);
  const isAllLazy = isFlat(root) && repeats.every((node) => node.lazy || exactCounts.has(node));
  if (!lazy || (isAllLazy && nodesOfType(root, 'alternation').length === 0) || !mayBeAmbiguous(root)) return [];
  return quirk('with a lazy repeat, PostgreSQL shares a match among the groups in a way of its own', lazy, 'captures');
}

/** It tries one way through each part of a branch, and a reference to an unset group fails even under `*`. */
function referenceCaveats(root: Node): Caveat[] {
  const doubtful = branchesOf(root).flatMap((branch) => {
    const parts = itemsOf(branch).filter((item) => !enclosedGroups.has(item));
    const isPart = (group: number): boolean => parts.some((item) => item.type === 'capture' && item.index === group);
    return nodesOfType(branch, 'backreference').filter(({ groups }) => !isPart(groups[0]));
  });
  const message = 'PostgreSQL misses some matches of a reference to a group that is nested, repeated or optional';
  const captures = nodesOfType(root, 'capture');
  const asItsGroup = (node: Node): Node =>
    (node.type === 'backreference' && captures.find(({ index }) => index === node.groups[0])) || node;
  const hollow = nodesOfType(root, 'repeat').filter(({ body, span }) => {
    const resolved = rewrite(body, asItsGroup);
    return body.span?.[0] !== span?.[0] && resolved !== body && mayBeEmpty(resolved);
  });
  return [
    ...doubtful.flatMap((reference) => quirk(message, reference, 'match')),
    ...hollow.flatMap((loop) => quirk('with a backreference, PostgreSQL misses some empty rounds', loop, 'match')),
  ];
}
