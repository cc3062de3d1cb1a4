import { once } from 'node:events';
import { type Command, Option } from 'commander';
import { UsageError } from '../src/pattern/errors.js';
import { startsAnywhere } from '../src/pattern/settings.js';
import { matchJson, matchText } from '../src/report/match.js';
import { matchSetText } from '../src/report/match-set.js';
import type { MatchRequest } from '../src/workflows/match/request.js';
import { match } from '../src/workflows/match/run.js';
import { readSubjects } from '../src/workflows/match/subject-files.js';
import { collect, collectList, integer, Subcommand, USUAL_TARGETS } from './options.js';
import { exitStatusOf, styleFor } from './output.js';
import { patternArgument } from './pattern-argument.js';

interface Options extends Omit<MatchRequest, 'pattern' | 'subjects'> {
  set?: string;
  file?: string[];
  lines?: boolean;
  timeout?: number;
  raw?: boolean;
  format: string;
}

const CHUNK_LENGTH = 65_536;
const FOR_ONE_PATTERN = ['all', 'offset', 'context', 'maxErrors', 'maxInsertions', 'maxDeletions', 'maxSubstitutions'];

const EXAMPLES = `
Examples:
  rxport match '/(us\\d\\d)\\./' us01.events usdd.events
  rxport match 'receive' 'we recieve it' --on tre --max-errors 2
  rxport match 'a\\{2\\}' aa --on oniguruma:grep,oniguruma:perl
  rxport match --set routes.txt /users/7 /users/me
  rxport match '/\\x89PNG/n' --file logo.png --alphabet bytes
  rxport match 'a*' baac --all --on js,rust
  rxport match '/\\bERROR\\b/' --file app.log --all --context 20
  rxport match 'orders\\..+' --file topics.txt --lines --mode full`;

export function register(program: Command): void {
  new Subcommand(program, 'match', EXAMPLES)
    .description("run a pattern on several engines, and show each one's answer")
    .argument('[pattern]', 'a pattern or a literal; - reads it from standard input; left out with --set')
    .argument('[subjects...]', 'the texts to search')
    .shared('from')
    .option(
      '--on <dialects>',
      `the engines to run, with commas (default: the source, then ${USUAL_TARGETS})`,
      collectList,
    )
    .addOption(
      new Option('--set <file>', 'run the patterns of a file as a set, and show the members that match').conflicts(
        FOR_ONE_PATTERN,
      ),
    )
    .option('--all', 'every match, not only the first')
    .option('--offset <n>', 'with --mode offset or sticky: where to start (default: at each place in turn)', integer)
    .option('--context <n>', 'show this many characters around each match', integer)
    .option('--file <path>', 'use a file, text or binary, as a subject; - is standard input (may be repeated)', collect)
    .option('--lines', 'use each line of the files as a subject')
    .option('--max-errors <n>', 'let TRE find a match with this many errors', integer)
    .option('--max-insertions <n>', 'of those, at most this many characters too many', integer)
    .option('--max-deletions <n>', 'at most this many missing', integer)
    .option('--max-substitutions <n>', 'at most this many wrong', integer)
    .option('--timeout <ms>', "each engine's time limit", integer)
    .shared('mode')
    .addOption(
      new Option('--alphabet <name>', 'with bytes, each engine runs in its mode for bytes').choices([
        'unicode',
        'bytes',
      ]),
    )
    .shared('locale', 'flags', 'raw', 'rubyEngine', 'format')
    .action(run);
}

async function run(first: string | undefined, rest: string[], options: Options, command: Command): Promise<void> {
  const { set, file: files = [], lines = false, all = false, format, timeout: timeoutMs } = options;
  const argument = set ?? first;
  const given = set !== undefined && first !== undefined ? [first, ...rest] : rest;
  if (argument === undefined) throw new UsageError('give a pattern, or --set');
  if (given.length + files.length === 0) throw new UsageError('give a subject after the pattern, or --file');
  if (lines && files.length === 0) throw new UsageError('--lines needs --file');
  if ([argument, ...files].filter((path) => path === '-').length > 1) {
    throw new UsageError('standard input can be read only once');
  }
  const asBytes = options.alphabet === 'bytes';
  if (asBytes && given.some((subject) => subject.includes('\ufffd'))) {
    throw new UsageError('an argument cannot carry bytes that are not UTF-8; give them with --file');
  }
  const style = styleFor(process.stdout);
  const text = set === undefined ? await patternArgument(argument, options, command) : undefined;
  const request = { ...options, subjects: [...given, ...(await readSubjects(files, lines, asBytes))], timeoutMs };
  const result = text
    ? await match({ ...request, ...text })
    : await (await import('../src/workflows/match/set/file.js')).matchSetFile(argument, request);
  process.exitCode = exitStatusOf(result.verdict);
  if (format === 'json') return printLines(matchJson(result));
  await printLines(
    'patterns' in result
      ? matchSetText(result, style)
      : matchText(result, all || startsAnywhere(options.mode ?? 'search'), style),
  );
}

async function printLines(lines: Iterable<string>): Promise<void> {
  let chunk = '';
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    if (!process.stdout.write(chunk)) await once(process.stdout, 'drain');
    chunk = '';
  }
  process.stdout.write(chunk);
}
