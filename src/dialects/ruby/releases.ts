import { added, changed, fixed, releaseLine, unicodeRows } from '../release-line.js';

const NEWS = "Ruby's NEWS";

export const RUBY_RELEASES = releaseLine(
  {
    name: 'ruby',
    title: 'Ruby',
    form: /^[34]\.\d+(?:\.\d+)?$/,
    oldest: '3.1',
    newest: '4.0',
    unicode: '13.0',
    // The bundled engine is 3.4, and nothing is promised where a later release differs from it.
    assumed: ['3.4', '4.0'],
  },
  {
    memoised: fixed('3.2', 'most patterns match in linear time', NEWS, undefined, { runningBefore: 'backtracking' }),
    comments: added('3.2', 'comments that may hold a broken \\u or \\x', 'Ruby bug 18294', ['(?#\\u)a', 'a']),
    latin1Cases: changed(
      '4.0',
      'a class has the other case of a Latin-1 letter under the flag i',
      'runs of 3.4 and 4.0',
      ['(?i)[éx]', 'É'],
    ),
    ...unicodeRows(NEWS, [['3.2', '15.0']]),
  },
);

export const CHANGES = RUBY_RELEASES.changes;
