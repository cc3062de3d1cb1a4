// One engine's answers. An engine fails a batch as a whole, so a failed batch is tried again in parts:
// a subject that hangs it, or that it cannot be given, then costs only its own answer.
import type { Engine, Match, Run, Unanswered } from '../../engines/engine.js';
import { MAX_MATCHES, stoppedAfter, tooManyMatches } from '../../engines/runs.js';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { EngineAnswers, FoundMatch, SubjectAnswer } from './result.js';

const PARTS = 32;
/** All parts together get one more time limit, and each this share of it. */
const PART_SHARE = 1 / 4;
/** Of its time limit, what a failure counts for when it came sooner, as a crash does. */
const LEAST_LOSS = 1 / 100;

export interface Question {
  subjects: readonly string[];
  all: boolean;
  context: number;
  mode: Mode;
  timeoutMs: number;
}

export async function ask(engine: Engine, text: PatternText, question: Question): Promise<EngineAnswers> {
  const { all, mode, timeoutMs, context } = question;
  const compiled = await engine.run(text, [], { mode, timeoutMs });
  if (compiled.status !== 'ok') return compiled;

  const answers: SubjectAnswer[] = [];
  let lostMs = 0;
  let matchCount = 0;

  async function run(subjects: readonly string[], limit: number): Promise<Run<Match[]>> {
    if (all) return engine.runAll(text, subjects, { mode, timeoutMs: limit });
    const first = await engine.run(text, subjects, { mode, timeoutMs: limit });
    if (first.status !== 'ok') return first;
    return { status: 'ok', answers: first.answers.map((outcome) => (outcome.matched ? [outcome] : [])) };
  }

  function record(subject: string, matches: Match[]): void {
    matchCount += matches.length * (1 + (matches[0]?.groups.length ?? 0));
    if (matchCount > MAX_MATCHES) answers.push(tooManyMatches());
    else answers.push({ status: 'ok', matches: matches.map((match) => describe(match, subject, context)) });
  }

  async function answer(subjects: readonly string[], limit: number): Promise<void> {
    const result = await run(subjects, limit);
    if (result.status === 'ok')
      return subjects.forEach((subject, index) => void record(subject, result.answers[index]));
    const failure: Unanswered = result.status === 'unknown' ? result : { status: 'unknown', reason: result.error };
    if (limit < timeoutMs) lostMs += Math.max(stoppedAfter(result), limit * LEAST_LOSS);
    const size = Math.ceil(subjects.length / PARTS);
    for (let start = 0; start < subjects.length; start += size) {
      const part = subjects.slice(start, start + size);
      if (subjects.length > 1 && lostMs < timeoutMs) await answer(part, timeoutMs * PART_SHARE);
      else for (const _ of part) answers.push(failure);
    }
  }

  await answer(question.subjects, timeoutMs);
  return { status: 'ok', answers };
}

function describe({ span, groups, groupSpans, cost }: Match, subject: string, context: number): FoundMatch {
  const [start, end] = span;
  const found: FoundMatch = { span, text: subject.slice(start, end), groups };
  if (groupSpans) found.groupSpans = groupSpans;
  if (cost !== undefined) found.cost = cost;
  if (context > 0) {
    found.before = subject.slice(stepBack(subject, start, context), start);
    found.after = subject.slice(end, stepOn(subject, end, context));
  }
  return found;
}

function stepBack(text: string, index: number, characters: number): number {
  let at = index;
  for (let left = characters; left > 0 && at > 0; left--) at -= unitsAt(text, at - 2);
  return at;
}

function stepOn(text: string, index: number, characters: number): number {
  let at = index;
  for (let left = characters; left > 0 && at < text.length; left--) at += unitsAt(text, at);
  return at;
}

function unitsAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}
