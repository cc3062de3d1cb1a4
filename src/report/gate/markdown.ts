// For a job summary or a comment on a pull request, both of which have a size limit.
import type { GatePattern, GateResult, Notice } from '../../workflows/gate/result.js';
import { code, plain, table } from './escaping.js';
import {
  clipped,
  codeSpans,
  commonCauses,
  heading,
  openProblems,
  patternText,
  placeText,
  staleText,
  summaryText,
  verdictText,
} from './view.js';

const MOST_ROWS = 500;
const MOST_CAUSES = 8;

export function markdownReport(result: GateResult): string {
  const noticeRow = (notice: Notice) => [code(placeText(notice)), plain(notice.message)];
  const causes = commonCauses(result, MOST_CAUSES).map((cause) => [
    code(cause.code),
    String(cause.patterns),
    prose(cause.example),
  ]);
  const skipped = result.skipped.map((skip) => [
    code(placeText(skip)),
    code(clipped(skip.text, 80)),
    plain(skip.reason),
  ]);
  const stale = result.stale.map((entry) => [code(placeText(entry)), plain(staleText(entry))]);
  const blocks = [
    `## rxport gate: ${verdictText(result).toLowerCase()}`,
    `${plain(summaryText(result))}.`,
    ...section('Errors', ['Where', 'Error'], result.errors.map(noticeRow)),
    ...section(
      'Problems',
      ['Where', 'Pattern', 'Problem', 'Input', 'Write instead'],
      result.patterns.flatMap(problemRows),
    ),
    ...section('Most common causes', ['Cause', 'Patterns', 'Example'], causes),
    ...section('Warnings', ['Where', 'Warning'], result.warnings.map(noticeRow)),
    ...section('Stale baseline entries', ['File', 'Entry'], stale),
    ...section('Skipped', ['Where', 'Source', 'Reason'], skipped),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function problemRows(row: GatePattern): string[][] {
  return openProblems(row).map((problem) => [
    code(placeText(row)),
    code(patternText(row)),
    `**${plain(heading(problem))}**: ${prose(problem.message)}`,
    plain(problem.witness ?? ''),
    problem.fix === undefined ? prose(problem.help ?? '') : code(problem.fix),
  ]);
}

function prose(message: string): string {
  return codeSpans(message)
    .map((part, index) => (index % 2 === 0 ? plain(part) : code(part)))
    .join('');
}

function section(title: string, headings: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const more =
    rows.length > MOST_ROWS ? [`${rows.length - MOST_ROWS} more rows are in the HTML and JSON reports.`] : [];
  return [`### ${title}`, table(headings, rows.slice(0, MOST_ROWS)), ...more];
}
