import { type Command, Option } from 'commander';
import { formFor, LITERAL_FORMS } from '../src/dialects/literals.js';
import { visible } from '../src/pattern/visible.js';
import { isFile } from '../src/platform/node/file-tree.js';
import { renderForTerminal, renderTranslation, renderTranslationNotes } from '../src/report/translate.js';
import { isOpenEnded } from '../src/translate/refusal.js';
import { type TranslateRequest, targetsOf } from '../src/workflows/translate/request.js';
import type { TranslateResult } from '../src/workflows/translate/result.js';
import { translate } from '../src/workflows/translate/run.js';
import { COMPARISON, chosenDialect, collectList, Subcommand } from './options.js';
import { EXIT, finish, styleFor } from './output.js';
import { type PatternOptions, patternArgument } from './pattern-argument.js';

type Options = Omit<TranslateRequest, 'pattern'> & PatternOptions & { format: string };

const EXAMPLES = `
Examples:
  rxport translate '/^\\h+$/' --to rust
  rxport translate '^\\d{5}' --from js --to python,go,java
  rxport translate '^(?!tmp-).+' --to re2 --compare match --alphabet topic
  rxport translate '/(?<year>\\d{4})/' --to js --replacement '[\\k<year>]' --as literal
  rxport translate '/\\s+(?!\\S)|\\s+/' --to go --mode all --as code`;

export function register(program: Command): void {
  new Subcommand(program, 'translate', EXAMPLES)
    .description('rewrite a pattern so that it means the same in another dialect')
    .argument('<pattern>', 'the pattern, a Ruby or JavaScript literal, or - for standard input')
    .shared('from')
    .requiredOption('--to <dialects>', 'the dialect to write; with several, one text that holds on all', collectList)
    .shared(...COMPARISON)
    .option('--strict', 'refuse a translation that leaves out exotic characters, or that no real engine ran')
    .option('--replacement <template>', 'translate this replacement template too; it is printed on a second line')
    .addOption(
      new Option(
        '--as <form>',
        "quote the result; literal is the target's own form, and code a function for the mode",
      ).choices(['literal', 'code', ...LITERAL_FORMS]),
    )
    .shared('flags', 'raw', 'seed', 'rubyEngine', 'format')
    .action(async (argument: string, options: Options, command: Command) => {
      if (!options.raw && /\.\w+$/.test(argument) && isFile(argument))
        process.stderr.write(
          `note: ${visible(argument)} is read as a pattern; for the patterns in that file, use rxport port\n`,
        );
      const text = await patternArgument(argument, options, command);
      const result = await translate({ ...options, ...text, from: chosenDialect(command) });
      const { to } = targetsOf(options);
      const asCode = options.as === 'code';
      const form = options.as && !asCode ? formFor(options.as, to) : undefined;
      const isText = options.format === 'text';
      const isTerminal = process.stdout.isTTY && !asCode;
      // On a terminal the literal shows the flags.
      const shownAs = form ?? (isTerminal && to.parseLiteral ? to.quotings[0].name : undefined);
      const [findings, offers] = renderTranslationNotes(result, text.pattern, to, shownAs, styleFor(process.stderr));
      if (isText) process.stderr.write(isTerminal ? findings : findings + offers);
      finish(options.format, result, statusOf(result, asCode), () => {
        if (asCode || !result.ok) return result.code ?? '';
        return isTerminal ? renderForTerminal(result, to) : renderTranslation(result);
      });
      if (isText && isTerminal) process.stderr.write(offers);
    });
}

function statusOf(result: TranslateResult, asCode: boolean): number {
  if (asCode ? result.code : result.ok) return EXIT.fine;
  return isOpenEnded(result.findings) ? EXIT.unknown : EXIT.failed;
}
