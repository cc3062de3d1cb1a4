// TextMate grammars in JavaScript: how many of their patterns get a function for the mode `offset`, whether those give
// Oniguruma's answers, and whether vscode-textmate tokenizes alike with them. The grammars are npm's tm-grammars.
//   npx tsx bench/textmate.ts [--sample 600] [--seed 0] [--grammars NAME,…] [--verbose]
import { readdirSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { generateInputs } from '../src/compare/inputs.js';
import { differenceOf } from '../src/compare/outcomes.js';
import { tryRead } from '../src/dialects/read.js';
import { DIALECTS } from '../src/dialects/registry.js';
import { findAt } from '../src/engines/calls.js';
import { getEngine } from '../src/engines/index.js';
import { commonlyAssigned } from '../src/pattern/unicode/properties.js';
import { packagePath } from '../src/platform/node/package-root.js';
import { type Find, outcomeOf } from './support/javascript-find.js';
import { functionFor, GRAMMARS, patternsOf, readGrammar, wrongLines } from './support/textmate.js';

/** Each grammar with a file of this project to tokenize. */
const TEXTS: Record<string, string> = {
  typescript: 'src/translate/lookarounds/absorb.ts',
  python: 'src/engines/python/serve.py',
  ruby: 'src/engines/ruby/cruby.rb',
  go: 'src/engines/go/serve.go',
  rust: 'src/engines/fancy/serve.rs',
  java: 'src/engines/java/Serve.java',
  c: 'src/engines/libc/shim.c',
  shellscript: '.ci/run',
  markdown: 'docs/architecture.md',
  yaml: 'corpus/03-anchors.yaml',
};
const INPUTS = 60;

const { values } = parseArgs({
  options: {
    sample: { type: 'string', default: '600' },
    seed: { type: 'string', default: '0' },
    grammars: { type: 'string', default: Object.keys(TEXTS).join() },
    verbose: { type: 'boolean', default: false },
  },
});

/** A call on which the function and Oniguruma disagree. The inputs have another seed than rxport's own. */
async function wrongCall(pattern: string, find: Find, except?: string): Promise<string | undefined> {
  const reading = DIALECTS.oniguruma.read(pattern, '');
  const drawn = generateInputs(reading, commonlyAssigned().minus(reading.drift), INPUTS, 7919);
  const inputs = drawn.filter((input) => input.length <= 200 && !(except && new RegExp(except, 'u').test(input)));
  const calls = inputs.flatMap((text) =>
    [...text.matchAll(/.|$/gsu)].slice(0, 12).map(({ index }) => ({ text, offset: index })),
  );
  const [texts, offsets] = [calls.map(({ text }) => text), calls.map(({ offset }) => offset)];
  const run = await findAt(getEngine('oniguruma'), { pattern, flags: '' }, texts, offsets, 'offset');
  if (run.status !== 'ok') return undefined;
  const differs = ({ text, offset }: (typeof calls)[number], at: number) =>
    differenceOf(run.answers[at], outcomeOf(find(text, offset)), 'captures');
  return JSON.stringify(calls.find(differs));
}

async function measureSample(size: number): Promise<boolean> {
  const all = [...new Set(readdirSync(GRAMMARS).flatMap((file) => patternsOf(readGrammar(file.slice(0, -5)))))];
  const stride = Math.max(1, Math.floor(all.length / size));
  const sample = all.filter((_, index) => index % stride === Number(values.seed) % stride).slice(0, size);
  const valid = sample.filter((pattern) => !(tryRead(DIALECTS.oniguruma, pattern) instanceof Error));
  const counts = { function: 0, proved: 0, except: 0, wrong: 0 };
  for (const pattern of valid) {
    const { find, result } = await functionFor(pattern);
    const wrong = find && (await wrongCall(pattern, find, result.plan && result.except));
    if (find) counts.function++;
    if (result.plan && result.evidence === 'proved') counts.proved++;
    if (result.plan && result.except) counts.except++;
    if (wrong) console.log(`WRONG ${++counts.wrong}: ${JSON.stringify(pattern)} on ${wrong}`);
    if (!find && values.verbose) console.log(`none: ${pattern}\n  ${result.findings.map((each) => each.message)}`);
  }
  const share = ((100 * counts.function) / valid.length).toFixed(1);
  console.log(
    `${counts.function} of ${valid.length} patterns get a function (${share}%; there are ${all.length} in all): ` +
      `${counts.proved} proved, ${counts.except} with an exception, ${counts.wrong} wrong`,
  );
  return counts.wrong === 0;
}

let isRight = Number(values.sample) === 0 || (await measureSample(Number(values.sample)));
for (const name of values.grammars.split(',').filter(Boolean)) {
  const lines = readFileSync(packagePath(TEXTS[name]), 'utf8').split('\n');
  const { wrong, patterns, missing } = await wrongLines(readGrammar(name), lines);
  const functions = `${patterns - missing.length} of the ${patterns} patterns in use have a function`;
  console.log(`${name}: ${wrong.length} of ${lines.length} lines wrong; ${functions}`);
  if (values.verbose) console.log([...missing, ...wrong].map((each) => `  ${each}`).join('\n'));
  isRight &&= wrong.length === 0;
}
process.exitCode = isRight ? 0 : 1;
