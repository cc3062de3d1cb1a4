// What a caller may ask for: its checks and its defaults.
import { DIALECTS, type Dialect, type DialectName, dialectNamed } from '../../dialects/registry.js';
import type { Engine } from '../../engines/engine.js';
import { getEngine } from '../../engines/index.js';
import { UsageError } from '../../pattern/errors.js';
import type { PatternText } from '../../pattern/settings.js';
import type { RubyEngine } from '../request.js';
import type { Trials } from './agreement.js';
import { faultOfName } from './names.js';
import { READERS } from './readers.js';
import { CLIENTS, type Client, PROTOCOLS, type Protocol, READER_NAMES, type ReaderName } from './result.js';

export interface KafkaSettings {
  /** Default `karafka`. */
  client?: Client;
  /** The dialect that the author had in mind; Karafka's is always `ruby`, the default. */
  from?: DialectName;
  /** Only the readers of this protocol; all three by default. */
  protocol?: Protocol;
  /** Only these readers. */
  readers?: readonly ReaderName[];
  /** Real topic names, to be run on every reader. */
  topics?: readonly string[];
  seed?: number;
  rubyEngine?: RubyEngine;
}

export interface KafkaRequest extends KafkaSettings {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
}

export type GivenPattern = Pick<KafkaRequest, 'pattern' | 'flags'>;

export interface Settings extends Trials {
  client: Client;
  from: Dialect;
  readers: ReaderName[];
  /** Names among the given topics that Kafka would refuse, with the reason. */
  illegal: { name: string; fault: string }[];
  engineOf(dialect: Dialect): Engine;
}

export function settingsOf(given: KafkaSettings): Settings {
  const client = oneOf('client', given.client ?? 'karafka', CLIENTS);
  const from = dialectNamed(given.from ?? 'ruby');
  if (client === 'karafka' && from !== DIALECTS.ruby) {
    throw new UsageError(`a Karafka route is a Ruby regexp; a pattern in ${from.title} needs the client librdkafka`);
  }
  const protocol = given.protocol === undefined ? undefined : oneOf('protocol', given.protocol, PROTOCOLS);
  const wanted = listOf('readers', given.readers ?? READER_NAMES).map((name) => oneOf('reader', name, READER_NAMES));
  const readers = READER_NAMES.filter(
    (name) => wanted.includes(name) && (!protocol || READERS[name].protocol === protocol),
  );
  if (readers.length === 0) throw new UsageError('the protocol and the list of readers leave no reader to ask');
  const names = [...new Set(listOf('topics', given.topics ?? []))].map((name) => ({ name, fault: faultOfName(name) }));
  return {
    client,
    from,
    readers,
    seed: given.seed,
    topics: names.flatMap(({ name, fault }) => (fault ? [] : name)),
    illegal: names.flatMap(({ name, fault }) => (fault ? { name, fault } : [])),
    engineOf: ({ engine }) => getEngine(engine === 'ruby' && given.rubyEngine === 'cruby' ? 'cruby' : engine),
  };
}

export function textOf(given: GivenPattern): PatternText {
  const { pattern, flags = '' } = given ?? {};
  if (typeof pattern !== 'string' || typeof flags !== 'string')
    throw new UsageError('pattern and flags must be strings');
  return { pattern, flags };
}

function oneOf<Choice extends string>(what: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((each) => each === String(value).trim().toLowerCase());
  if (!choice) throw new UsageError(`unknown ${what} '${value}'; it must be one of ${choices.join(', ')}`);
  return choice;
}

function listOf(what: string, value: readonly string[]): readonly string[] {
  if (Array.isArray(value) && value.every((item) => typeof item === 'string')) return value;
  throw new UsageError(`${what} must be a list of strings`);
}
