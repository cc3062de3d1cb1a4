// Oniguruma as TextMate grammars have it: its default syntax, with plain groups capturing beside named ones.

import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Engine } from '../engine.js';
import { EarlyAnswer, rejected, unknown } from '../runs.js';
import { CANNOT_ENCLOSE, enclose, leadingOptions, withoutFirstGroup } from './enclose.js';
import type { OnigurumaInstance, Scanner } from './instance.js';
import { onOniguruma, Searcher } from './search.js';

const OPTIONS: Record<string, string> = { i: 'IGNORECASE', x: 'EXTEND', m: 'MULTILINE' };

export const onigurumaEngine: Engine = onOniguruma(
  { name: 'oniguruma', description: 'Oniguruma, as in TextMate grammars', flags: 'imx', replaces: false },
  compile,
);

function compile(instance: OnigurumaInstance, { pattern, flags }: PatternText, mode: Mode): Searcher {
  const options = ['CAPTURE_GROUP', ...[...flags].map((flag) => OPTIONS[flag])];
  const mostGroups = pattern.split('(').length;
  const surround = (before: string, after: string): Scanner => {
    const leading = leadingOptions(pattern);
    for (const group of enclose(pattern.slice(leading.length))?.spellings ?? []) {
      const scanner = instance.compile(leading + before + group + after, options);
      if (typeof scanner === 'number') return scanner;
    }
    return { error: CANNOT_ENCLOSE };
  };

  // The bare pattern is compiled in either mode: `a)(b` is valid once it is enclosed.
  const bare = instance.compile(pattern, options);
  if (typeof bare !== 'number') throw new EarlyAnswer(rejected(bare.error));
  if (mode === 'search') {
    return new Searcher(instance, { scanner: bare, mostGroups, compileOrEnd: () => surround('', '|\\z') });
  }
  instance.free(bare);
  const scanner = surround('\\A', '\\z');
  if (typeof scanner !== 'number') throw new EarlyAnswer(unknown(scanner.error));
  const pickGroups = enclose(pattern)?.captures ? withoutFirstGroup : undefined;
  return new Searcher(instance, { scanner, mostGroups, pickGroups, compileOrEnd: () => surround('\\A', '\\z|\\z') });
}
