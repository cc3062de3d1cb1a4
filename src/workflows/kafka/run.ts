// Will this subscription take the topics that its author means?

import { tryRead } from '../../dialects/read.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { PatternError, UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { agreementOf, type Examined, expectationOf, topicRows } from './agreement.js';
import { emptinessFindings, explain, lostFlags } from './explain.js';
import { findFix } from './fix.js';
import { isLegalName } from './names.js';
import { globAsSubscription, missingCaret, plainNameNote, plainNameSelector } from './plain-name.js';
import { CLIENT_RULES, selectorOf } from './readers.js';
import {
  type GivenPattern,
  type KafkaRequest,
  type KafkaSettings,
  type Settings,
  settingsOf,
  textOf,
} from './request.js';
import type { KafkaResult, KafkaRoutesResult } from './result.js';
import { Selector } from './selector.js';
import { shadowFindings } from './shadows.js';

export type { KafkaRequest, KafkaSettings } from './request.js';
export type * from './result.js';

export async function kafka(request: KafkaRequest): Promise<KafkaResult> {
  return (await kafkaRoutes([request], request)).results[0];
}

/** Several patterns of one consumer, in order. A Karafka route is also held against those before it. */
export async function kafkaRoutes(
  patterns: readonly GivenPattern[],
  given: KafkaSettings = {},
): Promise<KafkaRoutesResult> {
  if (!Array.isArray(patterns)) throw new UsageError('the patterns must be a list');
  const texts = patterns.map(textOf);
  const settings = settingsOf(given ?? {});
  const meanings = texts.map((text) => meaningOf(text, settings));
  const results: KafkaResult[] = [];
  for (const [index, meant] of meanings.entries()) {
    const result = await withCallLimit(() => examine(texts[index], meant, settings));
    if (settings.client === 'karafka') result.findings.push(...(await shadowFindings(meant, meanings.slice(0, index))));
    results.push(result);
  }
  return { portable: results.every(({ portable }) => portable), results };
}

function namesOneTopic({ pattern, flags }: PatternText, { client }: Settings): boolean {
  return flags === '' && isLegalName(CLIENT_RULES[client].prefix + pattern);
}

function meaningOf(text: PatternText, settings: Settings): Selector {
  if (namesOneTopic(text, settings)) return plainNameSelector(text.pattern);
  const { client, from } = settings;
  // `*.events` is no regex in any dialect, and can only be meant as a glob.
  const isGlob = client === 'librdkafka' && tryRead(from, text.pattern, text.flags) instanceof PatternError;
  const pattern = (isGlob && globAsSubscription(text.pattern)) || text.pattern;
  const meant = new Selector(from, settings.engineOf(from), { ...text, pattern }, CLIENT_RULES[client].meant);
  if (meant.reading instanceof Error) throw meant.reading;
  return meant;
}

async function examine(text: PatternText, meant: Selector, settings: Settings): Promise<KafkaResult> {
  const { client, from, topics } = settings;
  const subscription = CLIENT_RULES[client].prefix + text.pattern;
  const isRegex = subscription.startsWith('^');
  const examined: Examined[] = [];
  let needsFix = false;
  for (const reader of settings.readers) {
    const selector = isRegex ? selectorOf(reader, subscription) : plainNameSelector(subscription);
    const expected = expectationOf(meant, selector);
    const agreement = await agreementOf(meant, selector, settings, expected);
    examined.push({ selector, result: { reader, ...agreement } });
    // A reader that merely cannot run here is no reason to respell a pattern.
    needsFix ||= agreement.verdict === 'unknown' ? expected.kind !== 'same' : agreement.verdict !== 'portable';
  }
  const readers = examined.map(({ result }) => result);
  const portable = readers.every(({ verdict }) => verdict === 'portable');
  const causes = isRegex ? await explain(meant, client, examined) : plainNameFindings(text, meant, settings);
  const { fix, findings } = needsFix ? await findFix(meant, settings) : { fix: undefined, findings: [] };
  return {
    ...text,
    client,
    from: from.name,
    portable,
    subscription,
    readers,
    ...(fix && { fix }),
    findings: [
      ...causes,
      ...(await emptinessFindings(meant, settings.seed)),
      ...findings,
      ...settings.illegal.map(illegalTopic),
    ],
    ...(topics.length > 0 && { topics: await topicRows(topics, meant, examined) }),
  };
}

function plainNameFindings(text: PatternText, meant: Selector, settings: Settings): Finding[] {
  if (namesOneTopic(text, settings)) return [plainNameNote(text.pattern)];
  return [missingCaret(text), ...lostFlags(meant, settings.client)];
}

function illegalTopic({ name, fault }: Settings['illegal'][number]): Finding {
  return {
    code: 'illegal-topic',
    severity: 'warning',
    message: `${JSON.stringify(name)} is not a topic name: ${fault}`,
  };
}
