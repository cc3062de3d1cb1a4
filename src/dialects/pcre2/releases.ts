import { runtimeVersion } from '../../engines/runtime/version.js';
import { added, changed, isLargeSet, isType, releaseLine, removed, unicodeRows } from '../release-line.js';

const NEWS = "PCRE2's NEWS";
const LOG = "PCRE2's ChangeLog";
const RUNS = 'runs of the releases on both sides';

export const PCRE2_RELEASES = releaseLine(
  {
    name: 'pcre2',
    title: 'PCRE2',
    form: /^10\.\d\d$/,
    oldest: '10.32',
    newest: '10.47',
    unicode: '11.0',
    installed: () => runtimeVersion('pcre2'),
    assumed: ['10.42', '10.47'],
  },
  {
    wideNames: added('10.33', 'group names beyond ASCII', NEWS, ['(?<é>a)', 'a']),
    spelledGroups: added('10.33', 'groups such as (*atomic:…)', NEWS, ['(*atomic:a)', 'a']),
    keepInLook: removed('10.38', '\\K is not allowed in a lookaround', NEWS, ['(?=a\\K)?a', 'b']),
    properties: added(
      '10.40',
      'binary properties, sc=, scx= and loosely spelled names',
      NEWS,
      ['\\p{Alphabetic}', 'a'],
      { helps: isLargeSet },
    ),
    extensions: changed('10.40', "a script's name stands for its extensions too", NEWS, ['\\p{Han}', '、']),
    looseCounts: changed(
      '10.43',
      'braces with a space or with no lower count repeat; before, they are plain text',
      NEWS,
      ['xa{,3}', 'xa'],
    ),
    word: changed('10.43', 'combining marks and connectors are word characters', NEWS, ['(*UCP)\\w', '\u0301']),
    hexDigits: changed('10.43', '[:xdigit:] matches full-width digits', NEWS, ['(*UCP)[[:xdigit:]]', 'Ａ']),
    lookbehind: added('10.43', 'lookbehinds of varying length', NEWS, ['(?<=a?b)c', 'bc'], { helps: isType('look') }),
    asciiFlags: added('10.43', 'the flags a and r', NEWS, ['(?a)a', 'a']),
    longNames: added('10.44', 'group names of more than 32 bytes', LOG, [`(?<${'n'.repeat(33)}>a)`, 'a']),
    caselessClasses: changed('10.45', 'a property for one case matches all cases under the flag i', NEWS, [
      '(?i)\\p{Lu}',
      'a',
    ]),
    classK: added('10.45', '\\k in a class', LOG, ['[\\k]', 'k']),
    bareHex: removed('10.45', '\\x needs its digits', NEWS, ['\\x', 'a']),
    quotedDash: removed('10.45', 'a range cannot start at a class, even with \\E or space between', RUNS, [
      '[\\w\\E-a]',
      '-',
    ]),
    negatedMembers: changed('10.45', 'a negated class keeps its members above U+00FF beside another', RUNS, [
      '[\\W[:alpha:]]',
      '€',
    ]),
    longClasses: changed('10.45', 'a class of many ranges can lose those from U+0100 to U+7FFF', RUNS, [
      '[þ-ā\\x{8000}\\x{9000}\\x{a008}\\x{a00a}\\x{10001}]',
      'Ā',
    ]),
    newProperties: added('10.45', 'the binary properties of Unicode 15.1 and 16', NEWS, [
      '\\P{IDS_Unary_Operator}',
      'a',
    ]),
    ...unicodeRows(NEWS, [
      ['10.34', '12.1'],
      ['10.35', '13.0'],
      ['10.39', '14.0'],
      ['10.43', '15.0'],
      ['10.45', '16.0'],
    ]),
  },
);

export const CHANGES = PCRE2_RELEASES.changes;
