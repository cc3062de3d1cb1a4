import type { Command } from 'commander';
import { dialectNamed } from '../src/dialects/registry.js';
import { renderCheck, targetLines } from '../src/report/check.js';
import type { CheckRequest } from '../src/workflows/check/request.js';
import type { CheckResult } from '../src/workflows/check/result.js';
import { check } from '../src/workflows/check/run.js';
import * as shared from './options.js';
import { EXIT, finish, styleFor } from './output.js';
import { type PatternOptions, patternArgument } from './pattern-argument.js';
import { showMeanwhile } from './progress.js';

type Options = Omit<CheckRequest, 'pattern'> & PatternOptions & { input?: string[]; verbose?: boolean; format: string };

const EXAMPLES = `
Examples:
  rxport check '/(us\\d\\d)\\.operational_events/' --to posix
  rxport check '^\\w+$' --from js --to re2,rust --alphabet printable
  rxport check '/a.b/m' --to js --input 'a-b' --format json`;

export function register(program: Command): void {
  program
    .command('check')
    .description('say whether the same text means the same on other engines')
    .argument('<pattern>', 'the pattern, a Ruby or JavaScript literal, or - for standard input')
    .addOption(shared.fromOption())
    .option('--to <dialects>', `targets, with commas, or all (default: ${shared.USUAL_TARGETS})`, shared.collectList)
    .option('--input <text>', 'also try this input; may be repeated', shared.collect)
    .option('--verbose', 'print every finding of every target, and translations of any length')
    .addOption(shared.compareOption())
    .addOption(shared.alphabetOption())
    .addOption(shared.localeOption())
    .addOption(shared.modeOption())
    .addOption(shared.toModeOption())
    .addOption(shared.toFlagsOption())
    .addOption(shared.flagsOption())
    .addOption(shared.rawOption())
    .addOption(shared.seedOption())
    .addOption(shared.rubyEngineOption())
    .addOption(shared.strictOption())
    .addOption(shared.formatOption())
    .addHelpText('after', EXAMPLES)
    .action(async (argument: string, options: Options, command: Command) => {
      const text = await patternArgument(argument, options, command);
      // The verdicts are known long before what to write.
      let wipe = (): void => {};
      const onVerdicts: CheckRequest['onVerdicts'] = (rows) => {
        if (options.format === 'text')
          wipe = showMeanwhile(targetLines(rows, styleFor(process.stdout)), process.stdout);
      };
      const request = { ...options, ...text, from: shared.chosenDialect(command), inputs: options.input, onVerdicts };
      const result = await check(request).finally(() => wipe());
      finish(options.format, result, statusOf(result), (style) =>
        renderCheck(result, dialectNamed(options.from), style, options.verbose, text.flags),
      );
    });
}

function statusOf({ results }: CheckResult): number {
  if (results.some(({ verdict }) => verdict === 'differs' || verdict === 'rejected')) return EXIT.failed;
  return results.some(({ verdict }) => verdict === 'unknown') ? EXIT.unknown : EXIT.fine;
}
