import { extname, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { UsageError } from '../src/pattern/errors.js';
import { writeFileAtomic } from '../src/platform/node/write-atomic.js';
import { REPORT_FORMATS, type ReportFormat, renderGateReport } from '../src/report/gate/index.js';
import { READ_KINDS } from '../src/sources/kinds.js';
import { INPUT_FORMATS } from '../src/sources/settings.js';
import type { GateRequest } from '../src/workflows/gate/request.js';
import type { GateResult } from '../src/workflows/gate/result.js';
import { COMPARISON, collect, collectList, integer, Subcommand, USUAL_TARGETS } from './options.js';
import { afterRawDiff, styleFor } from './output.js';
import { createProgress } from './progress.js';

interface Report {
  format: ReportFormat;
  /** `-` is standard output. */
  file: string;
}

interface GateOptions extends GateRequest {
  format?: ReportFormat;
  output?: string;
  report?: Report[];
  merge?: boolean;
  verbose?: boolean;
}

const FORMAT_BY_EXTENSION: Record<string, ReportFormat> = {
  '.json': 'json',
  '.sarif': 'sarif',
  '.xml': 'junit',
  '.md': 'markdown',
  '.html': 'html',
};

const EXAMPLES = `
Examples:
  rxport gate lib --to re2,rust
  rxport gate regexes.yaml --key regex --from js --to re2 --alphabet printable
  rxport gate --fix --dry-run
  rxport gate --accept line-anchor --update-baseline
  rxport gate --format github --report sarif=rxport.sarif --report html=rxport.html
  rxport gate --shard 1/2 --report json=1.json
  rxport gate --merge 1.json 2.json

Exit status: 2 bad input, else 1 a pattern fails, else 3 something stayed unknown, else 0.`;

export function register(program: Command): void {
  new Subcommand(program, 'gate', EXAMPLES)
    .description('check every pattern of a corpus or a source tree, for CI')
    .argument('[paths...]', "files and folders, or - for standard input (default: the config's paths, else .)")
    .option('--to <dialects>', `the targets, with commas (default: ${USUAL_TARGETS})`, collectList)
    .option('--from <dialect>', 'the dialect of corpus entries that name none (default: ruby)')
    .shared(...COMPARISON)
    .option('--key <name>', "read the patterns under this key of someone else's YAML or JSON; may be repeated", collect)
    .shared('flagsKey')
    .option('--flags <letters>', 'flags, added to those of each entry of a corpus or under a --key')
    .option('--read <kinds>', `also read these, with commas: all, ${READ_KINDS.join(', ')}`, collectList)
    .option(
      '--edition <n>',
      '2 also reads new places and constants of other files, and takes the mode from the call',
      integer,
    )
    .option('--crossing', 'with no --to, check only the patterns that other engines read, against those')
    .addOption(new Option('--input-format <format>', 'read every file as this').choices(INPUT_FORMATS))
    .option('--raw', 'in a text file, read a line as it is even if it looks like a literal')
    .option('--allow-empty', 'let a path with no patterns pass')
    .option('--accept <codes>', 'causes that fail no pattern, with commas; may be repeated', collectList)
    .option('--fix', 'write the neutral spellings into the files')
    .shared('dryRun')
    .option('--cache', 'keep the outcomes in .rxport-cache, and check only what is new')
    .option('-v, --verbose', 'list every skipped pattern, stale entry and detail')
    .option('--config <file>', 'the config file (default: the nearest rxport.config.yaml or .json)')
    .option('--no-config', 'use no config file')
    .option('--baseline <file>', 'the known failures (default: rxport-baseline.json, if it exists)')
    .option('--no-baseline', 'use no baseline')
    .option('--update-baseline', "record today's failures, so that only new ones fail")
    .addOption(
      new Option('--format <format>', "the form of the output (default: text, or by --output's name)").choices(
        REPORT_FORMATS,
      ),
    )
    .option('-o, --output <file>', 'write the output there, and the text report to standard output')
    .option('--report <format=file>', 'also write this report; may be repeated', collectReport)
    .option('-j, --jobs <n>', 'how many workers (default: by the cores and the size of the job)', integer)
    .option('--shard <i/n>', 'check only this part of the patterns')
    .addOption(
      new Option('--merge', "join the shards' JSON reports, given as the paths").conflicts([
        'shard',
        'updateBaseline',
        'fix',
        'dryRun',
        'accept',
      ]),
    )
    .shared('seed', 'rubyEngine', 'strict')
    .action(run);
}

async function run(
  paths: string[],
  { format, output, report = [], merge, verbose, ...request }: GateOptions,
): Promise<void> {
  const reports = [{ format: format ?? formatOfFile(output), file: output ?? '-' }, ...report];
  const files = reports.filter(({ file }) => file !== '-');
  checkDestinations(files, [...paths, request.config, request.baseline]);
  const translations = await translationsShownBy(reports, verbose);
  const result = merge ? await mergeReports(paths) : await runGate({ ...request, paths, translations });
  process.exitCode = result.summary.exitStatus;
  // Files come first, as a closed pipe ends the process; one that cannot be written costs no other report.
  const failures: unknown[] = [];
  for (const { format: each, file } of files) {
    await renderGateReport(result, each, { verbose })
      .then((text) => writeFileAtomic(file, text))
      .catch((error) => failures.push(error));
  }
  const shown = reports.findLast(({ file }) => file === '-')?.format ?? 'text';
  const rest = shown === 'text' ? afterRawDiff(result) : result;
  process.stdout.write(await renderGateReport(rest, shown, { style: styleFor(process.stdout), verbose }));
  if (failures.length > 0) throw failures[0];
}

async function translationsShownBy(reports: Report[], verbose?: boolean): Promise<GateRequest['translations']> {
  if (reports.some(({ format }) => format === 'json' || format === 'html')) return true;
  if (verbose || reports.some(({ format }) => format !== 'text')) return 'failing';
  return (await import('../src/report/gate/text.js')).detailedPatterns;
}

async function runGate(request: GateRequest): Promise<GateResult> {
  const { gate } = await import('../src/workflows/gate/run.js');
  const progress = createProgress('checking');
  return gate({ ...request, onProgress: progress.update }).finally(progress.finish);
}

async function mergeReports(paths: string[]): Promise<GateResult> {
  const { mergeGateResults, readGateResult } = await import('../src/workflows/gate/shards.js');
  return mergeGateResults(await Promise.all(paths.map(readGateResult)));
}

function checkDestinations(reports: Report[], inputs: (string | false | undefined)[]): void {
  const taken = new Set(inputs.flatMap((path) => (path ? resolve(path) : [])));
  for (const { file } of reports) {
    if (taken.has(resolve(file)))
      throw new UsageError(`${file} would be overwritten: it is an input or another report`);
    taken.add(resolve(file));
  }
}

function formatOfFile(file = ''): ReportFormat {
  return FORMAT_BY_EXTENSION[extname(file).toLowerCase()] ?? 'text';
}

function collectReport(value: string, earlier: Report[] = []): Report[] {
  const [, name, file] = /^(\w+)[=:](.+)$/s.exec(value) ?? [];
  const format = REPORT_FORMATS.find((each) => each === name?.toLowerCase());
  if (!format) throw new InvalidArgumentError(`It must be FORMAT=FILE, with one of ${REPORT_FORMATS.join(', ')}.`);
  return [...earlier, { format, file }];
}
