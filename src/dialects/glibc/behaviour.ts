// Where glibc's regexec departs from the standard.
import { isAssertion } from '../../pattern/assertions.js';
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Caveat, Node } from '../../pattern/tree.js';
import { contains, nodesOfType } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';
import type { Behaviour, Parsed } from '../../syntax/posix/libc.js';
import { NEIGHBOUR, neighbours } from '../../syntax/posix/neighbours.js';
import { backreferenceQuirks } from './backreferences.js';
import { groupQuirks } from './groups.js';
import { resizedCharacterQuirks } from './ignore-case.js';
import { applyNewlineRule } from './newline-rule.js';

export function glibcBehaviour(parsed: Parsed): Behaviour {
  const { root, caveats } = applyNewlineRule(parsed);
  return {
    root,
    caveats: () => [
      ...caveats,
      ...repeatedAssertionQuirks(parsed.root),
      ...reusedStateQuirks(parsed),
      ...backreferenceQuirks(parsed),
      ...resizedCharacterQuirks(parsed),
      ...shiftedEmptyMatchQuirks(parsed.root),
      ...groupQuirks(parsed),
    ],
  };
}

/** glibc copies the body of a repeat, and an assertion in a copy does not bind what follows it. */
function repeatedAssertionQuirks(root: Node): Caveat[] {
  return nodesOfType(root, 'repeat')
    .filter(({ max, body }) => max > 1 && contains(body, isAssertion))
    .map(({ span }) => engineQuirk('glibc may ignore an anchor inside a repeated group', span as Span, CharSet.all));
}

/**
 * Finding the groups of one match leaves states behind that ignore what came before, and a later search
 * with the same compiled pattern may run into them: after `a`, `(a|a-)\>` takes all of `a-`.
 */
function reusedStateQuirks({ root, groupCount, ctype }: Parsed): Caveat[] {
  if (groupCount === 0) return [];
  const message = 'after an earlier match with the same compiled pattern, glibc may ignore this anchor';
  const either = NEIGHBOUR.inside | NEIGHBOUR.outside;
  const afterEither = (assertions: Node[], wanted: CharSet, characters: CharSet): Caveat[] => {
    const before = neighbours(root, 'before', wanted);
    return assertions
      .filter((node) => ((before.get(node) ?? 0) & either) === either)
      .map(({ span }) => engineQuirk(message, span as Span, characters));
  };
  const wordEnds = nodesOfType(root, 'boundary').filter(({ kind }) => kind === 'end');
  const lineStarts = nodesOfType(root, 'line').filter(({ edge }) => edge === 'start');
  return [
    ...(wordEnds.length > 0 ? afterEither(wordEnds, ctype.word, CharSet.all) : []),
    ...(lineStarts.length > 0 ? afterEither(lineStarts, NEWLINE, NEWLINE) : []),
  ];
}

/** glibc skips text that leads back to its first state, and drags an empty match along: `a*\B` on `ba`. */
function shiftedEmptyMatchQuirks(root: Node): Caveat[] {
  const [boundary] = nodesOfType(root, 'boundary');
  if (!boundary || !mayBeEmpty(root) || !nodesOfType(root, 'repeat').some(({ max }) => max === Infinity)) return [];
  const message = 'after a repeat, glibc may report an empty match at a word boundary in the wrong place';
  return [engineQuirk(message, boundary.span as Span, CharSet.all, 'span')];
}
