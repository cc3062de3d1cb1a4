// Every line starts with words of ours, so that no pattern or file name can pose as a CI runner's command.

import type { Span } from '../../pattern/finding.js';
import { visible } from '../../pattern/visible.js';
import type { GatePattern, GateResult, Notice, Unread } from '../../workflows/gate/result.js';
import type { Style } from '../style.js';
import { underline } from '../underline.js';
import {
  clipped,
  openProblems,
  patternText,
  placeText,
  problemLines,
  type ReportOptions,
  staleText,
  summaryText,
  verdictText,
} from './view.js';

const UNREAD_NAMES = 3;

export function textReport(result: GateResult, { style }: ReportOptions): string {
  const { patterns, errors, warnings, skipped, stale, unread, baselineUpdate, summary } = result;
  const paint = [style.green, style.red, style.red, style.yellow][summary.exitStatus];
  const blocks = [
    ...patterns.map((row) => patternLines(row, style)),
    skipped.map(
      (skip) =>
        `${style.cyan('skipped')} ${placeText(skip)}  ${clipped(skip.text, 60)}  ${style.dim(`(${visible(skip.reason)})`)}`,
    ),
    unreadLines(unread).map(style.dim),
    stale.map((entry) => `${style.yellow('stale')} ${placeText(entry)}  ${staleText(entry)}`),
    warnings.flatMap((notice) => noticeLines('warning', notice, style.yellow)),
    errors.flatMap((notice) => noticeLines('error', notice, style.red)),
    [
      ...(baselineUpdate
        ? [`Baseline ${visible(baselineUpdate.file)} written, entries: ${baselineUpdate.entries}`]
        : []),
      ...(stale.length > 0 ? ['--update-baseline removes the stale entries.'] : []),
      `${paint(style.bold(verdictText(result)))}. ${summaryText(result)}.`,
    ],
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

function patternLines(row: GatePattern, style: Style): string[] {
  const problems = openProblems(row);
  if (problems.length === 0) return [];
  const paint = row.status === 'failed' ? style.red : style.yellow;
  const labels = [row.id && visible(row.id), row.kafka && 'Karafka route'].filter(Boolean).join(', ');
  const lines = [
    `${paint(row.status)} ${style.bold(placeText(row))}  ${patternText(row)}${labels && style.dim(`  [${labels}]`)}`,
  ];
  for (const problem of problems) {
    const [first, ...rest] = problemLines(problem);
    const marks = problem.span ? markedLines(row.pattern, problem.span, paint) : [];
    lines.push(`  ${first} ${style.dim(`[${visible(problem.code)}]`)}`, ...marks, ...rest.map((line) => `    ${line}`));
  }
  return lines;
}

function noticeLines(label: string, notice: Notice, paint: Style['red']): string[] {
  const marks = notice.pattern !== undefined && notice.span ? markedLines(notice.pattern, notice.span, paint) : [];
  return [`${paint(label)} ${placeText(notice)}: ${visible(notice.message)}`, ...marks];
}

function markedLines(pattern: string, span: Span, paint: Style['red']): string[] {
  const [text, marks] = underline(pattern, span);
  return [`    | ${text}`, `    | ${paint(marks)}`];
}

function unreadLines(unread: readonly Unread[]): string[] {
  return [...new Set(unread.map(({ reason }) => reason))].map((reason) => {
    const files = unread.filter((each) => each.reason === reason).map(({ file }) => visible(file));
    const more = files.length > UNREAD_NAMES ? ` and ${files.length - UNREAD_NAMES} more` : '';
    return `not read (${visible(reason)}): ${files.slice(0, UNREAD_NAMES).join(', ')}${more}`;
  });
}
