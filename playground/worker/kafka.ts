import { asLiteral } from '../../src/dialects/literals.js';
import type { KafkaRequest } from '../../src/workflows/kafka/request.js';
import { kafka } from '../../src/workflows/kafka/run.js';
import { parseTopicList } from '../../src/workflows/kafka/topic-list.js';
import type { KafkaAnswer, RequestOf } from '../protocol.js';
import { evidenceText } from './target.js';

export async function kafkaAnswer({ pattern, flags, from, client, topics }: RequestOf<'kafka'>): Promise<KafkaAnswer> {
  const list = topics.trim() ? parseTopicList(topics, 'the list of topics') : { topics: [], illegal: [] };
  const names = [...list.topics, ...list.illegal.map(({ name }) => name)];
  const result = await kafka({ pattern, flags, from, client, topics: names } as KafkaRequest);
  return {
    portable: result.portable,
    subscription: result.subscription,
    readers: result.readers.map(({ reader, verdict, missed, mistaken, reason, ...rest }) => ({
      name: reader,
      who: '',
      verdict,
      qualifier: evidenceText(rest),
      isModelled: false,
      detail: reason ?? '',
      examples: [
        [missed, 'is missed'],
        [mistaken, 'is taken by mistake'],
      ].filter((each): each is [string, string] => Boolean(each[0])),
    })),
    findings: result.findings,
    fixes: result.fix
      ? [
          {
            title: 'Fix',
            spellings: [{ form: 'ruby', code: asLiteral({ pattern: result.fix.pattern, flags: '' }, 'ruby') }],
          },
        ]
      : [],
    topics: result.topics ?? [],
  };
}
