// What a pasted line says beyond its pattern: `Pattern.compile(…)` and `topics.regex=…` are the Java client's.
import { UsageError } from '../../pattern/errors.js';
import { type Pasted, readPasted } from '../../sources/pasted.js';
import { CLIENT_RULES } from './readers.js';
import type { KafkaSettings } from './request.js';
import type { Client } from './result.js';
import { kafkaRoutes } from './run.js';

export type Subscription = Pick<Pasted, 'pattern' | 'flags' | 'readAs'> &
  Pick<KafkaSettings, 'client' | 'from' | 'blacklist'>;

/** What `given` names beats what the text suggests. */
export function readSubscription(text: string, given: KafkaSettings & { flags?: string; raw?: boolean }): Subscription {
  const { flags, raw, blacklist } = given;
  const assumed = given.from ?? CLIENT_RULES[given.client ?? 'karafka'].from;
  const { holder, from, mode, readAs, ...read } = readPasted(text, { from: assumed, flags, raw, isForNames: true });
  const client = given.client ?? clientOf(holder, from);
  const isBlacklist = blacklist || holder?.endsWith('blacklist');
  return {
    ...read,
    ...(readAs && { readAs: client && !given.client && !isBlacklist ? `${readAs}, for the client ${client}` : readAs }),
    ...(client && { client }),
    ...((given.from ?? from) && { from: (given.from ?? from) as KafkaSettings['from'] }),
    ...(isBlacklist && { blacklist: true }),
  };
}

function clientOf(holder: string | undefined, from: string | undefined): Client | undefined {
  if (holder === undefined || holder.endsWith('blacklist')) return undefined;
  if (from) return from === 'java' ? 'java' : from === 'ruby' ? 'karafka' : 'librdkafka';
  // Connect, Flink, Logstash, Spark and Spring all hand such a setting to the Java client.
  return /regex|pattern/i.test(holder) ? 'java' : 'librdkafka';
}

/** `kafkaRoutes` for what people paste. Each result tells what its text was `readAs`. */
export async function kafkaPasted(texts: readonly string[], given: Parameters<typeof readSubscription>[1]) {
  const patterns = texts.map((text) => readSubscription(text, given));
  const kinds = new Set(patterns.map(({ client = 'karafka', blacklist }) => `${client} ${blacklist}`));
  if (kinds.size > 1) throw new UsageError('the patterns are not all for one client and setting; check them apart');
  const { portable, results } = await kafkaRoutes(patterns, { ...given, ...patterns[0] });
  return { portable, results: results.map((result, index) => ({ ...result, readAs: patterns[index].readAs })) };
}
