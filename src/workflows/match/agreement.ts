import { sameSpan, textOfPieces } from '../../compare/outcomes.js';
import type { EngineMatches, FoundMatch, MatchResult, NoAnswer, SubjectAnswer } from './result.js';
import type { SetAnswer, SetRow } from './set/result.js';

/** An answer to one subject, with the engines that gave it. */
export interface AnswerGroup {
  engines: EngineMatches[];
  answer: SubjectAnswer;
}

/** The engines that accepted the pattern, grouped by their answer to the subject at `index`. */
export function answerGroups(results: readonly EngineMatches[], index: number): AnswerGroup[] {
  const groups: AnswerGroup[] = [];
  for (const result of results) {
    if (result.status !== 'ok') continue;
    const answer = result.answers[index];
    const group = groups.find((each) => sameAnswer(each.answer, answer));
    if (group) group.engines.push(result);
    else groups.push({ engines: [result], answer });
  }
  return groups;
}

/** An error is an answer too, whatever its words. */
export function differOn(results: readonly EngineMatches[], index: number): boolean {
  const answers = answerGroups(results, index).map(({ answer }) => answer);
  return answers.filter(({ status }) => status === 'ok').length + Number(answers.some(raises)) > 1;
}

export function verdictOf(
  rows: readonly (EngineMatches | SetRow)[],
  subjects: MatchResult['subjects'],
): MatchResult['verdict'] {
  if (rows.some(({ status }) => status === 'rejected')) return 'rejected';
  if (subjects.some(({ differs }) => differs)) return 'differs';
  const isWhole = (answer: SubjectAnswer | SetAnswer) =>
    answer.status === 'ok' ? !('unknown' in answer) : raises(answer);
  return rows.every((row) => row.status === 'ok' && row.answers.every(isWhole)) ? 'same' : 'unknown';
}

export function raises(answer: { status: 'ok' } | NoAnswer): boolean {
  return answer.status === 'unknown' && answer.raises === true;
}

export function sameAnswer(a: SubjectAnswer, b: SubjectAnswer): boolean {
  if (a === b) return true;
  if (a.status === 'ok' && b.status === 'ok')
    return sameList(a.matches, b.matches, sameMatch) && textOfPieces(a.pieces ?? []) === textOfPieces(b.pieces ?? []);
  return a.status === 'unknown' && b.status === 'unknown' && a.reason === b.reason;
}

function sameMatch(a: FoundMatch, b: FoundMatch): boolean {
  if (!sameSpan(a.span, b.span) || a.cut !== b.cut || a.offset !== b.offset) return false;
  if (a.groupSpans && b.groupSpans && !sameList(a.groupSpans, b.groupSpans, sameSpan)) return false;
  return sameList(a.groups, b.groups, Object.is);
}

function sameList<T>(a: readonly T[], b: readonly T[], same: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, index) => same(item, b[index]));
}
