import { type Command, Option } from 'commander';
import { UsageError } from '../src/pattern/errors.js';
import { exists } from '../src/platform/node/file-tree.js';
import { readTextFile } from '../src/platform/node/read-text.js';
import { renderError } from '../src/report/error.js';
import { kafkaText } from '../src/report/kafka.js';
import type { KafkaFileRequest } from '../src/workflows/kafka/file.js';
import { kafkaPasted } from '../src/workflows/kafka/pasted.js';
import { CLIENT_RULES, USUAL_READERS } from '../src/workflows/kafka/readers.js';
import { CLIENTS, type KafkaResult, PROTOCOLS, READER_NAMES } from '../src/workflows/kafka/result.js';
import { parseTopicList, type TopicList } from '../src/workflows/kafka/topic-list.js';
import { collectList, Subcommand } from './options.js';
import { afterRawDiff, EXIT, exitStatusOf, finish, styleFor } from './output.js';
import { argumentText, type PatternOptions } from './pattern-argument.js';

type Options = Omit<KafkaFileRequest, 'topics' | 'path'> &
  Omit<PatternOptions, 'from'> & { topics?: string; format: string };

const EXAMPLES = `
Examples:
  rxport kafka karafka.rb --fix
  rxport kafka '/(us\\d\\d)\\.operational_events/'
  rxport kafka '/orders\\.(?!test|staging).+/' '/orders\\.eu.*/'
  rxport kafka --client librdkafka --protocol consumer '^orders'
  rxport kafka --client java 'orders\\.(?!test).+'
  kcat -b BROKER -L | rxport kafka '/.*(?<!-retry)$/' --topics -`;

export function register(program: Command): void {
  new Subcommand(program, 'kafka', EXAMPLES)
    .description('tell whether a Kafka subscription matches the topics that you mean, and fix it')
    .argument(
      '<patterns...>',
      'a routes file (.rb), the Karafka routes of one subscription group in their order, or subscriptions; - reads one from standard input',
    )
    .addOption(
      new Option('--client <client>', 'karafka by default; librdkafka stands for all its other bindings').choices(
        CLIENTS,
      ),
    )
    .addOption(new Option('--protocol <protocol>', 'ask only the readers of this protocol').choices(PROTOCOLS))
    .option(
      '--readers <names>',
      `whom to ask, with commas: ${READER_NAMES.join(', ')} (default: ${USUAL_READERS}; for Java, ${CLIENT_RULES.java.readers})`,
      collectList,
    )
    .option('--topics <file>', 'your topics: one a line, or from kafka-topics or kcat -L; - is standard input')
    .option('--blacklist', "the pattern is the value of librdkafka's topic.blacklist")
    .option('--fix', 'write the proved fixes into the routes file')
    .shared('dryRun')
    .option('--from <dialect>', 'the dialect that the pattern was written in (default: ruby; for Java, java)')
    .shared('flags', 'raw', 'seed', 'rubyEngine', 'format')
    .action(run);
}

async function run(args: string[], options: Options): Promise<void> {
  if ([...args, options.topics].filter((path) => path === '-').length > 1) {
    throw new UsageError('standard input can be read only once');
  }
  const path = options.raw ? undefined : args.find(namesFile);
  if (path && args.length > 1) throw new UsageError(`${path} is a routes file, and is checked by itself`);
  if (!path && (options.fix || options.dryRun)) throw new UsageError('--fix and --dry-run need a routes file');
  const list = options.topics === undefined ? undefined : await readTopics(options.topics);
  const illegalTopics = list?.illegal.length ? list.illegal : undefined;
  const settings = { ...options, topics: list?.topics };
  if (path) return runFile({ ...settings, path }, options.format, illegalTopics);
  const routes = await kafkaPasted(await Promise.all(args.map(argumentText)), settings);
  const { results } = routes;
  const json = { ...(results.length === 1 ? results[0] : routes), illegalTopics };
  finish(options.format, json, illegalTopics ? EXIT.badInput : statusOf(results), (style) => kafkaText(results, style));
}

/** `orders.rb` could be a pattern too, but nobody means that. */
function namesFile(argument: string): boolean {
  return /\.rb$/.test(argument) && (exists(argument) || !/[\\^*+?[(|]/.test(argument));
}

async function runFile(request: KafkaFileRequest, format: string, illegalTopics?: TopicList['illegal']): Promise<void> {
  const { kafkaFile } = await import('../src/workflows/kafka/file.js');
  const { kafkaFileText } = await import('../src/report/kafka-file.js');
  const result = await kafkaFile(request);
  const isBad = illegalTopics || result.errors.length > 0;
  const status = isBad ? EXIT.badInput : exitStatusOf(...result.routes.map((route) => route.status));
  finish(format, { ...result, illegalTopics }, status, (style) => kafkaFileText(afterRawDiff(result), style));
}

/** An illegal name is reported at once; the rest are still checked. */
async function readTopics(path: string): Promise<TopicList> {
  const origin = path === '-' ? 'standard input' : path;
  const list = parseTopicList(await readTextFile(path), origin);
  for (const { name, line, fault } of list.illegal) {
    const error = new UsageError(
      `line ${line} of ${origin}: ${JSON.stringify(name.slice(0, 80))} is not a topic name: ${fault}`,
    );
    process.stderr.write(renderError(error, styleFor(process.stderr)));
  }
  return list;
}

function statusOf(results: readonly KafkaResult[]): number {
  if (results.some(({ findings }) => findings.some(({ severity }) => severity === 'error'))) return EXIT.failed;
  return results.every(({ portable }) => portable) ? EXIT.fine : EXIT.unknown;
}
