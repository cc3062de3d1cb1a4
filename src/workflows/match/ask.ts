// One engine's answers. An engine fails a batch as a whole, so a failed batch is tried again in parts:
// a subject that hangs it, or that it cannot be given, then costs only its own answer.
import { findAtEach, split } from '../../engines/calls.js';
import type { Engine, Match, Piece, Run } from '../../engines/engine.js';
import { MAX_MATCHES, mapRun, reasonOf, stoppedAfter, tooManyMatches } from '../../engines/runs.js';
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
  /** In the modes `offset` and `sticky`. Without it, every offset is tried. */
  offset?: number;
  timeoutMs: number;
}

/** The engine to run for each kind of subject. */
export type Engines = Record<Subject['kind'], Engine>;

interface Found {
  matches: (Match & { offset?: number })[];
  pieces?: Piece[];
}

export async function ask(engines: Engines, text: PatternText, question: Question): Promise<EngineAnswers> {
  const { subjects, all, mode, timeoutMs, context } = question;
  const compiled = await engines.text.run(text, [], { mode, timeoutMs });
  if (compiled.status !== 'ok') return compiled;

  const answers = new Array<SubjectAnswer>(subjects.length);
  let lostMs = 0;
  let matchCount = 0;

  async function run(batch: readonly number[], limit: number): Promise<Run<Found>> {
    const engine = engines[subjects[batch[0]].kind];
    const contents = batch.map((index) => subjects[index].content);
    const options = { mode, timeoutMs: limit };
    if (mode === 'offset' || mode === 'sticky') {
      const offsets = batch.map((index) => offsetsOf(subjects[index], question.offset));
      const run = await findAtEach(engine, text, contents, offsets, mode, options);
      return mapRun(run, (tries) => ({
        matches: tries.flatMap(({ offset, outcome }) => (outcome.matched ? { ...outcome, offset } : [])),
      }));
    }
    if (mode === 'split')
      return mapRun(await split(engine, text, contents, options), ({ pieces }) => ({ matches: [], pieces }));
    if (all || mode === 'all') return mapRun(await engine.runAll(text, contents, options), (matches) => ({ matches }));
    return mapRun(await engine.run(text, contents, options), (first) => ({ matches: first.matched ? [first] : [] }));
  }

  function record(index: number, { matches, pieces }: Found): void {
    matchCount += matches.length * (1 + (matches[0]?.groups.length ?? 0)) + (pieces?.length ?? 0);
    const described = (): FoundMatch[] => matches.map((match) => describe(match, subjects[index].content, context));
    answers[index] =
      matchCount > MAX_MATCHES ? tooManyMatches() : { status: 'ok', matches: described(), ...(pieces && { pieces }) };
  }

  async function answer(batch: readonly number[], limit: number): Promise<void> {
    const result = await run(batch, limit);
    if (result.status === 'ok') return batch.forEach((index, at) => void record(index, result.answers[at]));
    const reason = reasonOf(result);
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

/** In a file of UTF-8, no offset lies inside a character. */
function offsetsOf({ content, kind }: Subject, only: number | undefined): number[] {
  const isInside = (at: number): boolean =>
    kind === 'utf8' ? (content.charCodeAt(at) & 0xc0) === 0x80 : unitsAt(content, at - 1) === 2;
  const offsets = only === undefined ? Array.from({ length: content.length + 1 }, (_, at) => at) : [only];
  return offsets.filter((at) => at <= content.length && !isInside(at));
}

/** Indexes. Subjects that some engine refuses are kept apart and come last, as a binary file has too many to find. */
function batchesOf(subjects: readonly Subject[]): number[][] {
  const batches: number[][] = [[], [], [], [], [], []];
  subjects.forEach(({ content, kind }, index) => {
    batches[SUBJECT_KINDS.indexOf(kind) + (content.includes('\0') ? SUBJECT_KINDS.length : 0)].push(index);
  });
  return batches.filter((batch) => batch.length > 0);
}

function describe(
  { span, groups, groupSpans, cut, cost, offset }: Found['matches'][number],
  subject: string,
  context: number,
): FoundMatch {
  const [start, end] = span;
  const found: FoundMatch = { span, text: subject.slice(start, end), groups };
  if (groupSpans) found.groupSpans = groupSpans;
  if (offset !== undefined) found.offset = offset;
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
