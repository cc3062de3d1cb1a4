// What a caller may ask for: its checks and its defaults.
import { engineFor } from '../../dialects/profiles/engine.js';
import { DIALECTS, type Dialect, type DialectName, dialectNamed } from '../../dialects/registry.js';
import type { Engine } from '../../engines/engine.js';
import { UsageError } from '../../pattern/errors.js';
import type { PatternText } from '../../pattern/settings.js';
import { asRequested, type RubyEngine } from '../request.js';
import type { Trials } from './agreement.js';
import { faultOfName } from './names.js';
import { CLIENT_RULES, READERS } from './readers.js';
import { CLIENTS, type Client, PROTOCOLS, type Protocol, READER_NAMES, type ReaderName } from './result.js';

export interface KafkaSettings {
  /** Default `karafka`. */
  client?: Client;
  /** The dialect that the author had in mind; by default `java` for that client, else `ruby`. Karafka's is always `ruby`. */
  from?: DialectName;
  /** Only the readers of this protocol. */
  protocol?: Protocol;
  /** Default `glibc`, `musl` and `broker`; for the Java client, `java` and `broker`. */
  readers?: readonly ReaderName[];
  /** The pattern is the value of librdkafka's `topic.blacklist`, and no subscription. */
  blacklist?: boolean;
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

export interface GivenPattern extends Pick<KafkaRequest, 'pattern' | 'flags'> {
  /** Karafka routes shadow each other only within one subscription group. By default all are in the same. */
  subscriptionGroup?: string;
}

export interface ResolvedRequest extends Trials {
  /** Whose rules hold. Those of a blacklist are librdkafka's, whoever sets it. */
  client: Client;
  /** The client that sets the blacklist, if the pattern is one. */
  blacklist?: Client;
  from: Dialect;
  readers: ReaderName[];
  /** The builds of librdkafka that must compile a subscription before it goes to the broker. */
  builds: ReaderName[];
  /** Names among the given topics that Kafka would refuse, with the reason. */
  illegal: { name: string; fault: string }[];
  engineOf(dialect: Dialect): Engine;
}

export function settingsOf(given: KafkaSettings): ResolvedRequest {
  const named = oneOf('client', given.client ?? 'karafka', CLIENTS);
  if (given.blacklist && (named === 'java' || given.protocol === 'consumer')) {
    throw new UsageError('only librdkafka has a topic.blacklist, and only under the classic protocol');
  }
  const client = given.blacklist ? 'librdkafka' : named;
  const from = sourceDialect(given.from ?? CLIENT_RULES[client].from);
  if (client === 'karafka' && from.name !== 'ruby') {
    throw new UsageError(`a Karafka route is a Ruby regexp; a pattern in ${from.title} needs the client librdkafka`);
  }
  const asked = given.blacklist ? 'classic' : given.protocol;
  const protocol = asked === undefined ? undefined : oneOf('protocol', asked, PROTOCOLS);
  const wanted = listOf('readers', given.readers ?? CLIENT_RULES[client].readers).map((name) =>
    oneOf('reader', name, READER_NAMES),
  );
  const readers = READER_NAMES.filter(
    (name) =>
      wanted.includes(name) &&
      !(given.blacklist && name === 'java') &&
      (!protocol || (READERS[name].protocol ?? protocol) === protocol),
  );
  if (readers.length === 0) throw new UsageError('the protocol and the list of readers leave no reader to ask');
  const builds = wanted.filter((name) => READERS[name].protocol === 'classic');
  const names = [...new Set(listOf('topics', given.topics ?? []))].map((name) => ({ name, fault: faultOfName(name) }));
  return {
    client,
    ...(given.blacklist && { blacklist: named }),
    from,
    readers,
    builds: builds.length > 0 ? builds : ['glibc', 'musl'],
    seed: given.seed,
    topics: names.flatMap(({ name, fault }) => (fault ? [] : name)),
    illegal: names.flatMap(({ name, fault }) => (fault ? { name, fault } : [])),
    engineOf: (dialect) => engineFor(asRequested({ rubyEngine: given.rubyEngine }, dialect)),
  };
}

export function textOf(given: GivenPattern): PatternText {
  const { pattern, flags = '' } = given ?? {};
  if (typeof pattern !== 'string' || typeof flags !== 'string')
    throw new UsageError('pattern and flags must be strings');
  return { pattern, flags };
}

/** A profile says where a pattern goes, and here that is Kafka. Go clients' patterns are RE2's. */
function sourceDialect(name: string): Dialect {
  const dialect = dialectNamed(name);
  if (!dialect.host) return dialect;
  if (/^go(lang)?$/i.test(name.trim())) return DIALECTS.re2;
  throw new UsageError(`${name} is a profile; name the dialect that the pattern is written in, ${dialect.name}`);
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
