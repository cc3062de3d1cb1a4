// The regex crate as ripgrep's releases have it. ripgrep 13, which Debian 12 and Ubuntu 22.04 ship, rejects `\/`.

import type { Span } from '../../pattern/finding.js';
import type { Pattern } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import { requires } from '../../syntax/releases.js';
import { added, releaseLine } from '../release-line.js';
import { readRust } from './read.js';

const RUNS = 'runs of the releases on both sides';

export const RIPGREP_RELEASES = releaseLine(
  { name: 'ripgrep', title: 'ripgrep', form: /^\d+(?:\.\d+){0,2}$/, oldest: '13', newest: '15' },
  {
    escapes: added('14', 'needless escapes such as \\/', RUNS, ['a\\/', 'a/']),
    names: added('14', '(?<name>…), and names beyond ASCII,', RUNS, ['(?<n>a)', 'a']),
    assertions: added('14', '\\<, \\>, \\b{…} and the flag R', RUNS, ['\\b{start}a', 'a']),
    emptyClass: added('14', 'classes that match nothing', RUNS, ['[^\\s\\S]|a', 'a'], {
      without: () => ({ never: '\\b\\B' }),
    }),
  },
);

const NEWER_TEXT = /(?<assertions>\\b\{[a-z-]+\}|\\[<>]|\(\?[a-zU-]*R)|(?<escapes>\\[ !"%',/:;=@_`])|\\./gs;

export function readRipgrep(source: string, flags: string): Pattern {
  const pattern = readRust(source, flags);
  const { changes } = RIPGREP_RELEASES;
  const isExtended = /\(\?[a-zU]*x/.test(source);
  for (const { 0: text, index, groups } of source.matchAll(NEWER_TEXT)) {
    const span: Span = [index, index + text.length];
    if (groups?.assertions) requires(changes.assertions, span);
    if (groups?.escapes && !(isExtended && text === '\\ ')) requires(changes.escapes, span);
  }
  for (const { name, span } of nodesOfType(pattern.root, 'capture'))
    if (name && span && !/^\(\?P<[\w.[\]]+>/.test(source.slice(...span))) requires(changes.names, span);
  for (const { set, span } of nodesOfType(pattern.root, 'chars'))
    if (span && set.isEmpty) requires(changes.emptyClass, span);
  return pattern;
}
