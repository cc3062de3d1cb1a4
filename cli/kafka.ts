import { type Command, Option } from 'commander';
import { UsageError } from '../src/pattern/errors.js';
import { readTextFile } from '../src/platform/node/read-text.js';
import { renderError } from '../src/report/error.js';
import { kafkaText } from '../src/report/kafka.js';
import { CLIENT_RULES, USUAL_READERS } from '../src/workflows/kafka/readers.js';
import type { KafkaSettings } from '../src/workflows/kafka/request.js';
import { CLIENTS, type KafkaResult, PROTOCOLS, READER_NAMES } from '../src/workflows/kafka/result.js';
import { kafkaRoutes } from '../src/workflows/kafka/run.js';
import { parseTopicList, type TopicList } from '../src/workflows/kafka/topic-list.js';
import { collectList, flagsOption, formatOption, rawOption, rubyEngineOption, seedOption } from './options.js';
import { EXIT, finish, styleFor } from './output.js';
import { type PatternOptions, patternArgument } from './pattern-argument.js';

type Options = Omit<KafkaSettings, 'topics'> & Omit<PatternOptions, 'from'> & { topics?: string; format: string };

const EXAMPLES = `
Examples:
  rxport kafka '/(us\\d\\d)\\.operational_events/'
  rxport kafka '/orders\\.(?!test|staging).+/' '/orders\\.eu.*/'
  rxport kafka --client librdkafka --protocol consumer '^orders'
  rxport kafka --client java 'orders\\.(?!test).+'
  kcat -b BROKER -L | rxport kafka '/.*(?<!-retry)$/' --topics -`;

export function register(program: Command): void {
  program
    .command('kafka')
    .description('tell whether a Kafka subscription matches the topics that you mean, and fix it')
    .argument(
      '<patterns...>',
      'the Karafka routes of one subscription group in their order, or subscriptions; - reads one from standard input',
    )
    .addOption(
      new Option('--client <client>', 'librdkafka stands for all its other bindings')
        .choices(CLIENTS)
        .default('karafka'),
    )
    .addOption(new Option('--protocol <protocol>', 'ask only the readers of this protocol').choices(PROTOCOLS))
    .option(
      '--readers <names>',
      `whom to ask, with commas: ${READER_NAMES.join(', ')} (default: ${USUAL_READERS}; for Java, ${CLIENT_RULES.java.readers})`,
      collectList,
    )
    .option('--topics <file>', 'your topics: one a line, or from kafka-topics or kcat -L; - is standard input')
    .option('--from <dialect>', 'the dialect that the pattern was written in (default: ruby; for Java, java)')
    .addOption(flagsOption())
    .addOption(rawOption())
    .addOption(seedOption())
    .addOption(rubyEngineOption())
    .addOption(formatOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(args: string[], options: Options): Promise<void> {
  if ([...args, options.topics].filter((path) => path === '-').length > 1) {
    throw new UsageError('standard input can be read only once');
  }
  const from = options.from ?? CLIENT_RULES[options.client ?? 'karafka'].from;
  const patterns = await Promise.all(args.map((argument) => patternArgument(argument, { ...options, from })));
  const list = options.topics === undefined ? undefined : await readTopics(options.topics);
  const routes = await kafkaRoutes(patterns, { ...options, topics: list?.topics });
  const { results } = routes;
  const illegalTopics = list?.illegal.length ? list.illegal : undefined;
  const json = { ...(results.length === 1 ? results[0] : routes), illegalTopics };
  finish(options.format, json, illegalTopics ? EXIT.badInput : statusOf(results), (style) => kafkaText(results, style));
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
