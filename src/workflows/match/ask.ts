// One engine's answers. An engine fails a batch as a whole, so a failed batch is tried again in parts:
// a subject that hangs it, or that it cannot be given, then costs only its own answer.
import type { Engine, Match, Run } from '../../engines/engine.js';
import { MAX_MATCHES, stoppedAfter, tooManyMatches } from '../../engines/runs.js';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { EngineAnswers, FoundMatch, NoAnswer, SubjectAnswer } from './result.js';
import { SUBJECT_KINDS, type Subject } from './subjects.js';

const PARTS = 32;
/** All parts together get one more time limit, and each this share of it. */
const PART_SHARE = 1 / 4;
/** Of its time limit, what a failure counts for when it came sooner, as a crash does. */
const LEAST_LOSS = 1 / 100;
/** How Ruby and PCRE2 refuse a subject that is not UTF-8. */
const ENCODING_ERROR = /invalid byte sequence|broken UTF-8 string|^UTF-8 error/;

export interface Question {
  subjects: readonly Subject[];
  all: boolean;
  context: number;
  mode: Mode;
  timeoutMs: number;
}

/** The engine to run for each kind of subject. */
export type Engines = Record<Subject['kind'], Engine>;

export async function ask(engines: Engines, text: PatternText, question: Question): Promise<EngineAnswers> {
  const { subjects, all, mode, timeoutMs, context } = question;
  const compiled = await engines.text.run(text, [], { mode, timeoutMs });
  if (compiled.status !== 'ok') return compiled;

  const answers = new Array<SubjectAnswer>(subjects.length);
  let lostMs = 0;
  let matchCount = 0;

  async function run(batch: readonly number[], limit: number): Promise<Run<Match[]>> {
    const engine = engines[subjects[batch[0]].kind];
    const contents = batch.map((index) => subjects[index].content);
    if (all) return engine.runAll(text, contents, { mode, timeoutMs: limit });
    const first = await engine.run(text, contents, { mode, timeoutMs: limit });
    if (first.status !== 'ok') return first;
    return { status: 'ok', answers: first.answers.map((outcome) => (outcome.matched ? [outcome] : [])) };
  }

  function record(index: number, matches: Match[]): void {
    matchCount += matches.length * (1 + (matches[0]?.groups.length ?? 0));
    answers[index] =
      matchCount > MAX_MATCHES
        ? tooManyMatches()
        : { status: 'ok', matches: matches.map((match) => describe(match, subjects[index].content, context)) };
  }

  async function answer(batch: readonly number[], limit: number): Promise<void> {
    const result = await run(batch, limit);
    if (result.status === 'ok') return batch.forEach((index, at) => void record(index, result.answers[at]));
    const reason = result.status === 'unknown' ? result.reason : result.error;
    const isRaised = result.status === 'unknown' && subjects[batch[0]].kind === 'broken' && ENCODING_ERROR.test(reason);
    const failure: NoAnswer = { status: 'unknown', reason, ...(isRaised && { raises: true }) };
    if (limit < timeoutMs) lostMs += Math.max(stoppedAfter(result), limit * LEAST_LOSS);
    const size = Math.ceil(batch.length / PARTS);
    for (let start = 0; start < batch.length; start += size) {
      const part = batch.slice(start, start + size);
      if (batch.length > 1 && lostMs < timeoutMs) await answer(part, timeoutMs * PART_SHARE);
      else for (const index of part) answers[index] = failure;
    }
  }

  for (const batch of batchesOf(subjects)) await answer(batch, timeoutMs);
  return { status: 'ok', answers };
}

/** Indexes. Subjects that some engine refuses are kept apart and come last, as a binary file has too many to find. */
function batchesOf(subjects: readonly Subject[]): number[][] {
  const batches: number[][] = [[], [], [], [], [], []];
  subjects.forEach(({ content, kind }, index) => {
    batches[SUBJECT_KINDS.indexOf(kind) + (content.includes('\0') ? SUBJECT_KINDS.length : 0)].push(index);
  });
  return batches.filter((batch) => batch.length > 0);
}

function describe({ span, groups, groupSpans, cut, cost }: Match, subject: string, context: number): FoundMatch {
  const [start, end] = span;
  const found: FoundMatch = { span, text: subject.slice(start, end), groups };
  if (groupSpans) found.groupSpans = groupSpans;
  if (cut) found.cut = cut;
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
