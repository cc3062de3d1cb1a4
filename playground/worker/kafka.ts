import { quoted } from '../../src/pattern/visible.js';
import { pastesOf, WHO } from '../../src/report/kafka.js';
import { mismatchesOf } from '../../src/workflows/kafka/explain.js';
import type { KafkaRequest } from '../../src/workflows/kafka/request.js';
import type { ReaderResult } from '../../src/workflows/kafka/result.js';
import { kafka } from '../../src/workflows/kafka/run.js';
import { parseTopicList } from '../../src/workflows/kafka/topic-list.js';
import type { KafkaAnswer, ReaderRow, RequestOf } from '../protocol.js';
import { failureOf, textOf } from './source.js';
import { evidenceText } from './target.js';

export async function kafkaAnswer(request: RequestOf<'kafka'>): Promise<KafkaAnswer> {
  const { from, client } = request;
  const { pattern, flags } = textOf(request);
  const { topics, topicFaults } = listOf(request.topics);
  const result = await kafka({ pattern, flags, from, client, topics } as KafkaRequest);
  return {
    subscription: result.subscription,
    readers: result.readers.map(rowOf),
    findings: result.findings.filter(({ code }) => code !== 'modelled'),
    fixes: pastesOf(result).map(({ label, code }) => ({ title: label, spellings: [{ form: client, code }] })),
    topics: result.topics ?? [],
    topicFaults,
  };
}

function listOf(text: string): { topics: string[]; topicFaults: string[] } {
  try {
    const { topics, illegal } = text.trim() ? parseTopicList(text, 'The list') : { topics: [], illegal: [] };
    return {
      topics,
      topicFaults: illegal.map(({ line, name, fault }) => `Line ${line}: ${quoted(name)} is left out, as ${fault}.`),
    };
  } catch (error) {
    return { topics: [], topicFaults: [failureOf(error).message] };
  }
}

function rowOf(result: ReaderResult): ReaderRow {
  const { reader, verdict, evidence, reason, locale } = result;
  return {
    name: reader,
    who: WHO[reader],
    verdict,
    qualifier: locale ? `in the locale ${locale}` : evidenceText(result),
    isModelled: evidence === 'modelled',
    reason,
    examples: mismatchesOf(result),
  };
}
