// What a caller may ask for: its checks and its defaults.
import { DIALECTS, type Dialect, type DialectName, dialectNamed } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import type { PatternText } from '../../pattern/settings.js';
import { asRequested, oneOf, type RubyEngine, text, texts } from '../request.js';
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
  /** On the engine that was asked for, as `from` is. */
  ruby: Dialect;
  readers: ReaderName[];
  /** The builds of librdkafka that must compile a subscription before it goes to the broker. */
  builds: ReaderName[];
  /** Names among the given topics that Kafka would refuse, with the reason. */
  illegal: { name: string; fault: string }[];
}

export function settingsOf(given: KafkaSettings): ResolvedRequest {
  const { rubyEngine } = given;
  const named = choice('client', given.client ?? 'karafka', CLIENTS);
  if (given.blacklist && (named === 'java' || given.protocol === 'consumer')) {
    throw new UsageError('only librdkafka has a topic.blacklist, and only under the classic protocol');
  }
  const client = given.blacklist ? 'librdkafka' : named;
  const from = sourceDialect(given.from ?? CLIENT_RULES[client].from);
  if (client === 'karafka' && from.name !== 'ruby') {
    throw new UsageError(`a Karafka route is a Ruby regexp; a pattern in ${from.title} needs the client librdkafka`);
  }
  const asked = given.blacklist ? 'classic' : given.protocol;
  const protocol = asked === undefined ? undefined : choice('protocol', asked, PROTOCOLS);
  const wanted = texts('readers', given.readers ?? CLIENT_RULES[client].readers).map((name) =>
    choice('reader', name, READER_NAMES),
  );
  const readers = READER_NAMES.filter(
    (name) =>
      wanted.includes(name) &&
      !(given.blacklist && name === 'java') &&
      (!protocol || (READERS[name].protocol ?? protocol) === protocol),
  );
  if (readers.length === 0) throw new UsageError('the protocol and the list of readers leave no reader to ask');
  const builds = wanted.filter((name) => READERS[name].protocol === 'classic');
  const names = [...new Set(texts('topics', given.topics ?? []))].map((name) => ({ name, fault: faultOfName(name) }));
  return {
    client,
    ...(given.blacklist && { blacklist: named }),
    from: asRequested({ rubyEngine }, from),
    ruby: asRequested({ rubyEngine }, DIALECTS.ruby),
    readers,
    builds: builds.length > 0 ? builds : ['glibc', 'musl'],
    seed: given.seed,
    topics: names.flatMap(({ name, fault }) => (fault ? [] : name)),
    illegal: names.flatMap(({ name, fault }) => (fault ? { name, fault } : [])),
  };
}

export function textOf(given: GivenPattern): PatternText {
  return { pattern: text('pattern', given?.pattern), flags: text('flags', given?.flags ?? '') };
}

/** A profile says where a pattern goes, and here that is Kafka. Go clients' patterns are RE2's. */
function sourceDialect(name: string): Dialect {
  const dialect = dialectNamed(name);
  if (!dialect.host) return dialect;
  if (/^go(lang)?$/i.test(name.trim())) return DIALECTS.re2;
  throw new UsageError(`${name} is a profile; name the dialect that the pattern is written in, ${dialect.name}`);
}

function choice<Choice extends string>(what: string, value: string, choices: readonly Choice[]): Choice {
  return oneOf(what, String(value).trim().toLowerCase(), choices);
}
