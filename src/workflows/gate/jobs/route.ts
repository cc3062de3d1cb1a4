// A Karafka route, judged by `kafka` and put into the shape of `check`'s results.

import type { Witness } from '../../../compare/differential.js';
import { dialectNamed } from '../../../dialects/registry.js';
import { getEngine } from '../../../engines/index.js';
import type { PatternText } from '../../../pattern/settings.js';
import { present } from '../../../sources/fields.js';
import { neutralSpelling } from '../../../translate/neutral.js';
import type { CheckRequest } from '../../check/request.js';
import type { TargetResult } from '../../check/result.js';
import { READERS, SIDE_READERS } from '../../kafka/readers.js';
import { settingsOf } from '../../kafka/request.js';
import { LOCALES } from '../../kafka/result.js';
import { type KafkaResult, kafka, type ReaderName } from '../../kafka/run.js';
import { Selector } from '../../kafka/selector.js';
import { sourceOf } from '../../request.js';
import { remaindersOf } from './accept.js';
import { type Checked, type Job, READER_OF } from './job.js';

export async function checkRoute(job: Job): Promise<Checked> {
  const { pattern, flags, seed, rubyEngine, accept } = job;
  const { results, whole } = await judgeRoute(job);
  const request: CheckRequest = { pattern, flags, alphabet: 'topic', compare: 'match', seed, rubyEngine };
  const recheck = async ({ pattern, flags = '' }: CheckRequest) =>
    (await judgeRoute({ ...job, pattern, flags })).results;
  return present({
    results,
    neutral: results.every(isPortable) ? undefined : await neutralRoute(request, job, whole),
    remainders: accept && (await remaindersOf(request, results, accept, recheck)),
    kafka: whole,
    exampleIssues: [],
  });
}

async function judgeRoute(job: Job): Promise<{ results: TargetResult[]; whole: KafkaResult }> {
  const { pattern, flags, seed, rubyEngine } = job;
  const ask = (readers: ReaderName[]) => kafka({ pattern, flags, client: 'karafka', readers, seed, rubyEngine });
  const targets = job.to as (keyof typeof READER_OF)[];
  const whole = await ask(targets.map((to) => READER_OF[to]));
  const results: TargetResult[] = [];
  for (const to of targets) {
    // Findings do not say which reader they are about, so each reader is asked alone as well.
    const own = await ask([READER_OF[to]]);
    const [{ verdict, evidence, tested }] = own.readers;
    const fix = verdict === 'portable' || whole.fix?.assumes ? undefined : whole.fix;
    results.push(
      present({
        to,
        target: { pattern: own.subscription, flags: '' },
        ...{ verdict, evidence, tested },
        witness: await witnessOf(own, job),
        findings: own.findings,
        translation: fix && { pattern: fix.pattern, flags: '', groups: [] },
      }),
    );
  }
  return { results, whole };
}

function isPortable({ verdict }: Pick<TargetResult, 'verdict'>): boolean {
  return verdict === 'portable';
}

/** The same regexp in a spelling that all readers share; else the proved fix, which is the same as a route. */
async function neutralRoute(
  request: CheckRequest,
  job: Job,
  { readers, fix }: KafkaResult,
): Promise<PatternText | undefined> {
  const { seed, rubyEngine } = job;
  const neutral = await neutralSpelling(sourceOf(request), job.to.map(dialectNamed));
  const settings = { client: 'karafka', readers: readers.map(({ reader }) => reader), seed, rubyEngine } as const;
  const own = neutral && (await kafka({ ...neutral, ...settings }));
  const holdsEverywhere = !own?.findings.some(({ code }) => SIDE_READERS.some((side) => side.code === code));
  const proved = fix?.evidence === 'proved' && !fix.assumes ? { pattern: fix.pattern, flags: '' } : undefined;
  return own?.portable && (holdsEverywhere || !proved) ? neutral : proved;
}

/** `kafka` tells which side matches the topic; that side's engine tells where it matches. */
async function witnessOf(
  { readers: [{ reader, witness, locale }], pattern, flags, subscription }: KafkaResult,
  job: Job,
): Promise<Witness | undefined> {
  if (!witness) return undefined;
  const { input, kind } = witness;
  const { engine, scope, text } =
    kind === 'missed'
      ? new Selector(settingsOf({ rubyEngine: job.rubyEngine }).ruby, { pattern, flags }, 'anywhere')
      : READERS[reader].selectors(subscription)[locale ? LOCALES.indexOf(locale) : 0];
  // Called as librdkafka calls it, a libc does not tell where the match is.
  for (const each of [getEngine(engine.name), engine]) {
    const run = await each.run(text, [input], { mode: scope === 'whole' ? 'full' : 'search' });
    const [match, miss] = [run.status === 'ok' ? run.answers[0] : undefined, { matched: false } as const];
    if (match?.matched) return kind === 'missed' ? { input, from: match, to: miss } : { input, from: miss, to: match };
  }
  return undefined;
}
