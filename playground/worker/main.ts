// The worker's end of protocol.ts.
import { type Answer, type CallName, type Calls, READY } from '../protocol.js';
import { catalogue } from './catalogue.js';
import { kafkaAnswer } from './kafka.js';
import { matchesAnswer } from './matches.js';
import { failureOf, readAnswer } from './source.js';
import { codeAnswer, targetAnswer } from './target.js';

const CALLS: Calls = {
  catalogue,
  target: targetAnswer,
  code: codeAnswer,
  kafka: kafkaAnswer,
  matches: matchesAnswer,
  read: readAnswer,
};

async function answerTo(name: CallName, request: never): Promise<Answer<unknown>> {
  try {
    return { value: await CALLS[name](request) };
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

addEventListener('message', async ({ data }) => postMessage(await answerTo(data.name, data.request as never)));
postMessage(READY);
