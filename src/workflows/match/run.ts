import { isPastCallLimit, withCallLimit } from '../../engines/call-limit.js';
import { differOn, sameAnswer, verdictOf } from './agreement.js';
import { allowingErrors } from './approximate.js';
import { ask } from './ask.js';
import { type MatchRequest, readRequest } from './request.js';
import type { EngineMatches, MatchResult } from './result.js';
import { findingsOn, type Row, standInNotes, targetOn, withModel } from './rows.js';
import { shown } from './subjects.js';

/** The share of its time limit that an engine still gets when those before it have used up the call's. */
const LATE_SHARE = 1 / 8;

/** Runs the same text on several engines, and gives their answers side by side. */
export async function match(request: MatchRequest): Promise<MatchResult> {
  const { pattern, flags, from, rows, question, errors } = readRequest(request);
  const results: EngineMatches[] = [];
  const askOn = async (row: Row): Promise<void> => {
    request.signal?.throwIfAborted();
    const timeoutMs = Math.ceil(question.timeoutMs * (isPastCallLimit() ? LATE_SHARE : 1));
    const target = targetOn(row, { pattern, flags }, from);
    const answers = await ask(allowingErrors(row.engines, errors), target, { ...question, timeoutMs });
    const findings = [...findingsOn(row, flags, from), ...standInNotes(row, question.subjects)];
    const result = { ...row.names, target, findings, ...answers };
    shareEqualAnswers(result, results);
    results.push(result);
  };
  await withCallLimit(
    async () => {
      for (const row of rows) await askOn(await withModel(row, targetOn(row, { pattern, flags }, from)));
    },
    question.timeoutMs,
    request.signal,
  );
  const subjects = question.subjects.map((subject, index) => ({
    ...shown(subject),
    differs: differOn(results, index),
  }));
  return { verdict: verdictOf(results, subjects), subjects, results };
}

/** Engines mostly agree, and one copy of a million matches is enough. */
function shareEqualAnswers(result: EngineMatches, earlier: readonly EngineMatches[]): void {
  // TRE's matches alone have a cost.
  if (result.status !== 'ok' || result.engine === 'tre') return;
  const lists = earlier.flatMap((each) => (each.status === 'ok' && each.engine !== 'tre' ? [each.answers] : []));
  result.answers = result.answers.map(
    (answer, index) => lists.find((list) => sameAnswer(list[index], answer))?.[index] ?? answer,
  );
}
