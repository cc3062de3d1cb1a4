// Asks for functions for small generated patterns in every mode, and holds the built program against the source's engine
// on every short text.
// Usage: tsx bench/code-fuzz.ts --to LANGUAGE [--from D,D…] [--patterns N] [--seed N]
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import fc from 'fast-check';
import { tryRead } from '../src/dialects/read.js';
import { type DialectOrProfile, dialectNamed } from '../src/dialects/registry.js';
import type { Unit } from '../src/translate/code/module.js';
import type { CodeLanguage } from '../src/translate/code/plan.js';
import { shortStrings } from '../src/workflows/fuzz/subjects.js';
import { codeFor } from '../src/workflows/translate/code.js';
import type { TranslateRequest } from '../src/workflows/translate/request.js';
import { expectedOf } from './support/code-oracle.js';
import { type Answer, type Call, Program } from './support/code-programs.js';

const ATOMS = String.raw`a a b b . é \n [ab] [^a] \s \w ^ $ \b \B \A \z \Z \G \K`.split(' ');
const OPENINGS = ['(', '(', '(?:', '(?=', '(?!', '(?<=', '(?<!', '(?>'];
const MODES = ['all', 'all', 'split', 'split', 'offset', 'sticky', 'search', 'full'] as const;
const TEXTS = [...shortStrings([...'ab\né'], 341), ...shortStrings([...'a 😀'], 40)];

const { pattern: patterns } = fc.letrec<Record<'pattern' | 'branch' | 'piece', string>>((tie) => {
  const quantifier = fc.constantFrom('', '', '', '', '', '*', '+', '?', '*?', '{2}');
  const group = fc.tuple(fc.constantFrom(...OPENINGS), tie('pattern')).map(([opening, body]) => `${opening}${body})`);
  const atom = fc.oneof(
    { maxDepth: 2 },
    { weight: 3, arbitrary: fc.constantFrom(...ATOMS) },
    { weight: 2, arbitrary: group },
  );
  return {
    piece: fc
      .tuple(atom, quantifier)
      .map(([text, count]) => (/^(?:[$^]|\\[bBAzZGK]|\(\?<?[=!])/.test(text) ? text : text + count)),
    branch: fc.array(tie('piece'), { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('')),
    pattern: fc.oneof(
      tie('branch'),
      tie('branch'),
      fc.tuple(tie('branch'), tie('branch')).map((pair) => pair.join('|')),
    ),
  };
});

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: {
    to: text,
    from: { ...text, default: 'ruby' },
    patterns: { ...text, default: '300' },
    seed: { ...text, default: '1' },
  },
});
const to = values.to as CodeLanguage;
const sources = values.from.split(',') as DialectOrProfile[];
const drawn = fc.sample(fc.tuple(patterns, fc.constantFrom(...sources), fc.constantFrom(...MODES)), {
  seed: Number(values.seed),
  numRuns: 50 * Number(values.patterns),
  unbiased: true,
});
const requests = drawn
  .map(
    ([pattern, from, mode], at): TranslateRequest => ({
      pattern,
      from,
      mode,
      to,
      flags: from === 'js' && at % 3 ? 'u' : '',
    }),
  )
  .filter(
    ({ pattern, from = '', flags }) =>
      pattern.length < 24 && !(tryRead(dialectNamed(from), pattern, flags) instanceof Error),
  )
  .slice(0, Number(values.patterns));

const units: (Unit & { request: TranslateRequest })[] = [];
const calls: (Call & { answer: Answer })[] = [];
let faults = 0;
for (const request of requests) {
  const planned = await codeFor(request);
  const fault = planned.findings.find(({ code }) => code === 'model-fault');
  if (fault) console.log(`refuted before it was given (${++faults}):`, JSON.stringify(request), fault.message);
  if (!planned.plan) continue;
  const { plan, except = '[]' } = planned;
  const expected = await expectedOf(
    request,
    plan.call,
    TEXTS.filter((each) => !new RegExp(except, 'u').test(each)),
  );
  const isFromStart =
    (plan.call === 'find' && plan.onlyFromStart) || (request.from === 'go' && request.mode === 'search');
  calls.push(
    ...expected.filter(({ offset }) => !(isFromStart && offset)).map((call) => ({ ...call, unit: units.length })),
  );
  units.push({ name: `p${units.length}`, plan, request });
}

const folder = mkdtempSync(join(tmpdir(), 'rxport-code-'));
try {
  const program = new Program(to, [units], folder);
  const actual = program.run(calls);
  const wrong = new Set<number>();
  for (const [index, call] of calls.entries()) {
    if (isDeepStrictEqual(actual[index], call.answer) || wrong.has(call.unit)) continue;
    wrong.add(call.unit);
    console.log('WRONG', JSON.stringify({ ...units[call.unit].request, ...call, actual: actual[index] }));
  }
  // Linters would remark on the patterns themselves.
  const { complaints } = program.check(false);
  for (const complaint of complaints) console.log(complaint.slice(0, 2000));
  console.log(
    `to ${to}: ${units.length} functions for ${requests.length} patterns; ${calls.length} calls; ${wrong.size} wrong`,
  );
  process.exitCode = Number(wrong.size + complaints.length > 0);
} finally {
  rmSync(folder, { recursive: true });
}
