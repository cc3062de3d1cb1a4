import { runtimeVersion } from '../../engines/runtime/version.js';
import { added, changed, fixed, isLargeSet, isType, releaseLine, unicodeRows } from '../release-line.js';

const DOCS = 'the manual of `Pattern`';

export const JAVA_RELEASES = releaseLine(
  {
    name: 'java',
    title: 'Java',
    form: /^(?:1\.(?=8))?([1-9]\d?(?:\.\d+)*)$/,
    oldest: '8',
    newest: '25',
    unicode: '6.2',
    installed: () => runtimeVersion('java')?.replace(/^1\./, ''),
  },
  {
    negation: fixed('9', 'a ^ negates all of a class, with its nested classes and &&', 'JDK-6609854', [
      '[^a[0-9]]',
      '5',
    ]),
    linebreak: fixed('9', '\\R can give back the \\n of \\r\\n', DOCS, ['\\R\\n', '\r\n']),
    posixNames: fixed('9', '\\p{IsAlpha} and its kin are Unicode', DOCS, ['\\p{IsAlpha}', 'é']),
    graphemes: added('9', '\\X, \\b{g} and \\N{…}', DOCS, ['\\X', 'a'], { helps: isType('opaque') }),
    caselessClasses: fixed('15', 'a class of one case has all cases under the flag i', 'JDK-8214245', [
      '(?i)\\p{Lower}',
      'A',
    ]),
    pairs: fixed('16', 'a search steps over both halves of an astral character', 'JDK-8247546', ['[^\\pL]', '𐐀']),
    intersection: fixed('17', 'members after a nested class join it on the right of &&', 'JDK-8037397', [
      '[a-z&&[a]b]',
      'a',
    ]),
    boundary: changed('19', 'only ASCII letters and digits are part of a word to \\b', 'JDK-8264160', ['a\\b', 'aé']),
    emoji: added('21', 'the emoji properties', DOCS, ['\\p{IsEmoji}', '#'], { helps: isLargeSet }),
    ...unicodeRows(
      'the manual of `Character`',
      [
        ['9', '8.0'],
        ['11', '10.0'],
        ['12', '11.0'],
        ['13', '12.1'],
        ['15', '13.0'],
        ['19', '14.0'],
        ['20', '15.0'],
        ['24', '16.0'],
      ],
      'Is',
    ),
  },
);

export const CHANGES = JAVA_RELEASES.changes;
