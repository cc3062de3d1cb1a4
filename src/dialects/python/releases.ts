import { runtimeVersion } from '../../engines/runtime/version.js';
import { added, changed, fixed, isType, releaseLine, removed } from '../release-line.js';

const DOCS = 'the manual of `re`';
const LOG = "CPython's changelog";

export const PYTHON_RELEASES = releaseLine(
  {
    name: 'python',
    title: 'Python',
    form: /^3\.\d+(?:\.\d+)?$/,
    oldest: '3.8',
    newest: '3.15',
    installed: () => runtimeVersion('python'),
    assumed: ['3.13', '3.13'],
  },
  {
    atomic: added('3.11', 'atomic groups and possessive repeats', DOCS, ['(?>a)b++', 'ab'], {
      helps: isType('atomic'),
      without: ({ features }) => ({ features: features.filter((feature) => feature !== 'atomic') }),
    }),
    lateFlags: removed('3.11', '(?i) and its kin stand only at the start; write (?i:…) for a part', DOCS, [
      'a(?i)b',
      'AB',
    ]),
    negatedGroups: fixed(
      '3.11',
      'a group in a negative lookaround keeps no text',
      LOG,
      ['(?!(..)c)(\\w\\w)*?', 'abab'],
      { helps: isType('look') },
    ),
    lazyGroups: fixed(
      '3.11',
      'a group in a lazy repeat is restored after a path has failed',
      LOG,
      ['(ab|a)*?b', 'ab'],
      { helps: (node) => node.type === 'repeat' && node.lazy && node.body.type !== 'chars' },
    ),
    possessiveGroups: fixed('3.11.5', 'a possessive repeat of a group works', LOG, ['(?:ab?c)*+', 'aca']),
    textEnd: added('3.14', '\\z, which is \\Z in all releases,', DOCS, ['a\\z', 'a']),
    emptyText: changed('3.14', '\\B matches in the empty text', DOCS, ['\\B', '']),
  },
);

export const CHANGES = PYTHON_RELEASES.changes;
