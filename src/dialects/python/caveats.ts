// Where Python's `re` refuses a well-formed pattern, or does not do what the tree says.

import { ASTRAL, BEYOND_ASCII, CharSet } from '../../pattern/char-set.js';
import { decidingOnEmptyText } from '../../pattern/empty-text.js';
import type { Span } from '../../pattern/finding.js';
import type { Look, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes, childrenOf, contains, isChoice, nodesOfType } from '../../pattern/walk.js';
import type { Change } from '../../syntax/dialect.js';
import { spanOf } from '../../syntax/nodes.js';
import { groupCaveat, measureWith, staleGroups } from '../../syntax/perl/groups.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { mayLack } from '../../syntax/releases.js';
import { CHANGES } from './releases.js';

/** What Python may one day read as a nested set or as an operation on sets. */
const FUTURE_SET = /^\[\[|^\[(?:[^\\]|\\.)+?(?:--|&&|~~|\|\|)/s;
const SCOPED_MODE = /\(\?[imsx]*[au][aimsux]*(?:-[imsx]+)?:/;

/** Only a character that is given by its name is opaque. */
const widthOf = measureWith((node) => (node.type === 'opaque' ? { min: 1, max: 1 } : undefined));

export function checkLookbehind(scanner: Scanner, { body, span }: Look): void {
  const [start, end] = span as Span;
  const isEarlier = (group: number): boolean => (scanner.closedGroups.get(group)?.span?.[0] ?? end) < start;
  // The list of a condition's groups may not be filled yet; the engine has the last word on those.
  if (allNodes(body).some((node) => 'groups' in node && !node.groups.every(isEarlier))) {
    scanner.fail("Python's lookbehind refers only to groups that closed before it", start, end);
  }
  const { min, max } = widthOf(body, scanner);
  if (min !== max) scanner.fail("Python's lookbehind must have one length, the same in all branches", start, end);
}

export function inspectAtom(scanner: Scanner, node: Node): undefined {
  if (node.type !== 'chars' || !node.spelling) return;
  const [start] = node.span as Span;
  if (node.spelling.form === 'bracket' && FUTURE_SET.test(scanner.textFrom(start))) {
    const message =
      'Python warns that it may one day read [[, --, &&, ~~ and || in a class otherwise; escape one of the two';
    scanner.noteRelease(message, start);
  }
  if (!scanner.has('i')) return;
  // Branches of one character each are merged into a class too.
  const listed = node.spelling.items.filter(({ kind, set }) => kind !== 'named' && set.overlaps(ASTRAL));
  if (listed.length === 0) return;
  const astral = CharSet.unionOf(listed.map((item) => item.set)).intersect(ASTRAL);
  const hasCharacter = listed.some(({ kind }) => kind === 'character');
  if (
    !foldSimple(astral).equals(astral) ||
    (hasCharacter && listed.some(({ set }) => foldSimple(set).size > set.size))
  ) {
    scanner.caveat('some releases of Python get the case of an astral letter wrong in a class', start, ASTRAL);
  }
}

export function addCaveats(root: Node, scanner: Scanner): void {
  if (scanner.has('a') && scanner.has('u')) scanner.fail('the flags a and u exclude each other', 0, scanner.at);
  const nonBoundary = decidingOnEmptyText(root).find((node) => node.type === 'boundary' && node.kind === 'none');
  const possessives = nodesOfType(root, 'atomic').filter(({ body, span }) => body.span === span);
  const longRounds = possessives.find(({ body }) => childrenOf(body)[0].type !== 'chars');
  const [inNegation] = staleGroups(root, (node) => node.type === 'look' && node.negated);
  const [inLazy] = nodesOfType(root, 'repeat').flatMap(({ lazy, max, body }) =>
    lazy && max > 1 && contains(body, isChoice) ? nodesOfType(body, 'capture') : [],
  );
  const unlessFixed = (change: Change, node?: Node): Node | undefined =>
    node && mayLack(change, spanOf(node)) ? node : undefined;
  const stale =
    possessives.flatMap(({ body }) => staleGroups(childrenOf(body)[0], () => true))[0] ??
    unlessFixed(CHANGES.negatedGroups, inNegation) ??
    unlessFixed(CHANGES.lazyGroups, inLazy);
  scanner.caveat(
    "Python's \\B matches in the empty text only from 3.14 on",
    unlessFixed(CHANGES.emptyText, nonBoundary),
  );
  scanner.caveat(
    'before 3.11.5, Python gets a possessive repeat of a group wrong',
    unlessFixed(CHANGES.possessiveGroups, longRounds),
  );
  groupCaveat(scanner, 'some releases of Python leave this group with text from a path that failed', stale, root);
  if (SCOPED_MODE.test(scanner.source)) {
    const message = 'Python looks for the start of a match without heeding (?a:…) or (?u:…) around this class';
    scanner.caveat(message, openingClass(root), BEYOND_ASCII.union(CharSet.range(0x1c, 0x1f)));
  }
}

/** A class with `\d`, `\s` or `\w` in it that opens the pattern. */
function openingClass(node: Node): Node | undefined {
  if (node.type === 'chars') return node.spelling?.items.some(({ kind }) => kind === 'named') ? node : undefined;
  if (node.type === 'alternation') return node.branches.map(openingClass).find(Boolean);
  const [first] = childrenOf(node);
  return first && (node.type === 'sequence' || node.type === 'capture') ? openingClass(first) : undefined;
}
