// Each reader's verdict on a subscription, and its answers on the user's own topics.

import type { Prediction } from '../../compare/pair.js';
import { WORST_FIRST } from '../../compare/verdict.js';
import { carryFlags } from '../../dialects/flags.js';
import { onlyThePortRejects } from '../../dialects/re2/re2j.js';
import { DIALECTS } from '../../dialects/registry.js';
import { agreementOf, predictionOf } from './agreement.js';
import { listSelectors } from './blacklist.js';
import { plainNameSelector } from './plain-name.js';
import { isThroughLibrdkafka, READERS } from './readers.js';
import type { ResolvedRequest } from './request.js';
import { LOCALES, type ReaderName, type ReaderResult, type TopicRow } from './result.js';
import type { Selector } from './selector.js';

export interface Examined {
  result: ReaderResult;
  /** The one that the verdict is about. */
  selector: Selector;
  selectors: Selector[];
  /** Another spelling may do better. That is not so where an engine merely gave no answer. */
  needsFix: boolean;
  /** With no `^` in front, librdkafka reads the subscription as a topic's name. */
  isPlainName?: boolean;
}

export async function examineReader(
  reader: ReaderName,
  subscription: string,
  meant: Selector,
  settings: ResolvedRequest,
): Promise<Examined> {
  const { client, from, builds } = settings;
  if (settings.blacklist)
    return worstOf(reader, listSelectors(subscription, READERS[reader].selectors), meant, settings);
  const isLibrdkafka = isThroughLibrdkafka(reader, client);
  if (isLibrdkafka && !subscription.startsWith('^')) {
    return { ...(await worstOf(reader, [plainNameSelector(subscription)], meant, settings)), isPlainName: true };
  }
  const flags = client === 'java' ? carryFlags(meant.text.flags, from, DIALECTS.java) : '';
  const examined = await worstOf(reader, READERS[reader].selectors(subscription, { client, flags }), meant, settings);
  if (reader !== 'broker') return examined;
  if (examined.result.verdict === 'rejected' && onlyThePortRejects(subscription, examined.result.reason)) {
    examined.result = {
      reader,
      verdict: 'unknown',
      reason: 'RE2/J accepts such nested counts, but its port here does not',
    };
  }
  return isLibrdkafka ? afterLocalCompile(examined, subscription, builds) : examined;
}

async function worstOf(
  reader: ReaderName,
  selectors: Selector[],
  meant: Selector,
  settings: ResolvedRequest,
): Promise<Examined> {
  const all: Examined[] = [];
  let expected: Prediction | undefined;
  for (const selector of selectors) {
    // The two locales read ASCII alike.
    if (!expected || /\P{ASCII}/u.test(selector.text.pattern)) expected = predictionOf(meant, selector);
    const agreement = await agreementOf(meant, selector, settings, expected);
    const needsFix =
      agreement.verdict === 'unknown' ? expected.judgement.kind !== 'same' : agreement.verdict !== 'portable';
    all.push({ result: { reader, ...agreement }, selector, selectors, needsFix });
  }
  const [worst, other] = all.toSorted(
    (a, b) => WORST_FIRST.indexOf(a.result.verdict) - WORST_FIRST.indexOf(b.result.verdict),
  );
  if (!other || other.result.verdict === worst.result.verdict) return worst;
  return { ...worst, result: { ...worst.result, locale: LOCALES[all.indexOf(worst)] } };
}

/** Under the consumer protocol too, `subscribe()` first compiles the pattern with librdkafka's local engine. */
async function afterLocalCompile(
  examined: Examined,
  subscription: string,
  builds: readonly ReaderName[],
): Promise<Examined> {
  let { result } = examined;
  for (const selector of builds.flatMap((build) => READERS[build].selectors(subscription))) {
    const run = await selector.run([]);
    const modelled = (await selector.isModelled()) && { evidence: 'modelled' as const };
    const { title } = selector.dialect;
    if (run.status === 'rejected') {
      const reason = `subscribe() fails, as librdkafka first compiles it locally; ${title}: ${run.error}`;
      return {
        result: { reader: 'broker', verdict: 'rejected', reason, ...modelled },
        selector,
        selectors: [selector],
        needsFix: true,
      };
    }
    if (result.verdict !== 'portable') continue;
    result =
      run.status === 'ok'
        ? { ...result, ...modelled }
        : {
            reader: 'broker',
            verdict: 'unknown',
            reason: `${title}, which must compile it first, gave no answer: ${run.reason}`,
          };
  }
  return { ...examined, result };
}

/** A libc's cell holds the wrong answer if either locale gives it. */
export async function topicRows(
  topics: readonly string[],
  meant: Selector,
  examined: readonly Examined[],
): Promise<TopicRow[]> {
  const wanted = await meant.matching(topics);
  const columns = await Promise.all(
    examined.map(({ selectors }) => Promise.all(selectors.map((each) => each.matching(topics)))),
  );
  const rows = topics.map((topic): TopicRow => {
    const meant = wanted?.has(topic) ?? null;
    const cells = examined.map(({ result }, column) => {
      const answers = columns[column].map((each) => each?.has(topic) ?? null);
      return [
        result.reader,
        answers.includes(null) ? null : (answers.find((each) => each !== meant) ?? meant),
      ] as const;
    });
    const agrees = meant !== null && cells.every(([, matches]) => matches === meant);
    return { topic, meant, taken: Object.fromEntries(cells), agrees };
  });
  return rows.sort((a, b) => rank(a) - rank(b));
}

/** Wrong answers, then missing ones, then the topics that are meant, then the rest. */
function rank({ meant, taken, agrees }: TopicRow): number {
  if (meant !== null && Object.values(taken).includes(!meant)) return 0;
  return (agrees ? 3 : 1) + (meant ? 0 : 1);
}
