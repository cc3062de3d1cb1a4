// Installs rxport as a user would, in an empty folder outside the checkout, and tries what was installed.
// With no argument it installs the tarball of `npm pack`; with --git, the last commit by a git+file:// URL.
// It is tried under this Node, and under each that is named: --node PATH.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';

const CHECKOUT = fileURLToPath(new URL('..', import.meta.url));
const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const DEFAULT_ROWS = ['re2', 'rust', 'js', 'glibc', 'musl'];
/** How ELF, Mach-O and PE files begin. */
const NATIVE_BINARY = /^(7f454c46|c[ef]faedfe|cafebabe|4d5a)/;

const MOST_MB = { packed: 8, installed: 45 };

const CONSUMER = `
import { type CheckResult, check, type Finding, gate, kafka, PatternError, translate } from 'rxport';

const checked: CheckResult = await check({ pattern: '\\\\h', from: 'ruby', to: ['js'] });
const findings: Finding[] = checked.results[0].findings;
const translated = await translate({ pattern: '\\\\h', from: 'ruby', to: 'rust' });
const subscription = await kafka({ pattern: 'us\\\\d', client: 'karafka' });
const gated = await gate({ paths: ['sources'], to: ['js'] });
// @ts-expect-error: a pattern is a string or a RegExp.
const misuse = () => check({ pattern: 1, from: 'ruby' });
const invalid = await check({ pattern: '(', from: 'js' }).catch((error: unknown) => error);
console.log(JSON.stringify({
  verdict: checked.results[0].verdict,
  explained: findings.length > 0,
  translated: translated.ok,
  portable: subscription.portable,
  gated: gated.patterns.length,
  typedError: invalid instanceof PatternError,
}));
`;

const COMMONJS_CONSUMER = `
import { assertPortable, gate } from 'rxport';
import { type Code, NotPortableError } from 'rxport/core';

const code: Code = 'digit-class';
Promise.all([assertPortable(/\\d/, { to: ['rust'] }).catch((error: unknown) => error), gate({ paths: ['sources'], to: ['js'] })]).then(
  ([error, { patterns }]) => console.log(error instanceof NotPortableError && error.message.includes(code), patterns.length),
);
`;

const { values: options } = parseArgs({
  options: { git: { type: 'boolean' }, node: { type: 'string', multiple: true, default: [] } },
});
const nodes = [process.execPath, ...options.node.map((path) => resolve(path))];
const scratch = mkdtempSync(join(tmpdir(), 'rxport-package-'));
const project = join(scratch, 'project');
const installed = join(project, 'node_modules', 'rxport');

/** The standard output of a program that ends with `status`. Each `cache` starts with no compiled shim. */
function run(program, args, { cwd = project, status = 0, cache = 'cache', env = {} } = {}) {
  const patient = { RXPORT_TIMEOUT_MS: '60000', XDG_CACHE_HOME: join(scratch, cache) };
  const ended = spawnSync(program, args, { cwd, encoding: 'utf8', env: { ...process.env, ...patient, ...env } });
  assert.equal(ended.status, status, `${program} ${args.join(' ')}\n${ended.error ?? ended.stdout + ended.stderr}`);
  return ended.stdout;
}

function install() {
  const pack = () => JSON.parse(run('npm', ['pack', '--json', '--pack-destination', scratch], { cwd: CHECKOUT }));
  const source = options.git ? `git+${pathToFileURL(CHECKOUT)}` : join(scratch, pack()[0].filename);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source]);
}

function holdsOnlyTheProduct() {
  for (const file of readdirSync(installed, { recursive: true })) {
    assert.doesNotMatch(file, /^(test|bench|scripts)\b|\.test\./);
    const path = join(installed, file);
    if (statSync(path).isFile()) assert.doesNotMatch(readFileSync(path).toString('hex', 0, 4), NATIVE_BINARY, file);
  }
  const { packages } = JSON.parse(readFileSync(join(CHECKOUT, 'package-lock.json'), 'utf8'));
  // By the lock file, as one of our own dependencies may need a package that we list for development.
  for (const [path, { dev }] of Object.entries(packages)) {
    assert.ok(!(dev && existsSync(join(project, path))), `${path} is for development only`);
  }
}

function checksOnEveryTarget() {
  const command = join(project, 'node_modules', '.bin', 'rxport');
  const { results } = JSON.parse(run(command, ['check', '/ab+c/', '--format', 'json']));
  assert.deepEqual(
    results.map(({ to, verdict }) => [to, verdict]),
    DEFAULT_ROWS.map((to) => [to, 'portable']),
  );
}

/** Each command of the README, but the playground's, with what it prints where the page shows that. */
function readmeExamples() {
  const blocks = [...readFileSync(join(CHECKOUT, 'README.md'), 'utf8').matchAll(/```(sh|console)\n(.*?)```/gs)];
  const examples = blocks.flatMap(([, kind, text]) =>
    kind === 'sh'
      ? (text.match(/(?<=^|npx )rxport (?!playground).*/gm) ?? []).map((command) => ({ command }))
      : [...text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, output]) => ({ command, output })),
  );
  assert.ok(examples.length >= 5, 'the examples of the README were not found');
  return examples;
}

function runsWithNodeAlone() {
  for (const node of nodes) {
    const version = run(node, ['--version']).trim();
    const cwd = mkdtempSync(join(scratch, 'bare-'));
    mkdirSync(join(cwd, 'bin'));
    symlinkSync(node, join(cwd, 'bin', 'node'));
    mkdirSync(join(cwd, 'lib'));
    writeFileSync(join(cwd, 'lib', 'a.rb'), 'PORT = /:\\d+/\n');
    const schema = "components: { schemas: { Id: { type: string, pattern: '^\\d+' } } }";
    writeFileSync(join(cwd, 'openapi.yaml'), `openapi: 3.0.3\n${schema}\n`);
    // Only rxport has the bare PATH, as the examples also pipe into other programs.
    const prelude =
      'rxport() { env -i PATH="$PWD/bin" HOME="$PWD" RXPORT_TIMEOUT_MS=60000 "$COMMAND" "$@"; }; exec 2>&1;';
    const env = { ...process.env, COMMAND: join(project, 'node_modules', '.bin', 'rxport') };
    const shell = (command) => spawnSync('sh', ['-c', `${prelude} ${command}`], { cwd, env, encoding: 'utf8' });
    for (const { command, output } of readmeExamples()) {
      const { status, stdout } = shell(command);
      assert.ok(status === 0 || status === 1, `${version}: ${command} ended with ${status}\n${stdout}`);
      assert.doesNotMatch(stdout, /^\s+at |unknown/m, `${version}: ${command}`);
      const unmarked = stdout.replace(/ \(modelled\)$|^warning.*\[modelled]\n/gm, '');
      if (output !== undefined) assert.equal(unmarked, output, `${version}: ${command}`);
    }
    const { results } = JSON.parse(shell("rxport check '/ab+c/' --format json").stdout);
    assert.deepEqual(
      results.map(({ to, verdict, evidence }) => [to, verdict, evidence]),
      DEFAULT_ROWS.map((to) => [to, 'portable', to === 'glibc' ? 'modelled' : 'proved']),
    );
    console.log(`tried under Node ${version}`);
  }
}

function importsWithItsTypes() {
  const compilerOptions = { strict: true, target: 'ES2022', module: 'Node16', types: [], skipLibCheck: false };
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, files: ['consumer.ts', 'consumer.cts'] }),
  );
  writeFileSync(join(project, 'consumer.cts'), COMMONJS_CONSUMER);
  writeFileSync(join(project, 'consumer.ts'), CONSUMER);
  // The parsers of the gate load on demand, so only a run shows that they were installed.
  mkdirSync(join(project, 'sources'));
  writeFileSync(join(project, 'sources', 'one.rb'), 'ONE = /a+/\n');
  writeFileSync(join(project, 'sources', 'two.js'), 'const two = /b+/;\n');
  run(process.execPath, [TSC]);
  assert.deepEqual(JSON.parse(run(process.execPath, ['consumer.js'])), {
    verdict: 'differs',
    explained: true,
    translated: true,
    portable: false,
    gated: 2,
    typedError: true,
  });
  // With the option, Node's `require` is like Jest's, which cannot load ESM.
  const ways = process.features.require_module ? [[], ['--no-experimental-require-module']] : [[]];
  for (const way of ways) assert.equal(run(process.execPath, [...way, 'consumer.cjs']), 'true 2\n');
}

async function bundlesItsCore() {
  const contents = `import { translate } from 'rxport/core';
    answer(translate({ pattern: '\\\\h', from: 'ruby', to: 'rust' }));`;
  const stdin = { contents, resolveDir: project };
  const [{ text }] = buildSync({ stdin, bundle: true, platform: 'browser', write: false }).outputFiles;
  const web = { TextEncoder, TextDecoder, atob, performance };
  const { pattern } = await new Promise((answer) => runInNewContext(text, { ...web, answer }));
  assert.equal(pattern, '[0-9A-Fa-f]');
}

async function hasItsPlayground() {
  const args = [join(installed, 'dist', 'rxport.js'), 'playground'];
  run(process.execPath, [...args, '--output', 'site']);
  const server = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'ignore'] });
  try {
    const [address] = await once(server.stdout, 'data');
    for (const name of readdirSync(join(CHECKOUT, 'dist', 'playground'))) {
      const served = await (await fetch(new URL(name, String(address)))).text();
      assert.ok(served === readFileSync(join(project, 'site', name), 'utf8'), name);
    }
  } finally {
    server.kill();
  }
}

function staysSmall() {
  const sizeOf = (folder, wanted) =>
    readdirSync(folder, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && wanted(entry.name))
      .reduce((sum, entry) => sum + statSync(join(entry.parentPath, entry.name)).size / 1e6, 0);
  const sizes = {
    packed: sizeOf(scratch, (name) => /^rxport-.*\.tgz$/.test(name)),
    installed: sizeOf(join(project, 'node_modules'), () => true),
  };
  for (const [state, size] of Object.entries(sizes)) {
    if (size > 0) console.log(`${size.toFixed(1)} MB ${state}`);
    assert.ok(size < MOST_MB[state], `the package is past ${MOST_MB[state]} MB ${state}`);
  }
}

const STEPS = {
  installs: install,
  'holds no test, development dependency or native binary': holdsOnlyTheProduct,
  'checks on every default target': checksOnEveryTarget,
  'runs the examples of the README with only node on the PATH': runsWithNodeAlone,
  'loads with its types, by import and by require': importsWithItsTypes,
  'bundles its core for a browser, and runs it with no Node': bundlesItsCore,
  'serves and writes its playground': hasItsPlayground,
  'stays small': staysSmall,
};

try {
  for (const [claim, step] of Object.entries(STEPS)) {
    await step();
    console.log(`ok: the package ${claim}`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
