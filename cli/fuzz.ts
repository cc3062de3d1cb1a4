import type { Command } from 'commander';
import { visible } from '../src/pattern/visible.js';
import { renderFuzz } from '../src/report/fuzz.js';
import { DEFAULT_RUNS, type FuzzRequest } from '../src/workflows/fuzz/request.js';
import { fuzz } from '../src/workflows/fuzz/run.js';
import { checkCorpusName, saveFinds } from '../src/workflows/fuzz/save.js';
import {
  alphabetOption,
  collectList,
  compareOption,
  flagsOption,
  formatOption,
  fromOption,
  integer,
  modeOption,
  rawOption,
  rubyEngineOption,
  seedOption,
  toFlagsOption,
  toModeOption,
  USUAL_TARGETS,
} from './options.js';
import { EXIT, finish } from './output.js';
import { type PatternOptions, patternArgument } from './pattern-argument.js';
import { createProgress } from './progress.js';

type Options = FuzzRequest & PatternOptions & { save?: string; format: string };

const EXAMPLES = `
Examples:
  rxport fuzz '/^\\w+\\s.$/' --to rust,js
  rxport fuzz --from js --to re2 --runs 2000 --seed 7
  rxport fuzz --to posix --alphabet printable --save finds.jsonl`;

export function register(program: Command): void {
  program
    .command('fuzz')
    .description('search at random for inputs, or for patterns and inputs, on which engines disagree')
    .argument('[pattern]', 'the pattern, a Ruby or JavaScript literal, or - for standard input')
    .addOption(fromOption())
    .option('--to <dialects>', `targets, with commas (default: ${USUAL_TARGETS})`, collectList)
    .option(
      '--runs <n>',
      `inputs to draw (default: ${DEFAULT_RUNS.inputs}), or without a pattern, patterns (${DEFAULT_RUNS.patterns})`,
      integer,
    )
    .option('--save <file>', 'add the finds to a .jsonl corpus for gate')
    .addOption(seedOption())
    .addOption(compareOption())
    .addOption(alphabetOption())
    .addOption(modeOption())
    .addOption(toModeOption())
    .addOption(toFlagsOption())
    .addOption(flagsOption())
    .addOption(rawOption())
    .addOption(rubyEngineOption())
    .addOption(formatOption())
    .addHelpText('after', EXAMPLES)
    .action(async (argument: string | undefined, options: Options, command: Command) => {
      if (options.save !== undefined) checkCorpusName(options.save);
      const text = argument === undefined ? {} : await patternArgument(argument, options, command);
      const progress = createProgress('fuzz');
      const result = await fuzz({ ...options, ...text, onProgress: progress.update }).finally(progress.finish);
      const status = result.causes.length > 0 ? EXIT.failed : result.unknown.length > 0 ? EXIT.unknown : EXIT.fine;
      // The report is printed even if saving fails, and the finds are saved even if the pipe is closed.
      try {
        if (options.save === undefined) return;
        const added = await saveFinds(options.save, result);
        process.stderr.write(`new entries in ${visible(options.save)}: ${added}\n`);
      } finally {
        finish(options.format, result, status, (style) => renderFuzz(result, style));
      }
    });
}
