import { type Command, Option } from 'commander';
import { dialectNamed, nameOf } from '../src/dialects/registry.js';
import { UsageError } from '../src/pattern/errors.js';
import { equivText } from '../src/report/equiv.js';
import type { EquivRequest, EquivSide } from '../src/workflows/equiv/request.js';
import { equiv } from '../src/workflows/equiv/run.js';
import { compareOption, Subcommand } from './options.js';
import { exitStatusOf, finish } from './output.js';
import { patternArgument } from './pattern-argument.js';

interface Options extends Pick<EquivRequest, 'compare' | 'alphabet' | 'mode' | 'locale' | 'seed' | 'rubyEngine'> {
  from: string;
  fromA?: string;
  fromB?: string;
  flags?: string;
  flagsA?: string;
  flagsB?: string;
  raw?: boolean;
  format: string;
}

const EXAMPLES = `
Examples:
  rxport equiv '/\\A\\h+\\z/' '^[0-9a-fA-F]+$' --from-b re2
  rxport equiv '^(?!tmp-).+' '^[^t].*' --from js --alphabet topic
  rxport equiv '\\w+|\\W' '[\\s\\S]' --mode all
  rxport equiv '(a|ab)(b?)' '(ab?)(b?)' --compare captures

Exit status: 0 the same, 1 not the same, 2 bad usage or an invalid pattern, 3 unknown.`;

export function register(program: Command): void {
  new Subcommand(program, 'equiv', EXAMPLES)
    .description('tell whether two patterns match the same inputs, and show where they do not')
    .argument('<a>', 'a pattern or a literal; - reads it from standard input')
    .argument('<b>', 'the pattern to hold it against')
    .addOption(new Option('--from <dialect>', 'the dialect of both patterns').default('ruby'))
    .option('--from-a <dialect>', 'the dialect of A')
    .option('--from-b <dialect>', 'the dialect of B')
    .option('--flags <letters>', 'flags for both, added to those of a literal')
    .option('--flags-a <letters>', 'flags for A, instead of --flags')
    .option('--flags-b <letters>', 'flags for B, instead of --flags')
    .shared('raw')
    .addOption(compareOption('match; span in the modes offset and sticky'))
    .shared('mode', 'alphabet', 'locale', 'seed', 'rubyEngine', 'format')
    .action(async (first: string, second: string, options: Options, command: Command) => {
      if (first === '-' && second === '-') throw new UsageError('only one pattern can come from standard input');
      const side = async (argument: string, letter: 'A' | 'B'): Promise<EquivSide> => {
        const from = () => options[`from${letter}`] ?? options.from;
        const given = { from: from(), flags: options[`flags${letter}`] ?? options.flags, raw: options.raw };
        const text = await patternArgument(argument, given, command, `from${letter}`);
        return { ...text, from: nameOf(dialectNamed(from())) };
      };
      const [a, b] = [await side(first, 'A'), await side(second, 'B')];
      const { compare, alphabet, mode, locale, seed, rubyEngine } = options;
      const result = await equiv({ a, b, compare, alphabet, mode, locale, seed, rubyEngine });
      finish(options.format, result, exitStatusOf(result.verdict), (style) => equivText(result, style));
    });
}
