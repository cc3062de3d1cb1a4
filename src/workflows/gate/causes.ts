// The causes that a gate counts, describes and can be told to accept.

import type { Assessment } from '../../compare/verdict.js';
import type { Finding } from '../../pattern/finding.js';

/** By the code of its finding. */
export const CAUSES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'digit-class': '\\d is ASCII on some engines, Unicode on others, and a letter on glibc',
    'word-class': '\\w is ASCII on some engines and Unicode on others',
    'space-class': 'engines count different characters as white space',
    'unicode-property': 'a property has other names or members',
    'bracket-class': 'a bracket is read another way, or has other members',
    dot: 'the dot stops at different line ends',
    literal: 'a plain character is syntax on the target',
    escape: 'the target lacks an escape, or gives it another meaning',
    'case-folding': 'engines ignore case differently beyond ASCII',
    'multi-character-fold': 'ignoring case, one character matches two, as ß does ss',
    'line-anchor': '^ and $ are about lines here, and the text or other line ends there',
    'text-anchor': 'the start or end of the text is written another way',
    'search-start': 'the target has no anchor for where a search starts',
    'word-boundary': 'engines count different characters as part of a word',
    lookahead: 'the target has no such lookahead',
    lookbehind: 'the target has no such lookbehind',
    repeat: 'a repeat is read another way, or is past a limit',
    'lazy-repeat': 'the target has no lazy repeats',
    alternation: 'an alternation is read another way',
    group: 'the target has no such group or inline flag',
    'atomic-group': 'the target has no atomic groups or possessive repeats',
    backreference: 'the target has no such backreference',
    'subexpression-call': 'the target cannot call a group',
    conditional: 'the target has no conditionals',
    'absence-operator': 'the target has no absence operator',
    keep: 'the target has no \\K',
    linebreak: 'the target has no \\R',
    grapheme: 'the target has no \\X, or other clusters',
    'not-modelled': 'rxport knows no meaning of a construct',
    syntax: 'the target reads the pattern another way',
    'php-bytes': 'without the flag u, PHP reads bytes',
    'whole-string': 'one side searches, and the other matches the whole string',
    'whole-name': 'a Kafka broker matches the whole name of a topic',
    'loose-alternative': "Karafka's ^ binds to the first alternative of a route only",
    'posix-undefined': 'POSIX leaves a construct undefined',
    'flag-lost': 'the target has no such flag',
    'group-numbers': 'engines differ in which groups capture',
    'longest-match': 'one engine chooses the first match, the other the longest',
    'empty-round': 'engines differ on a round of a repeat that matches nothing',
    'group-reset': 'engines differ in whether each round clears its groups',
    'unset-backreference': 'engines differ on a reference to a group that did not match',
    'group-in-lookaround': 'engines differ in what a group in a lookaround captures',
    'code-units': 'JavaScript without the flag u reads an emoji as two characters',
    'unicode-drift': 'the engines have different versions of Unicode',
    'engine-quirk': 'an engine has a known bug that the pattern can meet',
    'engine-rejects': 'the target refuses the pattern, mostly for its size',
    'engine-failed': 'an engine timed out, crashed or cannot run it',
    'limit-exceeded': "the pattern is past one of rxport's limits",
    undecided: 'there is neither a proof nor a witness',
    modelled: 'an engine is not installed, and its model answered',
    'slow-on-target': 'matching grows faster with the input on the target',
  }),
);

/** The findings that name a cause of a verdict other than portable, the chief one first. */
export function causesOf({ findings }: Pick<Assessment, 'findings'>): Finding[] {
  const chief = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  const isCause = ({ code, severity, reach }: Finding): boolean =>
    reach !== undefined || (severity === 'error' && code !== 'engine-rejects');
  return chief ? [chief, ...findings.filter((finding) => finding !== chief && isCause(finding))] : [];
}
