// What every report says, in plain words. Each string from here has been through `visible`, so a
// report has only its own syntax left to escape.

import { differenceOf } from '../../compare/outcomes.js';
import type { Outcome } from '../../engines/engine.js';
import type { Finding, Span } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import { quoted, visible } from '../../pattern/visible.js';
import type { TargetResult } from '../../workflows/check/result.js';
import type { GatePattern, GateResult, Issue, Place, StaleEntry } from '../../workflows/gate/result.js';
import type { Style } from '../style.js';

export interface ReportOptions {
  style: Style;
  /** List what is otherwise only counted. */
  verbose: boolean;
}

/** An issue with its evidence, once for all the targets that share it. */
export interface Problem extends Pick<Issue, 'kind' | 'code' | 'baselined'> {
  targets: string[];
  message: string;
  span?: Span;
  witness?: string;
  fix?: string;
  help?: string;
}

const HEADINGS: Record<Issue['kind'], string> = {
  differs: 'differs on',
  rejected: 'rejected by',
  unknown: 'unknown on',
  unexpected: 'unexpected verdict on',
  example: 'example fails on',
};

export function problemsOf(row: GatePattern, issues: readonly Issue[] = row.issues): Problem[] {
  const problems = new Map<string, Problem>();
  for (const { kind, code, message, to, example, baselined } of issues) {
    const result = example === undefined ? row.results.find((each) => each.to === to) : undefined;
    const cause = result?.findings.find((finding) => finding.code === code);
    const fix = result && fixText(result);
    const problem = {
      kind,
      code,
      baselined,
      message: visible(message),
      span: cause?.span,
      witness: result && witnessText(result, row.from),
      fix,
      help: result && fix === undefined ? helpText(result, cause) : undefined,
    };
    const key = JSON.stringify(problem);
    if (!problems.get(key)?.targets.push(visible(to))) problems.set(key, { ...problem, targets: [visible(to)] });
  }
  return [...problems.values()];
}

/** Those that the baseline does not accept. */
export function openProblems(row: GatePattern): Problem[] {
  return problemsOf(row).filter((problem) => !problem.baselined);
}

export function heading({ kind, targets }: Problem): string {
  return `${HEADINGS[kind]} ${targets.join(', ')}`;
}

/** A problem in a few plain lines. */
export function problemLines(problem: Problem): string[] {
  const { message, witness, fix, help } = problem;
  return [
    `${heading(problem)}: ${message}`,
    ...(witness ? [`input: ${witness}`] : []),
    ...(fix ? [`write: ${fix}`] : []),
    ...(help ? [`help: ${help}`] : []),
  ];
}

function witnessText({ witness }: TargetResult, from: string): string | undefined {
  if (!witness) return undefined;
  const { input } = witness;
  const difference = differenceOf(witness.from, witness.to, 'captures');
  const describe = (outcome: Outcome): string => {
    if (!outcome.matched) return 'does not match';
    if (difference === 'match') return 'matches';
    if (difference === 'span') return `matches ${quoted(input.slice(...outcome.span))} at ${outcome.span[0]}`;
    const groups = outcome.groups.map((group, index) => {
      const place = difference === 'place' ? ` at ${outcome.groupSpans?.[index]?.[0]}` : '';
      return group === null ? 'unset' : quoted(group) + place;
    });
    return `captures [${groups.join(', ')}]`;
  };
  return `${quoted(input)}: ${visible(from)} ${describe(witness.from)}, the target ${describe(witness.to)}`;
}

function fixText({ translation, nearTranslation }: TargetResult): string | undefined {
  const fix = translation ?? nearTranslation;
  if (!fix) return undefined;
  // POSIX has no escape for a newline, so one shown as `\n` must not be taken for the text to type.
  const isTypable = visible(fix.pattern) === fix.pattern;
  const remarks = [
    !isTypable && 'a string literal',
    fix.flags && `flags ${fix.flags}`,
    fix.except && `for inputs without ${fix.except}`,
  ].filter(Boolean);
  return (
    (isTypable ? fix.pattern : quoted(fix.pattern)) + (remarks.length > 0 ? visible(` (${remarks.join('; ')})`) : '')
  );
}

/** With no fix to offer: what to write for the construct, and at which settings there would be a fix. */
function helpText({ findings }: TargetResult, cause: Finding | undefined): string | undefined {
  const refusal = findings.find(({ code }) => code === 'no-translation');
  const helps = [...new Set([cause?.help, refusal?.help ?? refusal?.message])].filter(Boolean);
  return helps.length > 0 ? visible(helps.join('; ')) : undefined;
}

/** A message cut at its backticks: words at the even indexes, code at the odd. A backtick of the user's keeps it whole. */
export function codeSpans(message: string): string[] {
  const parts = message.split(/(?<=^|[ (])`([^`]+)`(?=$|[ ),.:;])/);
  return parts.some((part) => part.includes('`')) ? [message] : parts;
}

export function patternText({ pattern, flags }: PatternText, longest = 200): string {
  return clipped(pattern, longest) + (flags ? ` (flags ${visible(flags)})` : '');
}

export function clipped(text: string, longest = 200): string {
  return visible(text.length > longest ? `${text.slice(0, longest).replace(/\p{Cs}$/u, '')}…` : text);
}

export function placeText({ file, line }: Place): string {
  return visible(line === undefined ? file : `${file}:${line}`);
}

export function staleText(entry: StaleEntry): string {
  const what = [...entry.targets, ...(entry.examples ?? []).map(quoted)].join(', ');
  return `${patternText(entry)} no longer fails on ${what}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function verdictText({ summary }: GateResult): string {
  return ['Passed', 'Failed', 'Bad input', 'Undecided'][summary.exitStatus];
}

export function summaryText({ summary, shard }: GateResult): string {
  const statuses = (['passed', 'failed', 'unknown', 'baselined'] as const)
    .filter((status) => summary[status] > 0 || status === 'passed')
    .map((status) => `${summary[status]} ${status}`);
  const besides = [
    summary.skipped > 0 && `${summary.skipped} skipped`,
    summary.errors > 0 && counted(summary.errors, 'error'),
    summary.warnings > 0 && counted(summary.warnings, 'warning'),
    summary.stale > 0 && counted(summary.stale, 'stale baseline entry', 'stale baseline entries'),
  ].filter(Boolean);
  const scope = `${counted(summary.patterns, 'pattern')} in ${counted(summary.files, 'file')}`;
  const part = shard ? ` (shard ${shard.index}/${shard.count})` : '';
  return `${scope}${part}: ${[statuses.join(', '), besides.join(', ')].filter(Boolean).join('; ')}`;
}

export interface Cause {
  code: string;
  /** How many patterns it is behind. */
  patterns: number;
  example: string;
}

export function commonCauses({ patterns }: GateResult, most: number): Cause[] {
  const causes = new Map<string, Cause>();
  for (const { issues } of patterns) {
    for (const [code, { message }] of new Map(issues.toReversed().map((issue) => [issue.code, issue]))) {
      const cause = causes.get(code) ?? { code, patterns: 0, example: clipped(message) };
      cause.patterns++;
      causes.set(code, cause);
    }
  }
  return [...causes.values()].sort((a, b) => b.patterns - a.patterns || (a.code < b.code ? -1 : 1)).slice(0, most);
}
