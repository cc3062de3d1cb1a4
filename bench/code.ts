// Asks for a function for each Ruby pattern of FILE, builds them all into one program, and holds that against CRuby.
// Usage: tsx bench/code.ts FILE --to LANGUAGE --mode all|split|offset|sticky|full [--every N] [--lint] [--keep DIR]
// RXPORT_CURRENT_RUBY names a Ruby 3.4, if the one on the PATH is another. With `all`, replacing is tried too.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { generateInputs, isWithin } from '../src/compare/inputs.js';
import { dialectNamed } from '../src/dialects/registry.js';
import type { Mode } from '../src/pattern/settings.js';
import { planCode } from '../src/translate/code/index.js';
import type { Unit } from '../src/translate/code/module.js';
import type { CodeLanguage } from '../src/translate/code/plan.js';
import { Job } from '../src/translate/job.js';
import { TROUBLESOME } from '../src/workflows/fuzz/subjects.js';
import { sourceOf } from '../src/workflows/request.js';
import { type Answer, type Call, type CallName, outputOf, Program } from './support/code-programs.js';
import { type Row, readPatternFile } from './support/pattern-file.js';

const DRAWS = 24;
/** Not the one that rxport draws with. */
const SEED = 7;
const TEMPLATE = '<\\0|\\1>';
const CALLS: Partial<Record<Mode, CallName[]>> = {
  all: ['all', 'replace'],
  split: ['split'],
  offset: ['find'],
  sticky: ['find'],
  full: ['test'],
};

// Each Regexp is new, since one that has met text beyond ASCII can answer otherwise.
const ORACLE = String.raw`
require 'json'
$stdin.each_line do |line|
  source, flags, mode, name, text, offset, template = JSON.parse(line)
  options = flags.chars.sum { |flag| { 'i' => 1, 'x' => 2, 'm' => 4 }.fetch(flag, 0) }
  tail = flags.include?('x') ? "\n" : ''
  source = { 'sticky' => "\\G(?:#{source}#{tail})", 'full' => "\\A(?:#{source}#{tail})\\z" }.fetch(mode, source)
  regexp = Regexp.new(source, options)
  puts JSON.generate(
    case name
    when 'all' then text.to_enum(:scan, regexp).map { $~[0] }
    when 'replace' then [text.gsub(regexp, template)]
    when 'split' then text.split(regexp)
    when 'test' then regexp.match?(text) ? [''] : []
    else regexp.match(text, offset) ? [$~.pre_match, *$~.to_a] : []
    end
  )
end`;

const text = { type: 'string' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { to: text, mode: text, keep: text, every: { ...text, default: '1' }, lint: { type: 'boolean' } },
});
const [to, mode] = [values.to as CodeLanguage, values.mode as Mode];
const rows = readPatternFile(positionals[0], 'ruby').filter((_, index) => index % Number(values.every) === 0);
const units: (Unit & { row: Row })[] = [];
const calls: Call[] = [];
const count = { proved: 0, except: 0, beyondOnePattern: 0 };

for (const row of rows) {
  const source = sourceOf({ ...row, from: 'ruby', mode });
  const job = new Job(source, dialectNamed(to), source.settings);
  const planned = await planCode(source, job.to, {
    template: mode === 'all' && units.length % 2 === 1 ? TEMPLATE : undefined,
  });
  if (!planned.plan) {
    console.log(
      `none for /${row.pattern.slice(0, 110).replaceAll('\n', '⏎')}/${row.flags}: ${planned.findings.map(({ code }) => code)}`,
    );
    continue;
  }
  const { plan, evidence, except } = planned;
  count.proved += Number(evidence === 'proved');
  count.except += Number(except !== undefined);
  count.beyondOnePattern += Number('isNative' in plan && !plan.isNative);
  const drawn = generateInputs(source.pattern, job.characters, DRAWS, SEED).filter((input) => input.length < 200);
  const odd = (index: number): string => TROUBLESOME[(7 * index + units.length) % TROUBLESOME.length];
  const joined = drawn.flatMap((input, index) =>
    [odd(index), '\n', ''].map((between) => input + between + drawn.at(-index) + between),
  );
  const excepted = new RegExp(except ?? '[]', 'u');
  for (const input of new Set([...drawn, ...joined])) {
    if (excepted.test(input) || !isWithin(input, job.characters)) continue;
    for (const name of (CALLS[mode] ?? []).filter(
      (each) => each !== 'replace' || ('replacement' in plan && plan.replacement),
    )) {
      const characters = [...input];
      const offsets = name === 'find' ? [0, 1, characters.length >> 1, characters.length] : [0];
      for (const offset of new Set(offsets.map((each) => characters.slice(0, each).join('').length)))
        calls.push({ unit: units.length, name, text: input, offset });
    }
  }
  units.push({ name: `p${units.length}`, comment: [`/${row.pattern}/`], plan, row });
}

const folder = values.keep ?? mkdtempSync(join(tmpdir(), 'rxport-code-'));
try {
  const program = new Program(to, [units], folder);
  const actual = program.run(calls);
  const questions = calls.map(({ unit, name, text, offset }) => {
    const { pattern, flags } = units[unit].row;
    return `${JSON.stringify([pattern, flags, mode, name, text, [...text.slice(0, offset)].length, TEMPLATE])}\n`;
  });
  const oracle = [process.env.RXPORT_CURRENT_RUBY ?? 'ruby', '-W0', '-Eutf-8', '-e', ORACLE];
  const expected = outputOf(folder, oracle, questions.join(''))
    .split('\n', calls.length)
    .map((line): Answer => JSON.parse(line));
  const wrong = new Set<number>();
  for (const [index, call] of calls.entries()) {
    if (isDeepStrictEqual(actual[index], expected[index]) || wrong.has(call.unit)) continue;
    wrong.add(call.unit);
    console.log(
      'WRONG',
      JSON.stringify({ ...units[call.unit].row, ...call, expected: expected[index], actual: actual[index] }),
    );
  }
  const { complaints, missing } = program.check(Boolean(values.lint));
  for (const complaint of complaints) console.log(complaint.slice(0, 3000));
  console.log(
    `${mode} to ${to}: a function for ${units.length} of ${rows.length} (${((100 * units.length) / rows.length).toFixed(1)}%);`,
    `${JSON.stringify(count)}; ${calls.length} calls, ${wrong.size} functions wrong; ${complaints.length} tools complain${missing.length > 0 ? `; not installed: ${missing}` : ''}`,
  );
  process.exitCode = Number(wrong.size + complaints.length > 0);
} finally {
  if (!values.keep) rmSync(folder, { recursive: true });
}
