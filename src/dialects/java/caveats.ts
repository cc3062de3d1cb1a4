// Where `java.util.regex` refuses a well-formed pattern, or does not do what the tree says.

import { ASTRAL, CharSet, SURROGATES } from '../../pattern/char-set.js';
import { decidingOnEmptyText } from '../../pattern/empty-text.js';
import type { Span } from '../../pattern/finding.js';
import { characterSets, lengthRange } from '../../pattern/measure.js';
import { endSetOf, nodesAtRim } from '../../pattern/neighbours.js';
import type { Look, Node, Repeat } from '../../pattern/tree.js';
import { branchesOf, childrenOf, contains, itemsOf, nodesOfType, rewrite } from '../../pattern/walk.js';
import { mayMatchInside } from '../../syntax/inside-character.js';
import { sequenceAt } from '../../syntax/nodes.js';
import { groupCaveat, staleGroups } from '../../syntax/perl/groups.js';
import { bracketSyntax, isGrouped, lookahead, possessiveByRound } from '../../syntax/perl/rows.js';
import type { Scanner } from '../../syntax/perl/scanner.js';
import { mayLack } from '../../syntax/releases.js';
import { CHANGES } from './releases.js';

/** An intersection with a side missing or with a third `&`, or a nested class that splits a side in two. */
const ODD_INTERSECTION = /\[\^?&&|&&&|&&\]|&&.*\]&(?!&)|&&.*\][^[\]&].*&&|-\\Q\\E/s;
/** Java does not look past space at these places. */
const ODD_SPACE = /\[[\s#].*\^|[&-][\s#]/s;
const BEYOND_ONE_UNIT = ASTRAL.union(SURROGATES);

/** Whether Java sees one way at most for `node` to match. It overlooks the two of `\R`. */
function hasOneWay(node: Node): boolean {
  if (node.type === 'alternation') return node.origin === 'linebreak';
  if (node.type === 'look') return true;
  if (node.type === 'opaque') return node.construct !== 'grapheme';
  return (node.type !== 'repeat' || node.min === node.max) && childrenOf(node).every(hasOneWay);
}

function isOptional({ min, max }: Repeat): boolean {
  return min === 0 && max === 1;
}

/** A repeat of a group with one way to match runs each round by itself, and never goes back into one. */
function runsByRound(node: Node): node is Repeat {
  return node.type === 'repeat' && !isOptional(node) && hasOneWay(node.body);
}

export function checkRepeat(scanner: Scanner, node: Repeat, _at: number, possessive: boolean): Node | undefined {
  if (possessive) return possessiveByRound(node);
  const { body, span } = node;
  const isLinebreak = (inner: Node): boolean => inner.type === 'alternation' && inner.origin === 'linebreak';
  if (!isGrouped(scanner, node))
    return isLinebreak(body) ? { ...node, body: { type: 'atomic', body, span } } : undefined;
  if (runsByRound(node) && contains(body, isLinebreak)) {
    scanner.caveat('Java does not go back into \\R in this repeat', (span as Span)[0], CharSet.of(0x0d));
  }
  return undefined;
}

export function checkLookbehind(scanner: Scanner, { body, span }: Look): void {
  const [start] = span as Span;
  const consuming = rewrite(body, (node) => (node.type === 'look' ? sequenceAt([], span as Span) : node));
  const hasNoBound = (node: Node, possessive = false): boolean =>
    node.type === 'backreference' ||
    (node.type === 'repeat' &&
      !possessive &&
      !isOptional(node) &&
      !hasOneWay(node.body) &&
      !/^(?:atomic|opaque)$/.test(node.body.type)) ||
    childrenOf(node).some((child) => hasNoBound(child, node.type === 'atomic' && child.span === node.span));
  if (hasNoBound(consuming)) scanner.fail("Java's lookbehind needs an obvious greatest length", start);
  const isLoneRun = body.type === 'repeat' && body.body.type === 'chars' && !body.lazy && !isGrouped(scanner, body);
  if (lengthRange(body).max >= 2 ** 31 && !isLoneRun) {
    scanner.caveat("Java's count of how far this lookbehind reaches can overflow", start);
  }
  // Half of a pair passes for the whole where it is all that is looked at, and the class has both.
  const seesHalves = (branch: Node): boolean =>
    branch.type === 'chars' && BEYOND_ONE_UNIT.isSubsetOf(branch.set)
      ? false
      : nodesOfType(branch, 'chars').some(({ set }) => set.overlaps(BEYOND_ONE_UNIT)) ||
        (lengthRange(branch).max > 0 && contains(branch, ({ type }) => type === 'opaque'));
  if (branchesOf(body).some(seesHalves))
    scanner.caveat("Java's lookbehind counts an astral character as two", start, ASTRAL);
}

export function inspectAtom(scanner: Scanner, node: Node): undefined {
  if (node.type !== 'chars' || node.spelling?.form !== 'bracket') return;
  const [start] = node.span as Span;
  const text = scanner.textFrom(start);
  if (scanner.has('x') && ODD_SPACE.test(text.slice(0, 5000)))
    scanner.unmodelled('space at this place in a class', start);
  else if (/\[\^?&&[\]&]/.test(bracketSyntax(scanner, node)))
    scanner.fail('&& needs members on one side at least', start);
  else if (text.length > 5000 ? /&&|-\\Q/.test(text) : ODD_INTERSECTION.test(text))
    scanner.unmodelled('this form of class', start);
  else if (/&&.*\][^[\]&]/s.test(text) && mayLack(CHANGES.intersection, node.span as Span))
    scanner.caveat('before Java 17, a nested class on the right of && is lost if members follow it', start);
}

/**
 * A reference to a group that is not there is valid, and never matches. No line starts in the empty text; the tree
 * says so where that can show, but for a lone `^`, by which the writer learns what it means.
 */
export function finishTree(root: Node, scanner: Scanner): Node {
  const deciding = new Set(root.type === 'line' ? [] : decidingOnEmptyText(root));
  return rewrite(root, (node) => {
    const span = node.span as Span;
    if (node.type === 'backreference' && node.groups[0] > scanner.groupCount) {
      return { type: 'opaque', construct: 'a reference to a group that is not there', span };
    }
    if (node.type !== 'line' || node.edge !== 'start' || !deciding.has(node)) return node;
    const more = lookahead({ type: 'chars', set: CharSet.all, span }, span);
    return sequenceAt([node, more], span);
  });
}

/** Whether the second half of an astral character can start a match where the whole cannot. */
function mayStartAtHalf(root: Node): boolean {
  const [first] = itemsOf(root);
  const isAnchored = first?.type === 'anchor' || first?.type === 'line';
  const tellsThemApart = (node: Node): boolean =>
    node.type === 'chars'
      ? node.set.overlaps(SURROGATES) && !ASTRAL.isSubsetOf(node.set)
      : node.type === 'boundary' || (node.type === 'look' && node.behind);
  return !isAnchored && endSetOf(root, 'first').set.overlaps(SURROGATES) && contains(root, tellsThemApart);
}

export function addCaveats(root: Node, scanner: Scanner): void {
  const { source, flags } = scanner;
  const whole: Span = [0, source.length];
  if (root.type === 'line' && root.edge === 'start') scanner.caveat('in Java, no line starts in the empty text', whole);
  const quotesInComment = (line: string): boolean => line.includes('#') && line.includes('\\Q', line.indexOf('#'));
  if (source.split('\n').some(quotesInComment) && (flags.includes('x') || /\(\?\w*x/.test(source)))
    scanner.caveat('Java heeds \\Q even in a comment', whole);
  const matchesHalf = characterSets(root).some((set) => set.overlaps(SURROGATES) && !set.overlaps(ASTRAL));
  // A class makes a search step over whole pairs, but a dot does not.
  const first = nodesAtRim(root, 'first');
  const opensWithDot = first.some((node) => node.type === 'chars' && node.spelling?.form === 'dot');
  const isUnmended = opensWithDot && first.some((node) => node.type === 'look' && node.behind);
  if (
    matchesHalf ||
    mayMatchInside(root, ASTRAL) ||
    (mayStartAtHalf(root) && (isUnmended || mayLack(CHANGES.pairs, whole)))
  )
    scanner.caveat('Java may start a match between the halves of an astral character', whole, ASTRAL);
  // The group that such a repeat is of is restored; those inside it are not.
  const rounds = new Set(nodesOfType(root, 'repeat').flatMap((node) => (runsByRound(node) ? node.body : [])));
  const [stale] = staleGroups(root, (node) => node.type === 'look' || node.type === 'atomic' || rounds.has(node));
  groupCaveat(scanner, 'Java can leave this group with text from a path that failed', stale, root);
  groupCaveat(scanner, 'Java can give this group its text from an earlier round', overwritten(root, false), root);
}

/** A group that is repeated by round is set once more after the rest has matched, which undoes later rounds. */
function overwritten(node: Node, inLoop: boolean): Node | undefined {
  if (inLoop && runsByRound(node) && node.body.type === 'capture' && !node.lazy && node.min !== node.max)
    return node.body;
  const loops = inLoop || (node.type === 'repeat' && node.max > 1);
  return childrenOf(node)
    .map((child) => overwritten(child, loops))
    .find(Boolean);
}
