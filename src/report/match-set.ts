import type { Finding } from '../pattern/finding.js';
import { distinctBy, groupedBy } from '../pattern/maps.js';
import { visible } from '../pattern/visible.js';
import type { MatchSetResult, SetAnswer, SetFinding, SetRow } from '../workflows/match/set/result.js';
import { findingLines } from './finding.js';
import { nameOfEngine, namesOf, noAnswerText, subjectLine, summary } from './match.js';
import type { Style } from './style.js';

/** Of each list of members with their patterns; JSON has them all. */
const MOST_LISTED = 10;
const LONGEST_PATTERN = 80;

export function* matchSetText(result: MatchSetResult, style: Style): Iterable<string> {
  const legend = (member: number): string => {
    const { pattern, flags } = result.patterns[member];
    const cut = [...pattern.slice(0, 2 * LONGEST_PATTERN)].slice(0, LONGEST_PATTERN).join('');
    return style.dim(`  ${member}: /${visible(cut)}${cut === pattern ? '' : '…'}/${flags}`);
  };
  const rowFindings = result.results.flatMap(({ findings }) => findings);
  const describe = (finding: Finding | SetFinding): string[] => [
    ...findingLines(finding, '', style),
    ...(('members' in finding && finding.members) || []).map(legend),
  ];
  const remarks = [
    ...distinctBy(rowFindings, ({ message }) => message).flatMap(describe),
    ...result.results.flatMap((row) => remarksOn(row, legend, style)),
    ...firstFew(
      result.findings.toSorted((a, b) => rank(a) - rank(b)),
      describe,
    ),
  ];
  yield* remarks;
  if (remarks.length > 0) yield '';
  const running = result.results.filter(({ status }) => status !== 'unknown');
  for (const [index, subject] of running.length > 0 ? result.subjects.entries() : []) {
    const byAnswer = groupedBy(running, (row) => answerText(row.answers[index], style));
    const groups = [...byAnswer].map(([answer, rows]) => [namesOf(rows), answer]);
    yield subjectLine(subject, style);
    const width = Math.max(...groups.map(([names]) => names.length));
    for (const [names, answer] of groups) yield `  ${names.padEnd(width)}  ${answer}`;
    yield* firstFew(subject.parting, (member) => [legend(member)]);
    yield '';
  }
  yield summary(result, 'the set', style);
}

/** What was left open must not be cut off, and equal members are more often a mistake than contained ones. */
function rank({ code }: Finding): number {
  return ['undecided', 'member-equal'].includes(code) ? Number(code !== 'undecided') : 2;
}

function answerText(answer: SetAnswer, style: Style): string {
  if (answer.status === 'unknown') return noAnswerText(answer, style);
  const open = answer.unknown ? `; ${style.yellow('unknown')}: ${answer.unknown.join(', ')}` : '';
  return (answer.members.join(', ') || 'no member') + open;
}

function remarksOn(row: SetRow, legend: (member: number) => string, style: Style): string[] {
  const name = nameOfEngine(row);
  if (row.status === 'unknown') return [`${name} ${style.yellow('unknown')}: ${visible(row.reason ?? '')}`];
  return [
    ...firstFew(row.rejected, ({ member, error }) => [
      `${name} ${style.red(`rejects member ${member}`)}: ${visible(error)}`,
      legend(member),
    ]),
    ...firstFew(row.unanswered, ({ member, reason }) => [
      `${name} ${style.yellow(`unknown for member ${member}`)}: ${visible(reason)}`,
      legend(member),
    ]),
  ];
}

function firstFew<Item>(items: readonly Item[], linesOf: (item: Item) => string[]): string[] {
  const more = items.length > MOST_LISTED ? [`  and ${items.length - MOST_LISTED} more; --format json lists all`] : [];
  return [...items.slice(0, MOST_LISTED).flatMap(linesOf), ...more];
}
