import type { Command } from 'commander';
import { dialectNamed } from '../src/dialects/registry.js';
import { renderCheck, targetLines } from '../src/report/check.js';
import type { CheckRequest } from '../src/workflows/check/request.js';
import { check } from '../src/workflows/check/run.js';
import { COMPARISON, chosenDialect, collect, collectList, Subcommand, USUAL_TARGETS } from './options.js';
import { exitStatusOf, finish, styleFor } from './output.js';
import { type PatternOptions, patternArgument } from './pattern-argument.js';
import { showMeanwhile } from './progress.js';

type Options = Omit<CheckRequest, 'pattern'> & PatternOptions & { input?: string[]; verbose?: boolean; format: string };

const EXAMPLES = `
Examples:
  rxport check '/(us\\d\\d)\\.operational_events/' --to posix
  rxport check '^\\w+$' --from js --to re2,rust --alphabet printable
  rxport check '/a.b/m' --to js --input 'a-b' --format json`;

export function register(program: Command): void {
  new Subcommand(program, 'check', EXAMPLES)
    .description('say whether the same text means the same on other engines')
    .argument('<pattern>', 'the pattern, a Ruby or JavaScript literal, or - for standard input')
    .shared('from')
    .option('--to <dialects>', `targets, with commas, or all (default: ${USUAL_TARGETS})`, collectList)
    .option('--input <text>', 'also try this input; may be repeated', collect)
    .option('--verbose', 'print every finding of every target, and translations of any length')
    .shared(...COMPARISON, 'flags', 'raw', 'seed', 'rubyEngine', 'strict', 'format')
    .action(async (argument: string, options: Options, command: Command) => {
      const text = await patternArgument(argument, options, command);
      // The verdicts are known long before what to write.
      let wipe = (): void => {};
      const onVerdicts: CheckRequest['onVerdicts'] = (rows) => {
        if (options.format === 'text')
          wipe = showMeanwhile(targetLines(rows, styleFor(process.stdout)), process.stdout);
      };
      const request = { ...options, ...text, from: chosenDialect(command), inputs: options.input, onVerdicts };
      const result = await check(request).finally(() => wipe());
      finish(options.format, result, exitStatusOf(...result.results.map(({ verdict }) => verdict)), (style) =>
        renderCheck(result, dialectNamed(options.from), style, options.verbose, text.flags),
      );
    });
}
