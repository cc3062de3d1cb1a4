import { carryFlags, lostFlags } from '../../dialects/flags.js';
import { engineFor } from '../../dialects/profiles/engine.js';
import { type Dialect, nameOf } from '../../dialects/registry.js';
import { isPastCallLimit, withCallLimit } from '../../engines/call-limit.js';
import type { Finding } from '../../pattern/finding.js';
import { campsOn, sameAnswer } from './agreement.js';
import { allowingErrors } from './approximate.js';
import { ask } from './ask.js';
import { type MatchRequest, readRequest } from './request.js';
import type { EngineMatches, MatchResult } from './result.js';

/** The share of its time limit that an engine still gets when those before it have used up the call's. */
const LATE_SHARE = 1 / 8;

/** Runs the same text on several engines, and gives their answers side by side. */
export async function match(request: MatchRequest): Promise<MatchResult> {
  const { pattern, flags, from, rubyEngine, dialects, question, errors } = readRequest(request);
  const results: EngineMatches[] = [];
  const askOn = async (dialect: Dialect): Promise<void> => {
    const timeoutMs = Math.ceil(question.timeoutMs * (isPastCallLimit() ? LATE_SHARE : 1));
    const engine = dialect.engine === 'ruby' && rubyEngine === 'cruby' ? 'cruby' : dialect.engine;
    const target = { pattern, flags: carryFlags(flags, from, dialect) };
    const findings = lostFlags(flags, from, dialect).map((flag) => lostFlag(flag, dialect));
    const answers = await ask(allowingErrors(engineFor(dialect, engine), errors), target, { ...question, timeoutMs });
    const result = {
      on: dialect.name,
      ...(dialect.profile && { profile: dialect.profile }),
      engine,
      target,
      findings,
      ...answers,
    };
    shareEqualAnswers(result, results);
    results.push(result);
  };
  await withCallLimit(async () => {
    for (const dialect of dialects) await askOn(dialect);
  }, question.timeoutMs);
  const subjects = question.subjects.map((subject, index) => ({
    subject,
    differs: campsOn(results, index).filter((camp) => camp.answer.status === 'ok').length > 1,
  }));
  return { verdict: verdictOf(results, subjects), subjects, results };
}

function lostFlag(flag: string, dialect: Dialect): Finding {
  return {
    code: 'flag-lost',
    severity: 'warning',
    message: `${nameOf(dialect)} has no flag like ${flag}, and ran without`,
  };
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

function verdictOf(results: readonly EngineMatches[], subjects: MatchResult['subjects']): MatchResult['verdict'] {
  if (results.some(({ status }) => status === 'rejected')) return 'rejected';
  if (subjects.some(({ differs }) => differs)) return 'differs';
  const answered = (result: EngineMatches) =>
    result.status === 'ok' && result.answers.every(({ status }) => status === 'ok');
  return results.every(answered) ? 'same' : 'unknown';
}
