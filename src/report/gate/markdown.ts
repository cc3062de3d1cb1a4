// For a job summary or a comment on a pull request, both of which have a size limit.

import type { Notice } from '../../sources/entry.js';
import type { GatePattern, GateResult } from '../../workflows/gate/result.js';
import { clipped, noticeText, patternText, placeText } from '../text.js';
import { causeCells, remedyLines } from './causes.js';
import { code, plain, table } from './escaping.js';
import { moreLines } from './more.js';
import {
  codeSpans,
  heading,
  openProblems,
  type Problem,
  type ReportOptions,
  staleText,
  summaryText,
  typed,
  verdictText,
} from './view.js';

const MOST_ROWS = 500;

export function markdownReport(result: GateResult, { verbose }: ReportOptions): string {
  const noticeRow = (notice: Notice) => [code(placeText(notice)), plain(noticeText(notice))];
  const [headings = [], ...causes] = causeCells(result);
  const skipped = (verbose ? result.skipped : []).map((skip) => [
    code(placeText(skip)),
    code(clipped(skip.text, 80)),
    plain(skip.reason),
  ]);
  const stale = result.stale.map((entry) => [code(placeText(entry)), plain(staleText(entry))]);
  const blocks = [
    `## rxport gate: ${verdictText(result).toLowerCase()}`,
    `${plain(summaryText(result))}.`,
    ...moreLines(result).map(plain),
    ...section(
      'Causes',
      headings,
      causes.map((cells) => cells.map(plain)),
    ),
    ...remedyLines(result).map(plain),
    ...section('Errors', ['Where', 'Error'], result.errors.map(noticeRow)),
    ...section('Problems', ['Where', 'Pattern', 'Problem', 'Input', 'Spelling'], result.patterns.flatMap(problemRows)),
    ...section('Warnings', ['Where', 'Warning'], result.warnings.map(noticeRow)),
    ...section('Stale baseline entries', ['File', 'Entry'], stale),
    ...section('Skipped', ['Where', 'Source', 'Reason'], skipped),
  ];
  return `${blocks.join('\n\n')}\n`;
}

function problemRows(row: GatePattern): string[][] {
  return openProblems(row).map((problem) => [
    code(placeText(row)) + (row.id === undefined ? '' : ` ${code(row.id)}`),
    code(patternText(row)),
    `**${plain(heading(problem))}**: ${prose(problem.message)}`,
    plain(problem.witness ?? ''),
    spellingCell(row, problem),
  ]);
}

function spellingCell({ neutral }: GatePattern, { spellings, help = '' }: Problem): string {
  if (neutral) return `neutral: ${code(typed(neutral.pattern))}`;
  const cells = spellings.map(({ targets, text }) => `on ${plain(targets.join(', '))} only: ${code(text)}`);
  return [...cells, prose(help)].filter(Boolean).join('; ');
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
