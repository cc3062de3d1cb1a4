// The text that `check` prints for generated Ruby patterns, pasted into a program of the target's language and run.
import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { asLiteral } from '../../src/dialects/literals.js';
import { DIALECTS, dialectNamed } from '../../src/dialects/registry.js';
import { check } from '../../src/index.js';
import { renderCheck } from '../../src/report/check.js';
import { createStyle } from '../../src/report/style.js';
import { outcomesOn } from '../support/claims.js';
import { sweep } from '../support/effort.js';
import { scratchFolder } from '../support/scratch.js';

const ATOMS = [
  'a',
  'B',
  '.',
  '.+',
  '\\d',
  '\\h+',
  '\\.',
  '\\s',
  '[^a]',
  '\\\\',
  '"',
  "'",
  '/',
  '\\$',
  '(a|b)',
  '\\z',
  '$',
];
const PATTERNS = fc.sample(
  fc.record({
    pattern: fc.array(fc.constantFrom(...ATOMS), { minLength: 1, maxLength: 3 }).map((atoms) => atoms.join('')),
    flags: fc.constantFrom('', 'i', 'm', 'mi'),
  }),
  { seed: 1, numRuns: sweep(20, 150) },
);
const PIECES = ['a', 'A', 'b', 'B', '1', '.', '\n', '\r', ' ', '\\', '"', "'", '/', '$'];
const SUBJECTS = PIECES.flatMap((first) => [first, ...PIECES.map((second) => first + second), `${first}a${first}`]);
const LIST = SUBJECTS.map((subject) => JSON.stringify(subject)).join(', ');

/** Each program prints a line for each pattern, with a digit for each subject: the length of the match plus one, or 0. */
const LANGUAGES = {
  js: {
    file: 'a.mjs',
    command: [process.execPath],
    program: (all) =>
      `for (const p of [${all}]) console.log([${LIST}].map((s) => (p.exec(s)?.[0].length ?? -1) + 1).join(''));`,
  },
  python: {
    file: 'a.py',
    command: ['python3'],
    program: (all) =>
      `import re\nfor p in [${all}]: print(''.join(str(len(m[0]) + 1 if m else 0) for m in map(re.compile(p).search, [${LIST}])))`,
  },
  php: {
    file: 'a.php',
    command: ['php'],
    program: (all) =>
      `<?php foreach ([${all}] as $p) { foreach ([${LIST.replaceAll('$', '\\$')}] as $s) echo preg_match($p, $s, $m) ? strlen($m[0]) + 1 : 0; echo "\\n"; }`,
  },
  java: {
    file: 'A.java',
    command: ['java'],
    program: (all) => `class A { public static void main(String[] args) { for (String p : new String[] {${all}}) {
      for (String s : new String[] {${LIST}}) { var m = java.util.regex.Pattern.compile(p).matcher(s);
        System.out.print(m.find() ? m.group().length() + 1 : 0); }
      System.out.println(); } } }`,
  },
  go: {
    file: 'a.go',
    command: ['go', 'run'],
    program: (all) => `package main\nimport ("fmt"; "regexp")\nfunc main() { for _, p := range []string{${all}} {
      for _, s := range []string{${LIST}} { n := 0
        if m := regexp.MustCompile(p).FindStringIndex(s); m != nil { n = m[1] - m[0] + 1 }
        fmt.Print(n) }
      fmt.Println() } }`,
  },
};

/** What a user who follows the report puts into the program, if it offers a whole answer. */
async function pasted(text, to) {
  const result = await check({ ...text, from: 'ruby', to: [to], alphabet: 'ascii', alternatives: false });
  const [row] = result.results;
  const [heading] = renderCheck(result, DIALECTS.ruby, createStyle(false), false, text.flags).split('\n');
  const [, shown, isQuoted] = /write: (.*?)( \(as a (?:C string|string literal)\))?$/.exec(heading) ?? [];
  const { quotings, parseLiteral } = dialectNamed(to);
  // With nothing to write, the pattern and its flags stay as they were typed.
  if (shown === undefined) return row.verdict === 'portable' ? asLiteral(text, quotings[0].name) : undefined;
  return isQuoted || parseLiteral ? shown : asLiteral({ pattern: shown, flags: '' }, quotings[0].name);
}

for (const [to, { file, command, program }] of Object.entries(LANGUAGES)) {
  it.skipIf(spawnSync(command[0], ['--version']).error)(
    `what check offers for ${to} does there what Ruby does`,
    async () => {
      const [literals, expected] = [[], []];
      for (const text of PATTERNS) {
        const literal = await pasted(text, to);
        if (literal === undefined) continue;
        literals.push(literal);
        const outcomes = await outcomesOn('ruby', text, SUBJECTS);
        expected.push([literal, outcomes.map((each) => (each.matched ? each.span[1] - each.span[0] + 1 : 0)).join('')]);
      }
      const cwd = scratchFolder({ [file]: program(literals.join(', ')) });
      const lines = execFileSync(command[0], [...command.slice(1), file], { cwd, encoding: 'utf8' }).split('\n');
      expect(literals.length).toBeGreaterThan(PATTERNS.length * 0.7);
      expect(literals.map((literal, index) => [literal, lines[index]])).toEqual(expected);
    },
  );
}
