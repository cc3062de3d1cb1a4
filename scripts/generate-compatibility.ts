// Writes docs/compatibility.md by running corpus/ on the engines. With --check it only tells whether the page is stale.
import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { DIALECT_NAMES, DIALECTS, type DialectName, rowsOf } from '../src/dialects/registry.js';
import { packagePath } from '../src/platform/node/package-root.js';
import { writeFileAtomic } from '../src/platform/node/write-atomic.js';
import { code, table } from '../src/report/gate/escaping.js';
import { renderGateReport } from '../src/report/gate/index.js';
import { type GatePattern, gate } from '../src/workflows/gate/run.js';

// A busy machine must not turn a cell into `unknown`.
process.env.RXPORT_TIMEOUT_MS ??= '20000';

const PAGE = packagePath('docs', 'compatibility.md');
const ENGINES = DIALECT_NAMES.filter((name) => rowsOf(DIALECTS[name])[0].name === name);

const INTRODUCTION = `# Compatibility

What each engine makes of a construct when it is given the same text. \`scripts/generate-compatibility.ts\` writes this
page by running [corpus/](../corpus) on the engines; edit the corpus, not the page.

| Cell | Meaning |
| --- | --- |
| source | The dialect that the pattern is written in. |
| ✓ | The same matches, spans and groups. |
| differs | The engine accepts the text and means something else by it. |
| rejected | The engine refuses the text. |
| unknown | No difference was found, and none could be ruled out. |
| † | \`rxport translate\` has a pattern to write instead, at the same settings. |

A row holds for the inputs that it names; [gate-reference.md](gate-reference.md#corpus-files) describes the settings. JavaScript runs without
the \`u\` flag unless the row gives it. An \`xsd\` pattern must match the whole string, so most rows differ there.`;

function cell(row: GatePattern, engine: DialectName): string {
  const result = row.results.find(({ to }) => to === engine);
  if (engine === row.from) return 'source';
  if (!result) return '';
  return result.verdict === 'portable' ? '✓' : result.verdict + (result.translation ? ' †' : '');
}

function tableRow(row: GatePattern): string[] {
  const settings = [row.alphabet ?? 'unicode', row.compare && `compare ${row.compare}`, row.mode && `mode ${row.mode}`];
  return [
    code(row.pattern) + (row.flags && ` with ${code(row.flags)}`),
    settings.filter(Boolean).join(', '),
    ...ENGINES.map((engine) => cell(row, engine)),
    (row.reason ?? '').replace(/[\\|<*_[$]/g, '\\$&'),
  ];
}

function section(file: string, rows: GatePattern[]): string {
  const { title } = parse(readFileSync(packagePath(file), 'utf8'));
  return `## ${title}\n\n${table(['Construct', 'Inputs', ...ENGINES, 'Why'], rows.map(tableRow))}`;
}

const request = { paths: ['corpus'], cwd: packagePath(), config: false, baseline: false, alternatives: false } as const;
const result = await gate(request);
// The corpus states no expectation of these, so they only fill their columns.
const others = ENGINES.filter((name) => !result.patterns.some(({ results }) => results.some(({ to }) => to === name)));
const { patterns: onOthers } = await gate({ ...request, to: others });
for (const [index, row] of result.patterns.entries()) row.results.push(...onOthers[index].results);
const files = [...new Set(result.patterns.map(({ file }) => file))];
const sections = files.map((file) =>
  section(
    file,
    result.patterns.filter((row) => row.file === file),
  ),
);
const page = `${[INTRODUCTION, ...sections].join('\n\n')}\n`;

if (result.summary.exitStatus !== 0) {
  process.stderr.write(await renderGateReport(result, 'text'));
  process.exitCode = result.summary.exitStatus;
} else if (!process.argv.includes('--check')) {
  writeFileAtomic(PAGE, page);
} else if (!existsSync(PAGE) || readFileSync(PAGE, 'utf8') !== page) {
  console.error('docs/compatibility.md is stale; run npx tsx scripts/generate-compatibility.ts');
  const stored = new Set(existsSync(PAGE) ? readFileSync(PAGE, 'utf8').split('\n') : []);
  for (const line of page.split('\n').filter((line) => !stored.has(line))) console.error(`now: ${line}`);
  process.exitCode = 1;
}
