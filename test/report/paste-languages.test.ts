// What `check` prints and what the playground copies, for generated patterns, pasted into the real language or host.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { cargoManifest, outputOf, writeFiles } from '../../bench/support/code-programs.js';
import { HOSTS } from '../../bench/support/hosts.js';
import { targetAnswer } from '../../playground/worker/target.js';
import { asLiteral } from '../../src/dialects/literals.js';
import { dialectNamed } from '../../src/dialects/registry.js';
import { check } from '../../src/index.js';
import { renderCheck } from '../../src/report/check.js';
import { createStyle } from '../../src/report/style.js';
import { outcomesOn } from '../support/claims.js';
import { sweep } from '../support/effort.js';
import { hasGlibc } from '../support/engine-runs.js';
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
const LINES = SUBJECTS.filter((subject) => !/[\n\r]/.test(subject));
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
  ruby: {
    from: 'pcre2',
    file: 'a.rb',
    command: ['ruby', '-W0'],
    program: (all) => `[${all}].each { |p| puts [${LIST}].map { |s| p.match(s) ? $&.size + 1 : 0 }.join }`,
  },
  rust: {
    isSlow: true,
    file: 'src/main.rs',
    others: { 'Cargo.toml': cargoManifest('pasted') },
    command: ['cargo', 'run', '--quiet', '--'],
    program: (all) => `fn main() { for p in [${all}] { let p = regex::Regex::new(p).unwrap();
      for s in [${LIST}] { print!("{}", p.find(s).map_or(0, |m| m.len() + 1)); }
      println!(); } }`,
  },
  glibc: {
    lacks: !hasGlibc,
    file: 'a.c',
    command: ['cc', '-o', 'a'],
    built: './a',
    program: (_, offers) => `#include <regex.h>\n#include <stdio.h>
      void run(const char *pattern, int flags) { const char *all[] = {${LIST}, 0}; regex_t p; regmatch_t m;
        if (!regcomp(&p, pattern, REG_EXTENDED | flags))
          for (const char **s = all; *s; s++) printf("%d", regexec(&p, *s, 1, &m, 0) ? 0 : (int) (m.rm_eo - m.rm_so + 1));
        puts(""); }
      int main(void) { ${offers.map(({ literal, flags }) => `run(${literal}, ${[0, ...[...flags].map((flag) => C_FLAGS[flag])].join(' | ')});`).join('\n')} }`,
  },
};
const C_FLAGS = { i: 'REG_ICASE', m: 'REG_NEWLINE' };

/** One script a tool, which prints the numbers of the lines that match. */
const SHELL_TOOLS = {
  grep: ({ literal, flags }) => `grep -n${flags} ${literal} lines | cut -d: -f1`,
  'grep-e': ({ literal, flags }) => `grep -En${flags} ${literal} lines | cut -d: -f1`,
  sed: ({ literal, flags }) => `sed -n '\\%'${literal}%${flags.toUpperCase()}= lines`,
  'sed-e': ({ literal, flags }) => `sed -En '\\%'${literal}%${flags.toUpperCase()}= lines`,
  bash: ({ literal }) => `p=${literal} n=0; while IFS= read -r s; do ((++n)); [[ $s =~ $p ]] && echo $n; done < lines`,
};
const QUICK_HOSTS = /^(?:awk on gawk|ripgrep|grep-p|nginx)$/;
/** Those that the tests have no program for are left to bench/hosts.ts. */
const ALL_HOSTS = /^(?:awk on|ripgrep|grep-p|jq|nginx|xsd|powershell|csharp)/;

/** What a user who follows the report puts into the program, if it offers a whole answer. */
async function printed(text, settings) {
  const result = await check({ ...text, ...settings, to: [settings.to], alternatives: false });
  const report = renderCheck(result, dialectNamed(settings.from), createStyle(false), false, text.flags);
  const [, shown, isQuoted, flags = ''] =
    /write: (.*?)( \(as a (?:C string|shell word|string literal)\))?(?: with the flags (\w+))?$/m.exec(report) ?? [];
  const { quotings, parseLiteral } = dialectNamed(settings.to);
  const quoted = (each) => ({ literal: asLiteral(each, quotings[0].name), flags: each.flags });
  // With nothing to write, the pattern and its flags stay as they were typed.
  if (shown === undefined) return result.results.every(({ verdict }) => verdict === 'portable') && quoted(text);
  return isQuoted || parseLiteral ? { literal: shown, flags } : quoted({ pattern: shown, flags });
}

/** A card's Copy button takes the `code` of its first spelling. */
async function copied(text, settings) {
  const { fixes } = await targetAnswer({ ...text, ...settings, raw: true, compare: '', mode: '', translations: true });
  const [spelling] = fixes.find(({ title, conditions }) => title === 'Write' && !conditions)?.spellings ?? [];
  return spelling && { literal: spelling.code, flags: spelling.flags };
}

/** `run` gives a line of digits for each offer, with `+` for a match whose length the host does not show. */
async function holdOffers(settings, subjects, run) {
  const offers = new Map();
  for (const offerFor of [printed, copied]) {
    let count = 0;
    for (const text of PATTERNS) {
      const offer = await offerFor(text, settings);
      if (!offer) continue;
      count++;
      offers.set(JSON.stringify([text, offer]), { ...offer, text });
    }
    expect(count, offerFor.name).toBeGreaterThan(PATTERNS.length * 0.7);
  }
  const lines = await run([...offers.values()]);
  const wrong = [];
  for (const [index, [name, { text }]] of [...offers].entries()) {
    const outcomes = await outcomesOn(settings.from, text, subjects);
    const at = outcomes.findIndex(({ matched, span }, at) => {
      const shown = lines[index][at];
      return shown === '+' ? !matched : shown !== `${matched ? span[1] - span[0] + 1 : 0}`;
    });
    if (at >= 0) wrong.push(`${name} on ${JSON.stringify(subjects[at])}: ${lines[index].slice(at, at + 60)}`);
  }
  expect(wrong).toEqual([]);
}

const isMissing = (command) => Boolean(spawnSync(command, ['--version']).error);

for (const [to, { from = 'ruby', file, others, command, built, program, isSlow, lacks }] of Object.entries(LANGUAGES)) {
  if (isSlow && sweep(true, false)) continue;
  it.skipIf(lacks || isMissing(command[0]))(`what is offered for ${to} does there what the source does`, () =>
    holdOffers({ from, to, alphabet: 'ascii' }, SUBJECTS, (offers) => {
      const cwd = scratchFolder();
      writeFiles(cwd, { ...others, [file]: program(offers.map(({ literal }) => literal).join(', '), offers) });
      const output = outputOf(cwd, [...command, file]);
      return (built ? outputOf(cwd, [built]) : output).split('\n');
    }),
  );
}

for (const [to, script] of Object.entries(SHELL_TOOLS)) {
  it.skipIf(!hasGlibc || isMissing('bash'))(`what is offered for ${to} does there what the source does`, () =>
    holdOffers({ from: 'ruby', to, alphabet: 'printable' }, LINES, (offers) => {
      const cwd = scratchFolder({
        lines: `${LINES.join('\n')}\n`,
        'a.sh': offers.map((offer) => `${script(offer)}; echo end`).join('\n'),
      });
      const answers = outputOf(cwd, ['bash', 'a.sh']).split('end\n');
      return answers.map((each) => LINES.map((_, at) => (each.split('\n').includes(`${at + 1}`) ? '+' : 0)).join(''));
    }),
  );
}

it.skipIf(!hasGlibc)('offers grep a tab in a form that the shell reads', async () => {
  const { literal } = await printed({ pattern: 'a\\tb', flags: '' }, { from: 'ruby', to: 'grep-e' });
  const cwd = scratchFolder({ lines: 'atb\na\tb\n' });
  expect(literal).not.toContain('\t');
  expect(outputOf(cwd, ['sh', '-c', `grep -En ${literal} lines`])).toBe('2:a\tb\n');
});

for (const [name, host] of Object.entries(HOSTS).filter(([name]) => sweep(QUICK_HOSTS, ALL_HOSTS).test(name))) {
  // A header loses the spaces around it, and each subject is a request.
  const subjects = name === 'nginx' ? LINES.filter((line, at) => line.trim() === line && at % 4 === 0) : LINES;
  const digit = (shown) => (shown === true ? '+' : (shown?.length ?? -1) + 1);
  it.skipIf(!host.isInstalled())(`what is offered for ${name} does there what the source does`, () =>
    holdOffers({ from: 'ruby', to: host.to, alphabet: 'printable' }, subjects, async (offers) => {
      const answers = await host.ask(offers.map((offer) => ({ ...offer, subjects })));
      return answers.map((each) => (typeof each === 'string' ? each : each.map(digit).join('')));
    }),
  );
}
