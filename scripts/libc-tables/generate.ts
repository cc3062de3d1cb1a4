// Asks glibc and musl for their character classes and case maps, and writes each one's ctype.generated.ts.
// Usage: npx tsx scripts/libc-tables/generate.ts   (needs a glibc host with cc and musl-gcc)
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CharSet } from '../../src/pattern/char-set.js';
import { encodeSet } from '../../src/pattern/unicode/encoding.js';
import { CLASS_NAMES } from '../../src/syntax/posix/ctype.js';

const COMPILERS = { glibc: 'cc', musl: 'musl-gcc' };

const besideThis = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

function askLibc(compiler: string): string[] {
  const folder = mkdtempSync(join(tmpdir(), 'rxport-libc-'));
  try {
    const program = join(folder, 'dump');
    execFileSync(compiler, ['-O1', '-o', program, besideThis('dump.c')], { stdio: 'inherit' });
    return execFileSync(program, CLASS_NAMES, { encoding: 'utf8' }).trim().split('\n');
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const [libc, compiler] of Object.entries(COMPILERS)) {
  const fields = askLibc(compiler).map((line) => {
    const [kind, name, ...words] = line.split(' ');
    const points = words.map(Number);
    const packed =
      kind === 'class' ? encodeSet(new CharSet(points)) : points.map((point) => point.toString(36)).join(' ');
    return `  ${name}: '${packed}',`;
  });
  const lines = [
    `// Made by scripts/libc-tables/generate.ts from ${libc}'s own answers. Do not edit.`,
    "import type { PackedCtype } from '../ere/ctype.js';",
    '',
    'export const PACKED_CTYPE: PackedCtype = {',
    ...fields,
    '};',
  ];
  writeFileSync(besideThis(`../../src/dialects/${libc}/ctype.generated.ts`), `${lines.join('\n')}\n`);
}
