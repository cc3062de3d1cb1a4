// The worker's end of protocol.ts.
import { match, RxportError } from '../../src/core.js';
import { readPattern } from '../../src/dialects/read.js';
import { type DialectName, dialectNamed } from '../../src/dialects/registry.js';
import type { Mode } from '../../src/pattern/settings.js';
import { type Answer, type CallName, type Calls, READY } from '../protocol.js';
import { catalogue } from './catalogue.js';
import { kafkaAnswer } from './kafka.js';
import { targetAnswer } from './target.js';

const SHOWN_MATCHES = 1000;

const CALLS: Calls = {
  catalogue,
  target: targetAnswer,
  kafka: kafkaAnswer,
  async read({ pattern, flags, from }) {
    readPattern(dialectNamed(from), pattern, flags);
    return null;
  },
  literal: async ({ pattern, from }) => dialectNamed(from).parseLiteral?.(pattern) ?? null,
  async matches({ pattern, flags, from, on, member, subject, mode }) {
    const names = { from: from as DialectName, on: [on as DialectName], mode: (mode || undefined) as Mode };
    const { results } = await match({ pattern, flags, ...names, subjects: [subject], all: true });
    const result = results.find((each) => each.on === member) ?? results[0];
    const found = result.status === 'ok' ? result.answers[0] : result;
    if (found.status === 'ok') return { count: found.matches.length, first: found.matches.slice(0, SHOWN_MATCHES) };
    return { failure: found.status, reason: found.status === 'rejected' ? found.error : found.reason };
  },
};

async function answerTo(name: CallName, request: never): Promise<Answer<unknown>> {
  try {
    return { value: await CALLS[name](request) };
  } catch (error) {
    if (error instanceof RxportError) return { failure: { message: error.message, span: error.span } };
    return { failure: { message: `rxport failed: ${error}` } };
  }
}

addEventListener('message', async ({ data }) => postMessage(await answerTo(data.name, data.request as never)));
postMessage(READY);
