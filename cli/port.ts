import { type Command, Option } from 'commander';
import { renderPort } from '../src/report/port.js';
import { INPUT_FORMATS } from '../src/sources/settings.js';
import type { PortRequest } from '../src/workflows/port/request.js';
import { COMPARISON, collect, collectList, Subcommand } from './options.js';
import { finish, styleFor } from './output.js';
import { createProgress } from './progress.js';

const EXAMPLES = `
Examples:
  rxport port lib --to rust --output src/patterns.rs --tests tests/patterns.rs
  rxport port regexes.yaml --key regex --from js --to go --output regexes.go.yaml
  rxport port openapi.yaml --to js,python,go,java --output dist/openapi.yaml --check

Exit status: 2 bad input, else 1 a pattern is not ported exactly, else 3 something stayed unknown, else 0.
With --check, 1 means that a file is not what port would write now.`;

export function register(program: Command): void {
  new Subcommand(program, 'port', EXAMPLES)
    .description('write the patterns of a library as a module for another engine, or rewrite those of a data file')
    .argument('<paths...>', 'files and folders')
    .requiredOption('--to <dialects>', 'the target; with several, each pattern gets one text for all', collectList)
    .option('-o, --output <file>', 'the module, or the copy of a data file (default: standard output)')
    .option('--tests <file>', "also write tests, with the answers of the source's engine")
    .option('--check', 'write nothing, and fail with a diff if the files are not up to date')
    .option('--force', 'replace a file that port did not write')
    .option('--strict', 'refuse a translation that leaves out any character, or that no real engine ran')
    .option('--from <dialect>', 'the dialect of the patterns in a data file (default: ruby)')
    .option('--key <name>', 'read the patterns under this key of a YAML or JSON file; may be repeated', collect)
    .shared('flagsKey')
    .option('--flags <letters>', 'the flags that the program gives every pattern of a data file')
    .addOption(new Option('--input-format <format>', 'read every file as this').choices(INPUT_FORMATS))
    .shared(...COMPARISON, 'seed', 'rubyEngine', 'format')
    .action(async (paths: string[], { format, ...options }: PortRequest & { format: string }) => {
      const { port } = await import('../src/workflows/port/run.js');
      const progress = createProgress('porting');
      const result = await port({ ...options, paths, onProgress: progress.update }).finally(progress.finish);
      const { text } = result.files[0] ?? {};
      const isCheck = Boolean(options.check);
      if (text !== undefined && format === 'text')
        process.stderr.write(renderPort(result, isCheck, styleFor(process.stderr)));
      finish(format, result, result.summary.exitStatus, (style) => text ?? renderPort(result, isCheck, style));
    });
}
