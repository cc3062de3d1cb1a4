import type { ReleaseLine } from '../../syntax/dialect.js';
import { added, releaseLine } from '../release-line.js';
import { nodeMatches } from './probe.js';

const SOURCE = "ECMA-262; MDN's browser-compat-data";
const from = (node: string, safari: string) => ({ elsewhere: { node, safari } });

export const JS_RELEASES = releaseLine(
  {
    name: 'js',
    title: 'JavaScript',
    form: /^es(?:5|201[5-9]|20[2-9]\d)$/,
    earliest: 'es5',
    oldest: 'es2018',
    newest: 'es2025',
    // A browser has no version to ask for.
    installed: () => (nodeMatches('(?i:a)', '', 'a') ? 'es2025' : nodeMatches('a', 'v', 'a') ? 'es2024' : 'es2022'),
  },
  {
    unicode: added('es2015', 'the flag u', SOURCE, ['a', 'a', 'u'], { ...from('6', '10'), flag: 'u' }),
    sticky: added('es2015', 'the flag y', SOURCE, ['a', 'a', 'y'], { ...from('6', '10'), flag: 'y' }),
    dotAll: added('es2018', 'the flag s', SOURCE, ['.', 'a', 's'], {
      ...from('8.10', '11.1'),
      flag: 's',
      without: ({ fixed }) => ({ fixed: { ...fixed, dotAll: false } }),
    }),
    names: added('es2018', 'named groups', SOURCE, ['(?<n>a)', 'a'], {
      ...from('10', '11.1'),
      without: () => ({ names: undefined }),
    }),
    properties: added('es2018', '\\p{…}', SOURCE, ['\\p{L}', 'a', 'u'], from('10', '11.1')),
    lookbehind: added('es2018', 'lookbehind', SOURCE, ['(?<=#)x', '#x'], {
      ...from('8.10', '16.4'),
      without: () => ({ noLookbehind: true }),
    }),
    indices: added('es2022', 'the flag d', SOURCE, ['a', 'a', 'd'], { ...from('16', '15'), flag: 'd' }),
    sets: added('es2024', 'the flag v', SOURCE, ['a', 'a', 'v'], { ...from('20', '17'), flag: 'v' }),
    modifiers: added('es2025', 'flags inside a pattern', SOURCE, ['(?i:a)b', 'Ab'], from('23', '26')),
    sharedNames: added('es2025', 'groups that share a name', SOURCE, ['(?<n>a)|(?<n>b)', 'b'], from('23', '17')),
  },
);

export const CHANGES = JS_RELEASES.changes;

const product = (name: string, title: string, earliest: string, oldest: string, newest: string): ReleaseLine => ({
  ...{ name, title, earliest, oldest, newest },
  form: /^[1-9]\d?(?:\.\d+){0,2}$/,
  changes: CHANGES,
});

export const NODE_RELEASES = product('node', 'Node', '6', '10', '26');
export const SAFARI_RELEASES = product('safari', 'Safari', '10', '15', '26');
