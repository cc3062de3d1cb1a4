// Where Python's `re` refuses a well-formed pattern, or does not do what the tree says.

import { ASCII, ASTRAL, CharSet } from '../../pattern/char-set.js';
import { decidingOnEmptyText } from '../../pattern/empty-text.js';
import type { Span } from '../../pattern/finding.js';
import type { LengthRange } from '../../pattern/measure.js';
import type { Caveat, Look, Node } from '../../pattern/tree.js';
import { foldSimple } from '../../pattern/unicode/case-fold.js';
import { allNodes, childrenOf, contains, isChoice, nodesOfType } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { groupCaveat, staleGroups } from '../../syntax/perl/groups.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { mayLack } from '../../syntax/releases.js';
import { CHANGES } from './releases.js';

/** What Python may one day read as a nested set or as an operation on sets. */
const FUTURE_SET = /^\[\[|^\[(?:[^\\]|\\.)+?(?:--|&&|~~|\|\|)/s;
const SCOPED_MODE = /\(\?[imsx]*[au][aimsux]*(?:-[imsx]+)?:/;
const widths = new WeakMap<Node, LengthRange>();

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

/** Unlike `lengthRange`, a reference is as long as its group. */
function widthOf(node: Node, scanner: Scanner): LengthRange {
  if (node.type === 'chars' || node.type === 'opaque') return { min: 1, max: 1 };
  if (node.type === 'look') return { min: 0, max: 0 };
  let width = widths.get(node);
  if (width) return width;
  const parts = node.type === 'backreference' ? [scanner.closedGroups.get(node.groups[0]) as Node] : childrenOf(node);
  const chooses = node.type === 'alternation' || node.type === 'conditional';
  width = { min: chooses ? Infinity : 0, max: 0 };
  for (const { min, max } of parts.map((part) => widthOf(part, scanner))) {
    width = chooses
      ? { min: Math.min(width.min, min), max: Math.max(width.max, max) }
      : { min: width.min + min, max: width.max + max };
  }
  if (node.type === 'repeat') width = { min: width.min * node.min, max: width.max && node.max && width.max * node.max };
  widths.set(node, width);
  return width;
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

export function findCaveats(root: Node, scanner: Scanner): Caveat[] {
  if (scanner.has('a') && scanner.has('u')) scanner.fail('the flags a and u exclude each other', 0, scanner.at);
  const nonBoundary = decidingOnEmptyText(root).find((node) => node.type === 'boundary' && node.kind === 'none');
  const possessives = nodesOfType(root, 'atomic').filter(({ body, span }) => body.span === span);
  const longRounds = possessives.find(({ body }) => childrenOf(body)[0].type !== 'chars');
  const [inNegation] = staleGroups(root, (node) => node.type === 'look' && node.negated);
  const [inLazy] = nodesOfType(root, 'repeat').flatMap(({ lazy, max, body }) =>
    lazy && max > 1 && contains(body, isChoice) ? nodesOfType(body, 'capture') : [],
  );
  const stale =
    possessives.flatMap(({ body }) => staleGroups(childrenOf(body)[0], () => true))[0] ??
    (inNegation && mayLack(CHANGES.negatedGroups, inNegation.span as Span) ? inNegation : undefined) ??
    (inLazy && mayLack(CHANGES.lazyGroups, inLazy.span as Span) ? inLazy : undefined);
  const opener = SCOPED_MODE.test(scanner.source) ? openingClass(root) : undefined;
  return [
    nonBoundary && mayLack(CHANGES.emptyText, nonBoundary.span as Span)
      ? engineCaveat("Python's \\B matches in the empty text only from 3.14 on", nonBoundary.span as Span, CharSet.all)
      : undefined,
    longRounds && mayLack(CHANGES.possessiveGroups, longRounds.span as Span)
      ? engineCaveat(
          'before 3.11.5, Python gets a possessive repeat of a group wrong',
          longRounds.span as Span,
          CharSet.all,
        )
      : undefined,
    stale && groupCaveat('some releases of Python leave this group with text from a path that failed', stale, root),
    opener &&
      engineCaveat(
        'Python looks for the start of a match without heeding (?a:…) or (?u:…) around this class',
        opener.span as Span,
        ASCII.complement().union(CharSet.range(0x1c, 0x1f)),
      ),
  ].filter((caveat) => caveat !== undefined);
}

/** A class with `\d`, `\s` or `\w` in it that opens the pattern. */
function openingClass(node: Node): Node | undefined {
  if (node.type === 'chars') return node.spelling?.items.some(({ kind }) => kind === 'named') ? node : undefined;
  if (node.type === 'alternation') return node.branches.map(openingClass).find(Boolean);
  const [first] = childrenOf(node);
  return first && (node.type === 'sequence' || node.type === 'capture') ? openingClass(first) : undefined;
}
