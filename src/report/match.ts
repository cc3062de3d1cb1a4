// Both forms come line by line: all matches of a large file can be more than one string holds.

import type { Span } from '../pattern/finding.js';
import { quoted, visible } from '../pattern/visible.js';
import { isImitation } from '../workflows/imitations.js';
import { answerGroups } from '../workflows/match/agreement.js';
import type {
  EngineMatches,
  FoundMatch,
  MatchResult,
  NoAnswer,
  RowNames,
  SubjectAnswer,
} from '../workflows/match/result.js';
import type { MatchSetResult } from '../workflows/match/set/result.js';
import { labelOf } from './causes.js';
import { paintOf, type Style } from './style.js';
import { counted } from './text.js';

const LONGEST_TEXT = 200;

export function* matchText(result: MatchResult, all: boolean, style: Style): Iterable<string> {
  const remarks = [...new Set(result.results.flatMap((engine) => remarksOn(engine, style)))];
  yield* remarks;
  if (remarks.length > 0) yield '';
  for (const [index, subject] of result.subjects.entries()) {
    const groups = answerGroups(result.results, index);
    if (groups.length === 0) break;
    yield subjectLine(subject, style);
    const width = Math.max(...groups.map(({ engines }) => namesOf(engines).length));
    for (const { engines, answer } of groups)
      yield* answerLines(`  ${namesOf(engines).padEnd(width)}  `, answer, all, style, subject.bytes);
    yield '';
  }
  yield summary(result, 'the pattern', style);
}

/** Indented down to the matches, each of which takes one line. */
export function matchJson(result: MatchResult | MatchSetResult): Iterable<string> {
  return jsonLines(result, '', '', '');
}

function* jsonLines(value: unknown, indent: string, label: string, comma: string): Iterable<string> {
  const isList = Array.isArray(value);
  if (typeof value !== 'object' || !(isList ? [value] : Object.values(value ?? {})).some(isListOfRecords)) {
    yield indent + label + JSON.stringify(value) + comma;
    return;
  }
  yield `${indent}${label}${isList ? '[' : '{'}`;
  let left = isList ? value.length : Object.keys(value as object).length;
  for (const [key, item] of isList ? value.entries() : Object.entries(value as object)) {
    yield* jsonLines(item, `${indent}  `, isList ? '' : `"${key}": `, --left > 0 ? ',' : '');
  }
  yield `${indent}${isList ? ']' : '}'}${comma}`;
}

function isListOfRecords(value: unknown): boolean {
  return Array.isArray(value) && value[0]?.constructor === Object;
}

export function subjectLine({ subject, bytes, differs }: MatchResult['subjects'][number], style: Style): string {
  return style.bold(shortened(subject, bytes)) + (differs ? `  ${style.red('differs')}` : '');
}

export function namesOf(rows: readonly RowNames[]): string {
  return rows.map(nameOfEngine).join(', ');
}

function remarksOn(result: EngineMatches, style: Style): string[] {
  const lines = result.findings.map(
    ({ severity, message }) => `${paintOf(severity, style)(severity)}: ${visible(message)}`,
  );
  if (result.status === 'rejected')
    lines.push(`${nameOfEngine(result)} ${style.red('rejects it')}: ${visible(result.error)}`);
  if (result.status === 'unknown')
    lines.push(`${nameOfEngine(result)} ${style.yellow('unknown')}: ${visible(result.reason)}`);
  return lines;
}

function* answerLines(
  names: string,
  answer: SubjectAnswer,
  all: boolean,
  style: Style,
  bytes?: boolean,
): Iterable<string> {
  if (answer.status === 'unknown') yield names + noAnswerText(answer, style);
  else if (answer.pieces)
    yield `${names}[${answer.pieces.map((each) => (each === null ? 'null' : shortened(each, bytes))).join(', ')}]`;
  else if (answer.matches.length === 0) yield `${names}no match`;
  else if (!all) yield names + matchLine(answer.matches[0], style, bytes);
  else {
    yield names + counted(answer.matches.length, 'match', 'matches');
    for (const found of answer.matches) yield `    ${matchLine(found, style, bytes)}`;
  }
}

export function noAnswerText({ reason, raises }: NoAnswer, style: Style): string {
  return `${raises ? style.red('error') : style.yellow('unknown')}: ${visible(reason)}`;
}

function matchLine(found: FoundMatch, style: Style, bytes?: boolean): string {
  const { span, text, groups, groupSpans, before, after, cut, cost, offset } = found;
  const place = (where?: Span | null) => (where ? `${where[0]}..${where[1]} ` : '');
  const around = (side?: string) => (side ? style.dim(quoted(side, bytes).slice(1, -1)) : '');
  const whole =
    (offset === undefined ? '' : `offset ${offset}: `) +
    place(span) +
    around(before) +
    style.green(shortened(text, bytes)) +
    around(after);
  const parts = groups.map(
    (group, index) =>
      `${index + 1}: ${group === null ? 'unmatched' : place(groupSpans?.[index]) + shortened(group, bytes)}`,
  );
  return [whole + (cut ? ' (only some of its bytes)' : ''), ...parts, ...(cost ? [`cost ${cost}`] : [])].join('  ');
}

function shortened(text: string, bytes?: boolean): string {
  if (text.length <= LONGEST_TEXT) return quoted(text, bytes);
  return `${quoted(text.slice(0, LONGEST_TEXT).replace(/[\ud800-\udbff]$/, ''), bytes)}…`;
}

export function summary(
  { verdict, subjects, results }: MatchResult | MatchSetResult,
  what: string,
  style: Style,
): string {
  if (verdict === 'same') return style.green(results.length > 1 ? 'All engines agree.' : 'One engine was asked.');
  if (verdict === 'unknown') return style.yellow('No engines disagree, but not all gave an answer.');
  const rejecting = results.filter(({ status }) => status === 'rejected').length;
  const differing = subjects.filter(({ differs }) => differs).length;
  const sentences = [
    rejecting > 0 && `${counted(rejecting, 'engine rejects', 'engines reject')} ${what}.`,
    differing > 0 && `The engines disagree on ${differing} of ${counted(subjects.length, 'subject', 'subjects')}.`,
  ];
  return style.red(sentences.filter(Boolean).join(' '));
}

export function nameOfEngine({ engine, on, profile, release }: RowNames): string {
  if (isImitation(on)) return on;
  return (profile ?? release) && on !== 'tre' ? labelOf({ to: on, profile, release }) : engine;
}
