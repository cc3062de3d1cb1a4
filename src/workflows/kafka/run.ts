// Will this subscription match the topics that its author means?

import { absences } from '../../compare/modelled.js';
import { tryRead } from '../../dialects/read.js';
import { DIALECTS } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { PatternError, UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { commaFindings, meantByList } from './blacklist.js';
import { moveToLibrdkafka, sideWarnings } from './elsewhere.js';
import { explain, lostFlags } from './explain.js';
import { findFix, type Ways } from './fix.js';
import { isLegalName } from './names.js';
import { type NoTopic, noTopic } from './no-topic.js';
import {
  globAsSubscription,
  globFindings,
  globInRegex,
  looksLikeGlob,
  missingCaret,
  plainNameNote,
  plainNameSelector,
  readsAsPrefix,
} from './plain-name.js';
import { CLIENT_RULES, isThroughLibrdkafka } from './readers.js';
import {
  type GivenPattern,
  type KafkaRequest,
  type KafkaSettings,
  type ResolvedRequest,
  settingsOf,
  textOf,
} from './request.js';
import type { KafkaResult, KafkaRoutesResult, ReaderResult } from './result.js';
import { Selector } from './selector.js';
import { shadowFindings } from './shadows.js';
import { type Examined, examineReader, topicRows } from './verdicts.js';

export type { KafkaRequest, KafkaSettings } from './request.js';
export type * from './result.js';

export async function kafka(request: KafkaRequest): Promise<KafkaResult> {
  return (await kafkaRoutes([request], request)).results[0];
}

/** Several patterns of one consumer, in order. A Karafka route is also held against the earlier ones of its group. */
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
    const earlier = meanings
      .slice(0, index)
      .map((selector, at) => ({ selector, label: `route ${at + 1}` }))
      .filter((_, at) => patterns[at].subscriptionGroup === patterns[index].subscriptionGroup);
    if (settings.client === 'karafka')
      result.findings.push(...(await withCallLimit(() => shadowFindings(meant, earlier))));
    results.push(result);
  }
  return { portable: results.every(({ portable }) => portable), results };
}

function namesOneTopic({ pattern, flags }: PatternText, { client }: ResolvedRequest): boolean {
  return client !== 'java' && flags === '' && isLegalName(CLIENT_RULES[client].prefix + pattern);
}

function meaningOf(text: PatternText, settings: ResolvedRequest): Selector {
  const { client, from, blacklist } = settings;
  if (!blacklist && namesOneTopic(text, settings)) return plainNameSelector(text.pattern);
  const isGlob =
    client === 'librdkafka' &&
    !blacklist &&
    (looksLikeGlob(text.pattern) || tryRead(from, text.pattern, text.flags) instanceof PatternError);
  const pattern = blacklist ? meantByList(text.pattern) : (isGlob && globAsSubscription(text.pattern)) || text.pattern;
  const isPrefix = client === 'librdkafka' && !blacklist && !pattern.startsWith('^') && readsAsPrefix(text);
  const meant = new Selector(from, { ...text, pattern }, isPrefix ? 'start' : CLIENT_RULES[client].meant);
  if (!(meant.reading instanceof Error)) return meant;
  const glob = globInRegex(pattern);
  if (glob) meant.reading.help = `if it is meant as a glob, write ${client === 'karafka' ? `/${glob}/` : glob}`;
  throw meant.reading;
}

async function examine(text: PatternText, meant: Selector, settings: ResolvedRequest): Promise<KafkaResult> {
  const { client, from, topics, blacklist } = settings;
  const subscription = CLIENT_RULES[client].prefix + text.pattern;
  const examined: Examined[] = [];
  for (const reader of settings.readers) examined.push(await examineReader(reader, subscription, meant, settings));
  const dead = await noTopic(meant, settings.seed, Boolean(blacklist));
  const readers = examined.map(({ result }): ReaderResult => {
    const isMoot = dead && (result.verdict === 'portable' || result.verdict === 'unknown');
    return isMoot ? { reader: result.reader, verdict: 'rejected', reason: dead.finding.message } : result;
  });
  const portable = readers.every(({ verdict }) => verdict === 'portable');
  const [named, regexes] = [true, false].map((plain) =>
    examined.filter(({ isPlainName = false }) => isPlainName === plain),
  );
  const commas = blacklist ? commaFindings(text.pattern) : [];
  const causes = [
    ...(dead ? [dead.finding] : []),
    ...commas,
    ...(named.length > 0 ? plainNameFindings(text, meant, settings) : []),
    ...(regexes.length > 0 && commas.length === 0
      ? [...(await explain(meant, client, regexes)), ...globFindings(text)]
      : []),
  ];
  const { findings, ...ways } =
    dead || examined.some(({ needsFix }) => needsFix) ? await waysForward(meant, dead, settings) : { findings: [] };
  const onLibrdkafka = regexes.filter(({ result }) => isThroughLibrdkafka(result.reader, client));
  const elsewhere = () =>
    onLibrdkafka.length + named.length === 0
      ? moveToLibrdkafka(meant, settings)
      : sideWarnings(subscription, meant, onLibrdkafka, settings, 'fix' in ways);
  return {
    ...text,
    client: blacklist ?? client,
    from: from.name,
    portable,
    ...(blacklist && { blacklist: true }),
    subscription,
    readers,
    ...ways,
    findings: [
      ...causes,
      ...findings,
      ...(dead ? [] : await elsewhere()),
      ...(await modelledFindings(meant, examined)),
      ...settings.illegal.map(illegalTopic),
    ],
    ...(topics.length > 0 && { topics: await topicRows(topics, meant, examined) }),
  };
}

/** Where the pattern as it stands is surely not what is wanted, the fix is for what probably is. */
async function waysForward(meant: Selector, dead: NoTopic | undefined, settings: ResolvedRequest): Promise<Ways> {
  const pattern = dead ? dead.repaired : globInRegex(meant.text.pattern);
  if (pattern === undefined) return dead ? { findings: [] } : findFix(meant, settings);
  const wanted = meant.with({ pattern });
  if (!wanted.pattern || (await noTopic(wanted, settings.seed))) return { findings: [] };
  const { fix, findings } = await findFix(wanted, settings);
  const assumes = dead ? 'the stray text is a mistake' : 'the star is meant as in a glob';
  return { ...(fix && { fix: { ...fix, assumes } }), findings: findings.map(({ span, ...finding }) => finding) };
}

async function modelledFindings(meant: Selector, examined: readonly Examined[]): Promise<Finding[]> {
  if (!examined.some(({ result }) => result.evidence === 'modelled')) return [];
  // The broker's verdict rests on glibc's too, which must compile the pattern first.
  return absences([meant.dialect, ...examined.map(({ selector }) => selector.dialect), DIALECTS.glibc], 'warning');
}

function plainNameFindings(text: PatternText, meant: Selector, settings: ResolvedRequest): Finding[] {
  if (isLegalName(text.pattern) && text.flags === '') return [plainNameNote(text.pattern)];
  return [missingCaret(text), ...lostFlags(meant, settings.client)];
}

function illegalTopic({ name, fault }: ResolvedRequest['illegal'][number]): Finding {
  return {
    code: 'illegal-topic',
    severity: 'warning',
    message: `${JSON.stringify(name)} is not a topic name: ${fault}`,
  };
}
