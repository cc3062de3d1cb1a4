// Every line starts with words of ours, so that no pattern or file name can pose as a CI runner's command.

import type { Span } from '../../pattern/finding.js';
import { groupedBy } from '../../pattern/maps.js';
import { visible } from '../../pattern/visible.js';
import type { Notice } from '../../sources/entry.js';
import type { GatePattern, GateResult, Unread } from '../../workflows/gate/result.js';
import { ALL_SKIPPED, byPlace } from '../../workflows/gate/summary.js';
import type { Style } from '../style.js';
import {
  counted,
  diffLines,
  indented,
  noticeText,
  paragraphsText,
  patternText,
  placeText,
  skippedLine,
} from '../text.js';
import { underline } from '../underline.js';
import { causeCells, remedyLines } from './causes.js';
import { moreLines } from './more.js';
import {
  guessLines,
  neutralLines,
  obscurity,
  openProblems,
  type Problem,
  problemLines,
  type ReportOptions,
  staleText,
  summaryText,
  verdictText,
} from './view.js';

/** Without --verbose. Further patterns get a line each, and further notices of one kind are counted. */
const MOST = { detailed: 20, notices: 3, spelling: 140, pattern: 100 };
const NAMES_IN_A_LINE = 3;

/** Equal patterns that fail alike. */
interface Group {
  rows: GatePattern[];
  problems: Problem[];
}

export function textReport(result: GateResult, options: ReportOptions): string {
  const { errors, skipped, stale, unread, summary } = result;
  const { style, verbose } = options;
  const paint = [style.green, style.red, style.red, style.yellow][summary.exitStatus];
  const groups = groupsOf(result.patterns);
  const detailed = verbose ? groups : groups.slice(0, MOST.detailed);
  const hasSpellings = detailed.some(({ problems }) => problems.some(({ spellings }) => spellings.length > 0));
  const blocks = [
    diffLines(result.fixes?.diff),
    [...tableLines(result, style), ...remedyLines(result)],
    ...detailed.map((group) => groupLines(group, options)),
    groups.slice(detailed.length).flatMap((group) => briefLines(group, style)),
    verbose ? skipped.map((skip) => skippedLine(skip, style)) : [],
    verbose ? unreadLines(unread).map(style.dim) : [],
    (verbose || stale.length <= MOST.notices ? stale : []).map(
      (entry) => `${style.yellow('stale')} ${placeText(entry)}  ${staleText(entry)}`,
    ),
    warningLines(result.warnings, options),
    errors.flatMap((error) => [noticeLine('error', error, style.red), ...markedLines(error, style.red)]),
    [
      ...(hasSpellings
        ? ["A target's spelling is for that engine alone. Only a neutral one may replace the source."]
        : []),
      ...closingLines(result, options, groups.length > detailed.length),
      `${paint(style.bold(verdictText(result)))}. ${summaryText(result)}.`,
    ],
  ];
  return paragraphsText(blocks);
}

/** The patterns whose translations the report shows, without --verbose. */
export function detailedPatterns(patterns: readonly GatePattern[]): GatePattern[] {
  return groupsOf(patterns.toSorted(byPlace))
    .slice(0, MOST.detailed)
    .flatMap(({ rows }) => rows);
}

function tableLines(result: GateResult, style: Style): string[] {
  const rows = causeCells(result);
  if (rows.length === 0) return [];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((cells) => cells[column].length)));
  const padded = (cell: string, column: number) =>
    /^\d+$/.test(rows[1][column]) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  const [headings, ...lines] = rows.map((cells) => cells.map(padded).join('  ').trimEnd());
  return [style.bold(headings), ...lines];
}

/** The plainest difference first. */
function groupsOf(patterns: readonly GatePattern[]): Group[] {
  const groups = new Map<string, Group>();
  for (const row of patterns) {
    const problems = openProblems(row);
    if (problems.length === 0) continue;
    const key = JSON.stringify([row.pattern, row.flags, row.id, !row.fix, row.left, row.guess, !row.kafka, problems]);
    if (!groups.get(key)?.rows.push(row)) groups.set(key, { rows: [row], problems });
  }
  return [...groups.values()].sort((a, b) => obscurity(a.problems[0]) - obscurity(b.problems[0]));
}

function headerLines({ rows: [row, ...copies] }: Group, style: Style, longest?: number): string[] {
  const paint = row.status === 'failed' ? style.red : style.yellow;
  const labels = [row.id && visible(row.id), row.kafka && 'Karafka route', row.guess && 'a guess']
    .filter(Boolean)
    .join(', ');
  return [
    `${paint(row.status)} ${style.bold(placeText(row))}  ${patternText(row, longest)}${labels && style.dim(`  [${labels}]`)}`,
    ...(copies.length > 0 ? [`  also at ${copies.map(placeText).join(', ')}`] : []),
  ];
}

function groupLines(group: Group, { style, verbose }: ReportOptions): string[] {
  const [row] = group.rows;
  const lines = headerLines(group, style, verbose ? undefined : MOST.pattern);
  for (const problem of group.problems) {
    const shortened = ({ targets, text }: Problem['spellings'][number]) =>
      verbose || text.length <= MOST.spelling ? { targets, text } : { targets, text: 'long; --verbose shows it' };
    const [first, ...rest] = problemLines({ ...problem, spellings: problem.spellings.map(shortened) });
    const marks = verbose ? markedLines({ pattern: row.pattern, span: problem.span }, style.red) : [];
    lines.push(`  ${first} ${codesText([problem], style)}`, ...marks, ...rest.map((line) => `    ${line}`));
  }
  const notes = [...guessLines(row).map(style.yellow), ...neutralLines(row).map(style.green)];
  return [...lines, ...indented(notes)];
}

function briefLines(group: Group, style: Style): string[] {
  const [header, ...copies] = headerLines(group, style, MOST.pattern / 2);
  return [`${header}  ${codesText(group.problems, style)}`, ...copies];
}

function codesText(problems: readonly Problem[], style: Style): string {
  return style.dim(`[${visible([...new Set(problems.flatMap(({ codes }) => codes))].join(', '))}]`);
}

function warningLines(warnings: readonly Notice[], { style, verbose }: ReportOptions): string[] {
  return [...groupedBy(warnings, ({ code }) => code)].flatMap(([code, all]) => {
    const shown = verbose ? all : all.slice(0, MOST.notices);
    const lines = shown.flatMap((warning) => [
      noticeLine('warning', warning, style.yellow),
      ...(verbose ? markedLines(warning, style.yellow) : []),
    ]);
    const more =
      all.length > shown.length ? [`and ${all.length - shown.length} more of these; --verbose lists them`] : [];
    return code === ALL_SKIPPED ? lines.map(style.bold) : [...lines, ...more];
  });
}

function noticeLine(label: string, notice: Notice, paint: Style['red']): string {
  const code = label === 'warning' ? ` [${visible(notice.code)}]` : '';
  return `${paint(label)} ${placeText(notice)}: ${noticeText(notice)}${code}`;
}

function markedLines({ pattern, span }: { pattern?: string; span?: Span }, paint: Style['red']): string[] {
  if (pattern === undefined || !span) return [];
  const [text, marks] = underline(pattern, span);
  return [`    | ${text}`, `    | ${paint(marks)}`];
}

function unreadLines(unread: readonly Unread[]): string[] {
  return [...groupedBy(unread, ({ reason }) => reason)].map(([reason, all]) => {
    const files = all.map(({ file }) => visible(file));
    const more = files.length > NAMES_IN_A_LINE ? ` and ${files.length - NAMES_IN_A_LINE} more` : '';
    return `not read (${visible(reason)}): ${files.slice(0, NAMES_IN_A_LINE).join(', ')}${more}`;
  });
}

function closingLines(result: GateResult, { verbose }: ReportOptions, isCutShort: boolean): string[] {
  const { patterns, fixes, baselineUpdate, stale, skipped, unread } = result;
  const fixable = fixes ? 0 : patterns.filter(({ status, fix }) => status === 'baselined' && fix).length;
  const left = patterns.filter((row) => row.left).length;
  const fixedFiles = new Set(fixes?.patterns.map(({ file }) => file)).size;
  const hidden = [
    isCutShort && 'every failure in full',
    skipped.length > 0 && 'the skipped patterns',
    unread.length > 0 && `what was not read (${unread.length})`,
  ].filter(Boolean);
  return [
    fixes &&
      `${fixes.written ? 'Fixed' : 'Would fix'} ${counted(fixes.patterns.length, 'pattern')} in ${counted(fixedFiles, 'file')}.`,
    fixes && left > 0 && `Left ${counted(left, 'pattern')} that cannot be rewritten safely.`,
    fixable > 0 && `--fix would take ${counted(fixable, 'pattern')} off the baseline.`,
    baselineUpdate && `Baseline ${visible(baselineUpdate.file)} written, entries: ${baselineUpdate.entries}`,
    stale.length > 0 && '--update-baseline removes the stale entries.',
    ...moreLines(result),
    !verbose && hidden.length > 0 && `--verbose lists ${hidden.join(', ')}.`,
  ].filter((line) => typeof line === 'string');
}
