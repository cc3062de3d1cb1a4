// The calls of the modes `all`, `split`, `offset` and `sticky`, made on any engine.
//
//   await findAt(getEngine('js'), { pattern: '\\bb', flags: '' }, ['ab b'], [1], 'offset') // the match at 3
import type { Span } from '../pattern/finding.js';
import type { Mode, PatternText } from '../pattern/settings.js';
import type { Engine, Match, Outcome, Run, RunOptions } from './engine.js';
import { enclose, leadingOptions } from './oniguruma/enclose.js';
import { mapRun, noSuchCall, outcomeOf } from './runs.js';
import { callsOf, piecesOf } from './stepping.js';

/** In a long subject, only this many offsets from each end are tried. */
const OFFSETS_AT_AN_END = 12;

/** One outcome a subject, with `matches`, `pieces` or `byOffset` as the mode has them. */
export async function runInMode(
  engine: Engine,
  text: PatternText,
  subjects: readonly string[],
  mode: Mode,
): Promise<Run<Outcome>> {
  if (mode === 'search' || mode === 'full') return engine.run(text, subjects, { mode });
  if (!callsOf(engine.name)) return noSuchCall(mode);
  if (mode === 'split') return split(engine, text, subjects);
  if (mode === 'all')
    return mapRun(await engine.runAll(text, subjects, { mode }), (matches) => ({ ...outcomeOf(matches[0]), matches }));
  const run = await findAtEach(engine, text, subjects, subjects.map(offsetsIn), mode);
  return mapRun(run, (byOffset) => ({ ...byOffset[0].outcome, byOffset }));
}

/** `findAt`, with several offsets for each subject. */
export async function findAtEach(
  engine: Engine,
  text: PatternText,
  subjects: readonly string[],
  offsets: readonly number[][],
  mode: 'offset' | 'sticky',
  options?: RunOptions,
): Promise<Run<NonNullable<Outcome['byOffset']>>> {
  const repeated = subjects.flatMap((subject, index) => offsets[index].map(() => subject));
  const run = await findAt(engine, text, repeated, offsets.flat(), mode, options);
  if (run.status !== 'ok') return run;
  let next = 0;
  return { ...run, answers: offsets.map((own) => own.map((offset) => ({ offset, outcome: run.answers[next++] }))) };
}

function offsetsIn(subject: string): number[] {
  const offsets = [0];
  for (const character of subject) offsets.push(offsets[offsets.length - 1] + character.length);
  return offsets.toSpliced(OFFSETS_AT_AN_END, Math.max(0, offsets.length - 2 * OFFSETS_AT_AN_END));
}

/** The first match of each subject, with its `pieces`. */
export async function split(
  engine: Engine,
  text: PatternText,
  subjects: readonly string[],
  options?: RunOptions,
): Promise<Run<Outcome>> {
  const rules = callsOf(engine.name)?.split;
  if (!rules) return noSuchCall('split');
  const asked = { ...options, mode: 'split' } as const;
  const own = rules.isAbsent ? undefined : await engine.run(text, subjects, asked);
  if (own && (own.status !== 'ok' || own.answers.every(({ pieces }) => pieces))) return own;
  return mapRun(await engine.runAll(text, subjects, asked), (matches, index) => ({
    ...outcomeOf(matches[0]),
    pieces: piecesOf(subjects[index], matches, rules),
  }));
}

/** In each subject, the first match from its offset, or with `sticky` the match that starts there. */
export async function findAt(
  engine: Engine,
  text: PatternText,
  subjects: readonly string[],
  offsets: readonly number[],
  mode: 'offset' | 'sticky',
  options?: RunOptions,
): Promise<Run<Outcome>> {
  const calls = callsOf(engine.name);
  if (!calls) return noSuchCall(mode);
  const search = async (given: PatternText): Promise<Run<Outcome>> => {
    if (!calls.slices) return engine.run(given, subjects, { ...options, mode, offsets });
    const rests = subjects.map((subject, index) => subject.slice(offsets[index]));
    const run = await engine.run(given, rests, { ...options, mode });
    return mapRun(run, (outcome, index) => (outcome.matched ? moved(outcome, offsets[index]) : outcome));
  };
  if (mode === 'offset') return search(text);
  const { pattern, flags } = text;
  if (calls.stickyFlag) return search({ pattern, flags: flags.replace(calls.stickyFlag, '') + calls.stickyFlag });
  // A search tries the offset first, and only `\K` hides whether that is where it succeeded.
  const run = await search(text);
  if (run.status !== 'ok' || !/(?<!\\)(?:\\\\)*\\K/.test(pattern))
    return mapRun(run, (each, index) => (each.matched && each.span[0] === offsets[index] ? each : { matched: false }));
  const leading = leadingOptions(pattern);
  const enclosed = enclose(pattern.slice(leading.length));
  for (const group of enclosed && !enclosed.captures ? enclosed.spellings : []) {
    const anchored = await search({ pattern: `${leading}\\G${group}`, flags });
    if (anchored.status !== 'rejected') return anchored;
  }
  return noSuchCall(mode);
}

/** The match in a text that has `offset` more characters in front. */
export function moved(match: Match, offset: number): Match {
  const shift = ([start, end]: Span): Span => [start + offset, end + offset];
  const groupSpans = match.groupSpans?.map((span) => span && shift(span));
  return { ...match, span: shift(match.span), ...(groupSpans && { groupSpans }) };
}
