// Where glibc's regexec departs from the standard.

import { isAssertion } from '../../pattern/assertions.js';
import { BEYOND_ASCII, CharSet, NEWLINE, utf8Width } from '../../pattern/char-set.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { allNodes, childrenOf, contains, holdsGroup, nodesOfType, rewrite } from '../../pattern/walk.js';
import { engineCaveat } from '../../syntax/caveat.js';
import { spanOf } from '../../syntax/nodes.js';
import type { Behaviour, Parsed } from '../../syntax/posix/libc.js';
import { NEIGHBOUR, neighbours } from '../../syntax/posix/neighbours.js';
import { mayBeAmbiguous } from '../../syntax/posix/paths.js';

export function glibcBehaviour(parsed: Parsed): Behaviour {
  const { root, caveats } = applyNewlineRule(parsed);
  return {
    root,
    caveats: () => [
      ...caveats,
      ...repeatedAssertionCaveats(parsed.root),
      ...reusedStateCaveats(parsed),
      ...backreferenceCaveats(parsed),
      ...resizedCharacterCaveats(parsed),
      ...shiftedEmptyMatchCaveats(parsed.root),
      ...groupCaveats(parsed),
    ],
  };
}

/** glibc copies the body of a repeat, and an assertion in a copy does not bind what follows it. */
function repeatedAssertionCaveats(root: Node): Caveat[] {
  return nodesOfType(root, 'repeat')
    .filter(({ max, body }) => max > 1 && contains(body, isAssertion))
    .map((node) => engineCaveat('glibc may ignore an anchor inside a repeated group', node));
}

/**
 * Finding the groups of one match leaves states behind that ignore what came before, and a later search
 * with the same compiled pattern may run into them: after `a`, `(a|a-)\>` matches all of `a-`.
 */
function reusedStateCaveats({ root, groupCount, libc: { ctype } }: Parsed): Caveat[] {
  if (groupCount === 0) return [];
  const message = 'after an earlier match with the same compiled pattern, glibc may ignore this anchor';
  const either = NEIGHBOUR.inside | NEIGHBOUR.outside;
  const afterEither = (assertions: Node[], wanted: CharSet, characters: CharSet): Caveat[] => {
    const before = neighbours(root, 'before', wanted);
    return assertions
      .filter((node) => ((before.get(node) ?? 0) & either) === either)
      .map((node) => engineCaveat(message, node, characters));
  };
  const wordEnds = nodesOfType(root, 'boundary').filter(({ kind }) => kind === 'end');
  const lineStarts = nodesOfType(root, 'line').filter(({ edge }) => edge === 'start');
  return [
    ...(wordEnds.length > 0 ? afterEither(wordEnds, ctype.word, CharSet.all) : []),
    ...(lineStarts.length > 0 ? afterEither(lineStarts, NEWLINE, NEWLINE) : []),
  ];
}

/** glibc skips text that leads back to its first state, and drags an empty match along: `a*\B` on `ba`. */
function shiftedEmptyMatchCaveats(root: Node): Caveat[] {
  const [boundary] = nodesOfType(root, 'boundary');
  if (!boundary || !mayBeEmpty(root) || !nodesOfType(root, 'repeat').some(({ max }) => max === Infinity)) return [];
  const message = 'after a repeat, glibc may report an empty match at a word boundary in the wrong place';
  return [engineCaveat(message, boundary, CharSet.all, 'span')];
}

/**
 * Even without REG_NEWLINE, glibc's `^` matches after a newline that the match has consumed, and its `$`
 * before one that the match goes on to consume.
 */
function applyNewlineRule({ source, root, groupCount, multiline }: Parsed): { root: Node; caveats: Caveat[] } {
  const caveats: Caveat[] = [];
  // An anchor at the very edge of the pattern has no neighbour.
  if (multiline || !/.\^|\$./s.test(source)) return { root, caveats };
  const sides = { start: neighbours(root, 'before', NEWLINE), end: neighbours(root, 'after', NEWLINE) };
  const exact = rewrite(root, (node) => {
    const span = spanOf(node);
    if (node.type !== 'anchor' || source[span[0]] === '\\') return node;
    const edge = node.kind === 'textStart' ? 'start' : 'end';
    const neighbour = sides[edge].get(node) ?? 0;
    if (!(neighbour & NEIGHBOUR.inside)) return node;
    // The second pass, which finds the groups, does not keep to the rule.
    const certain = !(neighbour & NEIGHBOUR.nothing) && groupCount === 0;
    if (certain) return { type: 'line', edge, terminators: NEWLINE, span };
    const message = `glibc's ${source[span[0]]} may also match next to a newline that the pattern itself consumes`;
    caveats.push(engineCaveat(message, span, NEWLINE));
    return node;
  });
  return { root: exact, caveats };
}

/** glibc is reliable with a backreference only while the pattern around it is plain. */
function backreferenceCaveats({ root }: Parsed): Caveat[] {
  const [first, second] = nodesOfType(root, 'backreference');
  if (!first) return [];
  const pieces = root.type === 'sequence' ? root.items : [];
  const group = pieces.find((node) => node.type === 'capture' && node.index === first.groups[0]);
  const plain = !second && pieces.includes(first) && group && !mayBeEmpty(group) && !contains(root, isIntricate);
  if (plain) return [];
  const message = 'with a backreference in a pattern like this one, glibc misses some matches';
  return [engineCaveat(message, first)];
}

/** It encloses a group, or repeats a repeat. */
function isIntricate(node: Node): boolean {
  if (node.type === 'repeat' && node.body.type === 'repeat') return true;
  return node.type !== 'sequence' && childrenOf(node).some(holdsGroup);
}

/**
 * Where a text can match in two ways, glibc chooses the first, in a backtracking engine's order, that leads to
 * the end of the longest match. These are the cases in which it does not.
 */
function groupCaveats({ root, groupCount }: Parsed): Caveat[] {
  if (groupCount === 0) return [];
  const outerEdges = root.type === 'sequence' ? [root.items[0], root.items.at(-1)] : [];
  const inner = [...neighbours(root, 'after', BEYOND_ASCII)].filter(([assertion]) => !outerEdges.includes(assertion));
  const assertionBefore = (next: number): Node | undefined => inner.find(([, after]) => after & next)?.[0];
  // It prefers a way that does not end in an assertion, and overlooks one that stands before a multibyte character.
  const always = allNodes(root).find(changesPriorities) ?? assertionBefore(NEIGHBOUR.nothing);
  const culprit = always ?? assertionBefore(NEIGHBOUR.inside);
  if (!culprit || !mayBeAmbiguous(root)) return [];
  const message = 'where a text can match in two ways, glibc may give the groups other text than POSIX does';
  return [engineCaveat(message, culprit, always ? CharSet.all : BEYOND_ASCII, 'captures')];
}

function changesPriorities(node: Node): boolean {
  if (node.type === 'alternation') return lengthRange(node.branches[0]).max === 0;
  if (node.type !== 'repeat' || node.max <= 1 || !holdsGroup(node)) return false;
  return contains(node, repeatsEmptyGroup) || (node.max !== Infinity && node.max > node.min + 1);
}

function repeatsEmptyGroup(node: Node): boolean {
  return node.type === 'repeat' && holdsGroup(node) && mayBeEmpty(node.body);
}

let growing: CharSet | undefined;
let shrinking: CharSet | undefined;

/** glibc loses its place in a subject that changes its length in bytes on the way to upper case. */
function resizedCharacterCaveats({ source, root, libc: { ctype, bytes }, caseless }: Parsed): Caveat[] {
  if (!caseless || bytes) return [];
  growing ??= ctype.toUpper.changed((from, to) => utf8Width(from) < utf8Width(to));
  shrinking ??= ctype.toUpper.changed((from, to) => utf8Width(from) > utf8Width(to));
  // A letter that shrinks only misleads a word boundary: `\>` matches between the bytes of `ſ`.
  const resized = contains(root, ({ type }) => type === 'boundary') ? growing.union(shrinking) : growing;
  const message =
    'when it ignores case, glibc may go wrong after a letter whose upper case has another length in UTF-8';
  return [engineCaveat(message, [0, source.length], resized)];
}
