// What an answer of `kafka` says that real clients will be assigned.
import { CLIENT_RULES } from '../../src/workflows/kafka/readers.js';
import type { KafkaResult, ReaderName, TopicRow } from '../../src/workflows/kafka/result.js';
import type { Subscription, Taken } from './clients.js';

export interface Claim extends Subscription {
  client: 'librdkafka' | 'java';
  about: 'verdict' | 'fix' | 'recipe';
  /** What is wrong, if the client was assigned these. */
  fault(taken: Taken): string | undefined;
}

type Way = Omit<Claim, 'pattern' | 'about' | 'fault'>;

function waysTo(reader: ReaderName, { client }: KafkaResult): Way[] {
  if (reader === 'glibc') return [{ client: 'librdkafka', protocol: 'classic' }];
  if (reader === 'java') {
    return (['classic', 'consumer'] as const).map((protocol) => ({ client: 'java', protocol, option: 'Pattern' }));
  }
  return [
    client === 'java'
      ? { client, protocol: 'consumer', option: 'SubscriptionPattern' }
      : { client: 'librdkafka', protocol: 'consumer' },
  ];
}

/** `result` must have a table of all the topics, and no readers but `glibc`, `broker` and `java`. */
export function claimsOf(result: KafkaResult): Claim[] {
  const { subscription, readers, fix, recipe, topics = [] } = result;
  const { prefix } = CLIENT_RULES[result.client];
  const names = (test: (row: TopicRow) => unknown): string[] =>
    topics
      .filter(test)
      .map(({ topic }) => topic)
      .sort();
  const unless = (expected: Taken) => (taken: Taken) =>
    String(taken) === String(expected) ? undefined : `expected [${expected}], assigned [${taken}]`;
  const meant = names((row) => row.meant);
  if (result.blacklist) {
    const hiding = (option: string, about: Claim['about'], expected: Taken): Claim => {
      return { client: 'librdkafka', protocol: 'classic', pattern: '^.*', option, about, fault: unless(expected) };
    };
    const shown = readers[0].verdict === 'rejected' ? 'rejected' : names((row) => !row.taken.glibc);
    const wanted = names((row) => !row.meant);
    return [hiding(subscription, 'verdict', shown), ...(fix ? [hiding(fix.pattern, 'fix', wanted)] : [])];
  }
  const compilesLocally = !readers.some(({ reader, verdict }) => reader === 'glibc' && verdict === 'rejected');
  const claims: Claim[] = [];
  for (const { reader, verdict, missed, mistaken } of readers) {
    const fault = (taken: Taken): string | undefined => {
      if (verdict !== 'differs') return unless(verdict === 'rejected' ? verdict : meant)(taken);
      const isShown = (!missed || !taken.includes(missed)) && (!mistaken || taken.includes(mistaken));
      return isShown ? unless(names((row) => row.taken[reader]))(taken) : `a witness is wrong: assigned [${taken}]`;
    };
    for (const way of waysTo(reader, result)) {
      if (way.client === 'librdkafka' && verdict === 'rejected' && compilesLocally) {
        // librdkafka keeps the broker's error to itself, and never joins. The Java client shows that there is one.
        const claim = { pattern: subscription, about: 'verdict', protocol: 'consumer' } as const;
        claims.push(
          { ...claim, client: 'librdkafka', fault: unless('silent') },
          { ...claim, client: 'java', option: 'SubscriptionPattern', fault },
        );
      } else if (verdict !== 'unknown') claims.push({ ...way, pattern: subscription, about: 'verdict', fault });
      if (fix) claims.push({ ...way, pattern: prefix + fix.pattern, about: 'fix', fault: unless(meant) });
      if (reader === 'glibc' && recipe?.blacklist) {
        claims.push({
          ...way,
          pattern: prefix + recipe.pattern,
          option: recipe.blacklist,
          about: 'recipe',
          fault: unless(meant),
        });
      }
    }
  }
  return claims;
}
