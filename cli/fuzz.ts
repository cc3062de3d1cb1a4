import type { Command } from 'commander';
import { visible } from '../src/pattern/visible.js';
import { renderFuzz } from '../src/report/fuzz.js';
import { DEFAULT_RUNS, type FuzzRequest } from '../src/workflows/fuzz/request.js';
import { fuzz } from '../src/workflows/fuzz/run.js';
import { checkCorpusName, saveFinds } from '../src/workflows/fuzz/save.js';
import { collectList, integer, Subcommand, USUAL_TARGETS } from './options.js';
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
  new Subcommand(program, 'fuzz', EXAMPLES)
    .description('search at random for inputs, or for patterns and inputs, on which engines disagree')
    .argument('[pattern]', 'the pattern, a Ruby or JavaScript literal, or - for standard input')
    .shared('from')
    .option('--to <dialects>', `targets, with commas (default: ${USUAL_TARGETS})`, collectList)
    .option(
      '--runs <n>',
      `inputs to draw (default: ${DEFAULT_RUNS.inputs}), or without a pattern, patterns (${DEFAULT_RUNS.patterns})`,
      integer,
    )
    .option('--save <file>', 'add the finds to a .jsonl corpus for gate')
    .shared('seed', 'compare', 'alphabet', 'mode', 'toMode', 'toFlags', 'flags', 'raw', 'rubyEngine', 'format')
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
