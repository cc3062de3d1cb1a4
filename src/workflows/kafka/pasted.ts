// What a pasted line says beyond its pattern: `Pattern.compile(…)` and `topics.regex=…` are the Java client's.
import { type Pasted, readPasted } from '../../sources/pasted.js';
import { CLIENT_RULES } from './readers.js';
import type { KafkaSettings } from './request.js';
import type { Client } from './result.js';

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
