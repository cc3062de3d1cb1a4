// Gates files of N and of 10 N patterns, and fails if the larger takes over twelve times the processor time. Then gates
// a file too large to parse beside a small one, and fails unless it alone is refused.
//   npx tsx bench/file-size.ts [N] [FILE…]
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gate } from '../src/workflows/gate/run.js';

const COUNT = Number(process.argv[2] ?? 500);
const MOST_RATIO = 12;

/** What stands before, a line for each pattern, and what stands after. Equal patterns leave the reader to be timed. */
const FILES: Record<string, [string, (n: number) => string, string?]> = {
  'a.rb': ['', (n) => `P${n} = /\\d/\ndef f${n}(s) = s.match?(P${n})\n`],
  'ignored.rb': ['', () => '/\\d/ # rxport-ignore: only Ruby reads this\n/a/\n'],
  'minified.js': ['', (n) => `function f${n}(s){var r=/\\d/;/**/return r.test(s)}`],
  'constants.py': ['import re\n', (n) => `P${n} = re.compile(r"a{,2}")\nP${n}.search(s)\n`],
  'locals.py': ['import re\n', (n) => `def f${n}(s):\n    p = r"a{,2}"\n    return re.compile(p).search(s)\n`],
  'A.java': [
    'import java.util.regex.Pattern;\nclass A {\n',
    (n) => `static Pattern P${n} = Pattern.compile("\\\\d");\nvoid f${n}(String s) { P${n}.matcher(s).find(); }\n`,
    '}',
  ],
  'a.go': ['package a\nimport "regexp"\n', (n) => `var p${n} = regexp.MustCompile(\`\\d\`)\n`],
  'a.rs': ['use regex::Regex;\n', (n) => `fn f${n}() { let r = Regex::new(r"\\d").unwrap(); r.is_match(s); }\n`],
  'a.php': ['<?php\n', (n) => `function f${n}($s) { $p = '/a/u'; return preg_match($p, $s); }\n`],
  'a.sh': ['', (n) => `grep -E 'a+' f${n}\n`],
  'patterns.yaml': ['', () => "- '\\d'\n"],
};

const cwd = mkdtempSync(join(tmpdir(), 'rxport-'));

/** The least of a few runs, as the first loads engines and parsers. */
async function seconds(name: string, count: number): Promise<number> {
  const [before, line, after = ''] = FILES[name];
  writeFileSync(join(cwd, name), before + Array.from({ length: count }, (_, n) => line(n)).join('') + after);
  let least = Infinity;
  for (let run = 0; run < 3; run++) {
    const start = process.cpuUsage();
    const { summary } = await gate({ cwd, paths: [name], to: ['rust'], dryRun: true, jobs: 1 });
    if (summary.patterns !== count) throw new Error(`${name}: ${summary.patterns} of ${count} patterns were read`);
    least = Math.min(least, process.cpuUsage(start).user / 1e6);
  }
  return least;
}

try {
  for (const name of process.argv.length > 3 ? process.argv.slice(3) : Object.keys(FILES)) {
    const large = await seconds(name, 10 * COUNT);
    const small = await seconds(name, COUNT);
    console.log(`${name.padEnd(14)} ${small.toFixed(2)} s, ${large.toFixed(2)} s: ${(large / small).toFixed(1)} times`);
    if (large > MOST_RATIO * small) process.exitCode = 1;
  }
  writeFileSync(join(cwd, 'huge.js'), 'f(a.b, [1, 2]);\n'.repeat(45 * 2 ** 16));
  writeFileSync(join(cwd, 'small.js'), '/a/');
  const { errors, summary } = await gate({ cwd, paths: ['huge.js', 'small.js'], to: ['rust'] });
  console.log(`45 MiB: ${errors[0]?.message}; ${summary.passed} passed beside it`);
  if (errors[0]?.code !== 'limit-exceeded' || summary.passed !== 1) process.exitCode = 1;
} finally {
  rmSync(cwd, { recursive: true });
}
