// The worker's end of protocol.ts.
import { RxportError } from '../../src/core.js';
import { dialectNamed } from '../../src/dialects/registry.js';
import { readOrAdvise } from '../../src/workflows/wrong-dialect.js';
import { type Answer, type CallName, type Calls, READY } from '../protocol.js';
import { catalogue } from './catalogue.js';
import { kafkaAnswer } from './kafka.js';
import { matchesAnswer } from './matches.js';
import { targetAnswer } from './target.js';

const CALLS: Calls = {
  catalogue,
  target: targetAnswer,
  kafka: kafkaAnswer,
  matches: matchesAnswer,
  async read({ pattern, flags, from }) {
    readOrAdvise(dialectNamed(from), { pattern, flags });
    return null;
  },
  literal: async ({ pattern, from }) => dialectNamed(from).parseLiteral?.(pattern) ?? null,
};

async function answerTo(name: CallName, request: never): Promise<Answer<unknown>> {
  try {
    return { value: await CALLS[name](request) };
  } catch (error) {
    if (error instanceof RxportError)
      return { failure: { message: error.message, span: error.span, help: error.help } };
    return { failure: { message: `rxport failed: ${error}` } };
  }
}

addEventListener('message', async ({ data }) => postMessage(await answerTo(data.name, data.request as never)));
postMessage(READY);
