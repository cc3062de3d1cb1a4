// Runs `gate --fix` on real projects, and their own tests before and after. Each comes from its registry through the
// usual client, so this needs npm, pip, go and mvn. A folder of your own is copied first, and never changed.
//   npx tsx bench/fix-projects.ts [NAME…] [--keep]
//   npx tsx bench/fix-projects.ts --folder DIR --test 'COMMAND' [--to D,D…]
import { execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { dialects } from '../src/sources/settings.js';
import { gate } from '../src/workflows/gate/run.js';

interface Project {
  name: string;
  /** Fills the current folder with the project; what its tests need goes into the folder above. */
  fetch(folder: string): void;
  test: string;
  /** How many tests passed, by their output. */
  count?(output: string): number;
}

const shell = (command: string) => (cwd: string) => void execSync(command, { cwd, stdio: 'pipe' });
const lines = (line: RegExp) => (output: string) => output.match(line)?.length ?? 0;
const unpacked = 'tar xzf ../*gz --strip-components=1';

const npm = (name: string, version: string): Project => ({
  name: `${name} ${version}`,
  fetch: shell(
    `(cd .. && npm pack ${name}@${version} && npm install --ignore-scripts --prefix . tape@5) && ${unpacked}`,
  ),
  test: "../node_modules/.bin/tape 'test/*.js'",
  count: lines(/^ok /gm),
});
/** The published tests run on classes that are built from the published sources. */
const maven = (artifact: string, tests: readonly string[]): Project => ({
  name: artifact.replace(/^.*?:(.*):/, '$1 '),
  fetch(folder) {
    const jars = [
      `${artifact}:jar:sources`,
      `${artifact}:jar:tests`,
      'junit:junit:4.13.2',
      'org.hamcrest:hamcrest-core:1.3',
    ];
    for (const jar of jars) shell(`mvn -q -B dependency:copy -Dartifact=${jar} -DoutputDirectory=..`)(folder);
    shell('jar xf ../*-sources.jar && rm ../*-sources.jar')(folder);
  },
  test: `javac -nowarn -encoding UTF-8 $(find . -name '*.java') && java -cp '.:../*' org.junit.runner.JUnitCore ${tests.join(' ')}`,
  count: (output) => Number(/^OK \((\d+)/m.exec(output)?.[1] ?? 0),
});
const pypi = (name: string, version: string): Project => ({
  name: `${name} ${version}`,
  fetch: shell(`python3 -m pip download --no-deps --no-binary ${name} --dest .. ${name}==${version} && ${unpacked}`),
  test: 'python3 -B -m unittest discover --verbose',
  count: lines(/ ok$/gm),
});
const go = (path: string, version: string): Project => ({
  name: `${path.replace('github.com/', '')} ${version}`,
  fetch(folder) {
    const { Dir } = JSON.parse(execSync(`go mod download -json ${path}@v${version}`, { cwd: folder }).toString());
    cpSync(Dir, folder, { recursive: true });
    shell('chmod -R u+w .')(folder);
  },
  test: 'go test -v -count=1 ./...',
  count: lines(/--- PASS/g),
});

const PROJECTS = [
  npm('minimist', '1.2.8'),
  npm('shell-quote', '1.8.3'),
  maven(
    'commons-codec:commons-codec:1.15',
    [
      'Caverphone1',
      'Caverphone2',
      'DaitchMokotoffSoundex',
      'MatchRatingApproachEncoder',
      'Nysiis',
      'bm.PhoneticEngine',
    ].map((name) => `org.apache.commons.codec.language.${name}Test`),
  ),
  pypi('markdown', '3.7'),
  go('github.com/mssola/useragent', '1.0.0'),
  go('github.com/jinzhu/now', '1.1.5'),
];

/** The output without its times and addresses, in an order that parallel tests do not change. */
function outcomeOf({ test }: Project, cwd: string): string[] {
  const { stdout, status } = spawnSync('sh', ['-c', `(${test}) 2>&1`], { cwd, encoding: 'utf8', maxBuffer: 2 ** 28 });
  const printed = stdout
    .replace(/^Time: .*|\d+(?:\.\d+)? ?(?:m?s\b|seconds|runs\/s|assertions\/s)|0x[\da-f]{6,}/gm, '')
    .split('\n');
  return [`exit ${status}`, ...printed.sort()];
}

async function measure(project: Project, top: string, to: string): Promise<boolean> {
  const cwd = join(mkdtempSync(join(top, 'p')), 'project');
  mkdirSync(cwd);
  project.fetch(cwd);
  const before = outcomeOf(project, cwd);
  const fixed = new Set<string>();
  // One target at a time, since a pattern with a spelling for one seldom has one for all.
  for (const target of dialects(to, '--to')) {
    const { fixes } = await gate({ cwd, to: [target], read: 'all', fix: true, translations: false });
    for (const { file, line } of fixes?.patterns ?? []) fixed.add(`${file}:${line}`);
  }
  const after = outcomeOf(project, cwd);
  const passed = project.count?.(before.join('\n'));
  const changed = after.filter((line, at) => line !== before[at]);
  const isSame = changed.length === 0 && before.length === after.length;
  const tests = passed === undefined ? before[0] : `${passed} tests pass, ${before[0]}`;
  console.log(`${project.name}: ${fixed.size} lines fixed; ${tests}; ${isSame ? 'the same after' : 'CHANGED'}`);
  for (const line of changed.slice(0, 5)) console.log(`  ${line}`);
  // With no fix or no test, nothing was shown.
  return isSame && fixed.size > 0 && passed !== 0;
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    ...{ folder: { type: 'string' }, test: { type: 'string' } },
    ...{ to: { type: 'string', default: 'rust,re2,js' }, keep: { type: 'boolean' } },
  },
});
const { folder, test } = values;
if (Boolean(folder) !== Boolean(test)) throw new Error('--folder and --test go together');
const projects: Project[] =
  folder && test
    ? [{ name: folder, test, fetch: (copy) => cpSync(folder, copy, { recursive: true, verbatimSymlinks: true }) }]
    : PROJECTS.filter(({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)));
const top = mkdtempSync(join(tmpdir(), 'rxport-projects-'));
if (values.keep) console.log(`in ${top}`);
else process.on('exit', () => rmSync(top, { recursive: true, force: true }));
for (const project of projects) if (!(await measure(project, top, values.to))) process.exitCode = 1;
