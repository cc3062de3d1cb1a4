// glibc's answer can depend on what the same compiled pattern matched before. The shim hides that by compiling anew,
// so a plain C program shows it.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readGlibc } from '../../../src/dialects/glibc/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import { scratchFolder } from '../../support/scratch.js';
import { LIBCS } from './agreement.js';

const PRINT_LAST_SPAN = `
#include <regex.h>
#include <stdio.h>
int main(int argc, char **argv) {
  regex_t regex;
  regmatch_t found[3];
  if (regcomp(&regex, argv[1], REG_EXTENDED)) return 1;
  for (int i = 2; i < argc; i++) if (regexec(&regex, argv[i], 3, found, 0)) return 1;
  printf("%d,%d", found->rm_so, found->rm_eo);
}`;

describe.runIf(LIBCS.includes('glibc'))('a pattern that glibc has matched with before', () => {
  it.each([
    ['(a|a-)\\>', 'a', 'a-'],
    ['((.{0,2})|a){2}^', 'aa\n', 'aaaa'],
  ])('%s goes wrong, a caveat says so, and the engine answers as a fresh one', async (pattern, earlier, subject) => {
    const folder = scratchFolder({ 'reuse.c': PRINT_LAST_SPAN });
    execFileSync('cc', ['-o', 'reuse', 'reuse.c'], { cwd: folder });
    const lastSpan = (...subjects: string[]) => String(execFileSync(join(folder, 'reuse'), [pattern, ...subjects]));
    expect(lastSpan(earlier, subject)).not.toBe(lastSpan(subject));

    const covering = readGlibc(pattern, '').caveats.filter(({ characters }) =>
      characters.overlaps(CharSet.fromText(earlier)),
    );
    expect(covering.map(({ level }) => level)).toContain('match');

    const run = await getEngine('glibc').run({ pattern, flags: '' }, [earlier, subject]);
    expect(run.status === 'ok' && run.answers[1].matched && String(run.answers[1].span)).toBe(lastSpan(subject));
  });
});
