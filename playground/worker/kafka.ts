import { pastesOf, WHO } from '../../src/report/kafka.js';
import type { KafkaRequest } from '../../src/workflows/kafka/request.js';
import type { ReaderResult } from '../../src/workflows/kafka/result.js';
import { kafka } from '../../src/workflows/kafka/run.js';
import { parseTopicList } from '../../src/workflows/kafka/topic-list.js';
import type { KafkaAnswer, ReaderRow, RequestOf } from '../protocol.js';
import { evidenceText } from './target.js';

export async function kafkaAnswer({ pattern, flags, from, client, topics }: RequestOf<'kafka'>): Promise<KafkaAnswer> {
  const list = topics.trim() ? parseTopicList(topics, 'the list of topics') : { topics: [], illegal: [] };
  const names = [...list.topics, ...list.illegal.map(({ name }) => name)];
  const result = await kafka({ pattern, flags, from: from || undefined, client, topics: names } as KafkaRequest);
  return {
    subscription: result.subscription,
    readers: result.readers.map(rowOf),
    findings: result.findings.filter(({ code }) => code !== 'modelled'),
    fixes: pastesOf(result).map(({ label, code }) => ({ title: label, spellings: [{ form: client, code }] })),
    topics: result.topics ?? [],
  };
}

function rowOf(result: ReaderResult): ReaderRow {
  const { reader, verdict, evidence, missed, mistaken, reason, locale } = result;
  const slips = [
    [missed, 'is missed'],
    [mistaken, 'is taken by mistake'],
  ];
  return {
    name: reader,
    who: WHO[reader],
    verdict,
    qualifier: locale ? `in the locale ${locale}` : evidenceText(result),
    isModelled: evidence === 'modelled',
    reason,
    examples: slips.filter((slip): slip is [string, string] => slip[0] !== undefined),
  };
}
