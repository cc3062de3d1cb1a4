import { carryFlags, lostFlags } from '../../dialects/flags.js';
import { readPattern } from '../../dialects/read.js';
import type { Dialect } from '../../dialects/registry.js';
import { defaultTargets, dialectNamed, membersOf } from '../../dialects/registry.js';
import { isPastCallLimit, withCallLimit } from '../../engines/call-limit.js';
import { getEngine } from '../../engines/index.js';
import { defaultTimeoutMs } from '../../engines/time-limit.js';
import { LimitError, UsageError } from '../../pattern/errors.js';
import type { Finding } from '../../pattern/finding.js';
import { LIMITS } from '../../pattern/limits.js';
import { MODES } from '../../pattern/settings.js';
import { oneOf, text, texts } from '../request.js';
import { campsOn, sameAnswer } from './agreement.js';
import { ask, type Question } from './ask.js';
import type { EngineMatches, MatchRequest, MatchResult } from './result.js';

const MAX_SUBJECTS = 250_000;
const MAX_CONTEXT = 1000;
/** The default time limit grows by a millisecond for this many characters of subject. */
const CHARACTERS_PER_MS = 200;
/** The share of its time limit that an engine still gets when those before it have used up the call's. */
const LATE_SHARE = 1 / 8;

/** Runs the same text on several engines, and gives their answers side by side. */
export async function match(request: MatchRequest): Promise<MatchResult> {
  if (typeof request !== 'object' || request === null) throw new UsageError('the request must be an object');
  const pattern = text('pattern', request.pattern);
  const flags = text('flags', request.flags ?? '');
  const from = dialectNamed(request.from ?? 'ruby');
  const rubyEngine = oneOf('rubyEngine', request.rubyEngine ?? 'bundled', ['bundled', 'cruby']);
  const dialects = dialectsOf(request, from);
  const question = questionOf(request);
  readPattern(from, pattern, flags);

  const results: EngineMatches[] = [];
  const askOn = async (dialect: Dialect): Promise<void> => {
    const timeoutMs = Math.ceil(question.timeoutMs * (isPastCallLimit() ? LATE_SHARE : 1));
    const engine = dialect.engine === 'ruby' && rubyEngine === 'cruby' ? 'cruby' : dialect.engine;
    const target = { pattern, flags: carryFlags(flags, from, dialect) };
    const findings = lostFlags(flags, from, dialect).map((flag) => lostFlag(flag, dialect));
    const answers = await ask(getEngine(engine), target, { ...question, timeoutMs });
    const result = { on: dialect.name, engine, target, findings, ...answers };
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

function dialectsOf({ on }: MatchRequest, from: Dialect): Dialect[] {
  if (on !== undefined && (!Array.isArray(on) || on.length === 0))
    throw new UsageError('on must list a dialect or more');
  return [...new Set((on?.map(dialectNamed) ?? [from, ...defaultTargets(from)]).flatMap(membersOf))];
}

function questionOf(request: MatchRequest): Question {
  const { all = false, context = 0, timeoutMs } = request;
  const subjects = texts('subjects', request.subjects);
  const mode = oneOf('mode', request.mode ?? 'search', MODES);
  if (subjects.length === 0) throw new UsageError('there is no subject to match');
  if (!Number.isInteger(context) || context < 0) throw new UsageError('context must be a whole number, 0 or more');
  if (timeoutMs !== undefined && !(timeoutMs >= 1)) throw new UsageError('the time limit must be 1 ms or more');
  if (context > MAX_CONTEXT) throw new LimitError(`a context of ${context} is past the limit of ${MAX_CONTEXT}`);
  if (subjects.length > MAX_SUBJECTS) {
    throw new LimitError(`${subjects.length} subjects are past the limit of ${MAX_SUBJECTS}`);
  }
  const length = subjects.reduce((sum, subject) => sum + subject.length, 0);
  if (length > LIMITS.subjectLength) {
    throw new LimitError(`the subjects have ${length} characters, past the limit of ${LIMITS.subjectLength}`);
  }
  const usualTimeoutMs = defaultTimeoutMs() + Math.floor(length / CHARACTERS_PER_MS);
  return { subjects, all, context, mode, timeoutMs: timeoutMs ?? usualTimeoutMs };
}

function lostFlag(flag: string, dialect: Dialect): Finding {
  return {
    code: 'flag-lost',
    severity: 'warning',
    message: `${dialect.name} has no flag like ${flag}, and ran without`,
  };
}

/** Engines mostly agree, and one copy of a million matches is enough. */
function shareEqualAnswers(result: EngineMatches, earlier: readonly EngineMatches[]): void {
  if (result.status !== 'ok') return;
  const lists = earlier.flatMap((each) => (each.status === 'ok' ? [each.answers] : []));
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
