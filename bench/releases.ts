// Holds the rows about releases against real runtimes, and translations against each other on all of them.
//
//   npx tsx bench/releases.ts --set PREFIX,PREFIX… [--set …] [--also PREFIX,…] [--corpus FILE] [--every N] [--to D,D…]
//
// A set is what one machine has: prefixes with `bin/` or `lib/`, put before this machine's own. This machine, and one with
// no runtimes, are always sets too. `--also` is a set that only runs the rows. It exits with 1 on any disagreement.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parseArgs } from 'node:util';
import { orModel } from '../src/compare/modelled.js';
import { engineFor } from '../src/dialects/profiles/engine.js';
import { tryRead } from '../src/dialects/read.js';
import { dialectNamed, RELEASED } from '../src/dialects/registry.js';
import { getEngine } from '../src/engines/index.js';
import { isAtLeast } from '../src/engines/runtime/version.js';
import { RxportError, translate } from '../src/index.js';
import { isIn, sinceIn } from '../src/syntax/releases.js';
import { readOwnCorpus, readPatternFile } from './support/pattern-file.js';

const { values: options } = parseArgs({
  options: {
    set: { type: 'string', multiple: true, default: [] },
    also: { type: 'string', multiple: true, default: [] },
    corpus: { type: 'string', multiple: true },
    every: { type: 'string', default: '1' },
    to: { type: 'string', default: 'python,java,pcre2,go,js,ruby' },
    child: { type: 'string' },
  },
});
const LINES = RELEASED.map(({ releases }) => releases);
const ENGINES = { python: 'python', java: 'java', pcre2: 'pcre2', go: 'go', ruby: 'cruby' };
const withExamples = (line) => Object.entries(line.changes).filter(([, { example }]) => example);

function shown(run) {
  if (run.status !== 'ok') return run.status;
  const [{ matched, span, groups }] = run.answers;
  return JSON.stringify(matched ? [span, groups] : null);
}

async function answersOf(engine, line) {
  const answers = {};
  for (const [
    key,
    {
      example: [pattern, input, flags = ''],
    },
  ] of withExamples(line))
    answers[key] = shown(await engine.run({ pattern, flags }, [input], { timeoutMs: 20_000 }));
  return answers;
}

/** In ES5, since an old Node or Safari's `jsc` cannot load rxport. */
function answersInJs(command, env, line) {
  const examples = Object.fromEntries(withExamples(line).map(([key, { example }]) => [key, example]));
  const script = `var all = ${JSON.stringify(examples)}, out = {};
    for (var key in all) try {
      var m = new RegExp(all[key][0], all[key][2]).exec(all[key][1]);
      out[key] = JSON.stringify(m && [[m.index, m.index + m[0].length], m.slice(1)]);
    } catch (error) { out[key] = 'rejected'; }
    (typeof print === 'function' ? print : console.log)(JSON.stringify(out));`;
  return JSON.parse(execFileSync(command, ['-e', script], { env, encoding: 'utf8' }));
}

/** What is written, without what says who judged it. */
async function written(request) {
  try {
    const { pattern, flags, groups, except, alternatives } = await translate(request);
    const others = alternatives?.map(({ evidence, ...alternative }) => alternative);
    return JSON.stringify({ pattern, flags, groups, except, others });
  } catch (error) {
    if (error instanceof RxportError) return error.code;
    throw error;
  }
}

async function onThisMachine(isTranslating) {
  const runtimes = [];
  for (const line of LINES.filter(({ name }) => name in ENGINES)) {
    const engine = getEngine(ENGINES[line.name]);
    const info = await engine.info();
    const release = info.available && /\d+(?:\.\d+)*/.exec(info.version)[0].replace(/^1\.8\..*/, '8');
    if (release) runtimes.push({ name: line.name, release, answers: await answersOf(engine, line) });
  }
  const rows = isTranslating ? (options.corpus?.flatMap((file) => readPatternFile(file)) ?? readOwnCorpus()) : [];
  const translations = {};
  for (const row of rows.filter((_, index) => index % Number(options.every) === 0))
    for (const to of options.to.split(','))
      translations[JSON.stringify({ ...row, to })] = await written({ ...row, to });
  return { runtimes, translations };
}

function onMachine(set, task, more = {}) {
  const prefixes = set ? set.split(',') : [];
  const PATH = [...prefixes.map((prefix) => join(prefix, 'bin')), process.env.PATH].join(delimiter);
  const libraries = prefixes
    .map((prefix) => join(prefix, 'lib'))
    .filter((lib) => existsSync(join(lib, 'libpcre2-8.so.0')));
  const env = { ...process.env, PATH, LD_LIBRARY_PATH: libraries.join(delimiter), RXPORT_TIMEOUT_MS: '20000', ...more };
  const release = execFileSync('node', ['-p', 'process.versions.node'], { env, encoding: 'utf8' }).trim();
  const args = ['--import', 'tsx', process.argv[1], ...process.argv.slice(2), '--child', task];
  const stdio = ['ignore', 'pipe', 'inherit'];
  const found = JSON.parse(
    execFileSync(isAtLeast(release, '20') ? 'node' : process.execPath, args, { env, stdio, maxBuffer: 2 ** 28 }),
  );
  const answers = answersInJs('node', env, dialectNamed('node@20').releases);
  return { ...found, runtimes: [...found.runtimes, { name: 'node', release, answers }] };
}

/** The answer that rxport gives for the release with no engine to ask, if it promises one. */
async function modelled({ name, release }, { example: [pattern, input, flags = ''] }) {
  const dialect = dialectNamed(`${name}@${release}`);
  const reading = tryRead(dialect, pattern, flags);
  if (reading instanceof Error) return 'rejected';
  const isOpen = reading.caveats.some(
    ({ characters }) => input === '' || [...input].some((each) => characters.has(each.codePointAt(0))),
  );
  const answer = shown(await orModel(engineFor(dialect), dialect, 'captures').run({ pattern, flags }, [input]));
  return isOpen || answer === 'unknown' ? undefined : answer;
}

async function holdRows(runtimes) {
  const faults = [];
  for (const line of LINES) {
    const own = runtimes
      .filter(({ name }) => name === line.name)
      .sort((a, b) => (isAtLeast(a.release, b.release) ? 1 : -1));
    const unheld = [];
    for (const [key, change] of Object.entries(line.changes)) {
      const earlier = own.filter(({ release }) => !isIn(line, release, change));
      const after = own.find(({ release }) => isIn(line, release, change));
      // A fix may have been carried back into the updates of earlier releases.
      const before =
        (change.kind === 'fixed' && earlier.findLast(({ answers }) => answers[key] !== after?.answers[key])) ||
        earlier.at(-1);
      if (!change.example || !before || !after) unheld.push(`${key} (${sinceIn(line, change)})`);
      else if (before.answers[key] === after.answers[key])
        faults.push(`${line.name} ${key}: ${before.release} and ${after.release} agree on its example`);
      for (const runtime of change.example
        ? own.filter(({ release }) => isAtLeast(release, line.earliest ?? line.oldest))
        : []) {
        const answer = await modelled(runtime, change);
        if (answer !== undefined && answer !== runtime.answers[key])
          faults.push(
            `${line.name}@${runtime.release} ${key}: rxport says ${answer}, and it says ${runtime.answers[key]}`,
          );
      }
    }
    const count = Object.keys(line.changes).length;
    console.log(
      `${line.name}: ${count - unheld.length} of ${count} rows held on ${[...new Set(own.map(({ release }) => release))].join(', ') || 'no runtime'}`,
    );
    if (unheld.length > 0 && own.length > 1) console.log(`  on documents alone: ${unheld.join(', ')}`);
  }
  return faults;
}

if (options.child) {
  console.log(JSON.stringify(await onThisMachine(options.child === 'all')));
} else {
  const machines = [
    ...['', ...options.set].map((set) => onMachine(set, 'all')),
    onMachine('', 'all', { RXPORT_NO_RUNTIMES: '1' }),
  ];
  const runtimes = [...machines, ...options.also.map((set) => onMachine(set, 'rows'))].flatMap((each) => each.runtimes);
  const safari = dialectNamed('safari').releases;
  if (existsSync('/usr/bin/jsc'))
    runtimes.push({ name: 'safari', release: safari.newest, answers: answersInJs('jsc', process.env, safari) });
  const faults = await holdRows(runtimes);
  const requests = Object.keys(machines[0].translations);
  const unequal = requests.filter(
    (request) => new Set(machines.map(({ translations }) => translations[request])).size > 1,
  );
  for (const request of unequal)
    faults.push([request, ...machines.map(({ translations }) => translations[request].slice(0, 300))].join('\n    '));
  console.log(
    `${requests.length - unequal.length} of ${requests.length} translations are the same on all ${machines.length} machines`,
  );
  for (const fault of new Set(faults)) console.log(`WRONG ${fault}`);
  process.exitCode = faults.length > 0 ? 1 : 0;
}
