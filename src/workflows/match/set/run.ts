import { raises, verdictOf } from '../agreement.js';
import { withModel } from '../rows.js';
import { shown } from '../subjects.js';
import { findOverlaps } from './overlaps.js';
import { type MatchSetRequest, readSetRequest } from './request.js';
import type { MatchSetResult, SetRow } from './result.js';
import { answerOn } from './row.js';

/** For each subject and engine, the members of a set that match. `placeOf` names a member in an error about it. */
export async function matchSet(
  request: MatchSetRequest,
  placeOf = (member: number): string => `member ${member}`,
): Promise<MatchSetResult> {
  const plan = readSetRequest(request, placeOf);
  const results: SetRow[] = [];
  for (const row of await Promise.all(plan.rows.map((row) => withModel(row)))) {
    results.push(await answerOn(row, plan));
    request.signal?.throwIfAborted();
  }
  const refused = results.map(({ rejected }) => new Set(rejected.map(({ member }) => member)));
  const subjects = plan.question.subjects.map((subject, index) => {
    const parting = disagreementsOn(index, results, refused);
    const answers = results.map((row) => row.answers[index]);
    const onlySomeRaise = answers.some(raises) && answers.some(({ status }) => status === 'ok');
    return { ...shown(subject), differs: parting.length > 0 || onlySomeRaise, parting };
  });
  const patterns = plan.members.map(({ runner }) => runner.text);
  const findings = await findOverlaps(plan.members);
  return { verdict: verdictOf(results, subjects), patterns, subjects, results, findings };
}

/** The members that one engine finds in the subject, and that another has run without finding. */
function disagreementsOn(subject: number, results: readonly SetRow[], refused: readonly Set<number>[]): number[] {
  const views = results.flatMap(({ answers }, row) => {
    const answer = answers[subject];
    return answer.status === 'ok'
      ? { answer, refused: refused[row], listed: new Set([...answer.members, ...(answer.unknown ?? [])]) }
      : [];
  });
  const found = new Set(views.flatMap(({ answer }) => answer.members));
  const isMissed = (member: number): boolean =>
    views.some((view) => !view.listed.has(member) && !view.refused.has(member));
  return [...found].filter(isMissed).sort((a, b) => a - b);
}
