// What every report says, in plain words. Each string from here has been through `visible`, so a
// report has only its own syntax left to escape.

import { differenceOf } from '../../compare/outcomes.js';
import { dialectOfRow, isSameTarget, sourceName, type TargetNames, targetName } from '../../dialects/registry.js';
import type { Outcome } from '../../engines/engine.js';
import type { Finding, Span } from '../../pattern/finding.js';
import { entryOf } from '../../pattern/maps.js';
import { REACHES, type Reach, rarity } from '../../pattern/reach.js';
import { quoted, visible } from '../../pattern/visible.js';
import { isAbsolute, joinWithSlashes } from '../../platform/node/paths.js';
import type { TargetResult } from '../../workflows/check/result.js';
import { causesOf } from '../../workflows/gate/causes.js';
import {
  type GatePattern,
  type GateResult,
  type Issue,
  STATUSES,
  type StaleEntry,
} from '../../workflows/gate/result.js';
import { alternativeText, conditionsText, exceptText } from '../alternative.js';
import { callText, outcomeTexts } from '../check.js';
import type { Style } from '../style.js';
import { counted, patternText } from '../text.js';

export interface ReportOptions {
  style: Style;
  /** List what is otherwise only counted. */
  verbose: boolean;
}

/** An issue with its evidence, once for all the targets that share it. */
export interface Problem extends Pick<Issue, 'kind' | 'code' | 'baselined'> {
  targets: string[];
  message: string;
  /** `code`, and those of the other causes on these targets. */
  codes: string[];
  reach?: Reach;
  span?: Span;
  witness?: string;
  /** What those targets would be given. In the source it would mean something else. */
  spellings: { targets: string[]; text: string }[];
  help?: string;
}

const HEADINGS: Record<Issue['kind'], string> = {
  differs: 'differs on',
  rejected: 'rejected by',
  unknown: 'unknown on',
  unexpected: 'unexpected verdict on',
  example: 'example fails on',
};

/** The plainest first. */
export function problemsOf(row: GatePattern, issues: readonly Issue[] = row.issues): Problem[] {
  const problems = new Map<string, Problem>();
  for (const issue of issues) {
    const { kind, code, baselined } = issue;
    const result = resultOf(row, issue);
    const cause = result?.findings.find((finding) => finding.code === code);
    // Where the chief cause is accepted, the witness is not this cause's.
    const shown = result && !row.accepted?.includes(causesOf(result)[0]?.code) ? result : undefined;
    const [witness, message] = [
      shown && (row.kafka ? topicText(shown) : witnessText(shown, sourceName(row))),
      visible(issue.message),
    ];
    const key = JSON.stringify([kind, code, baselined, witness, cause?.span ?? message]);
    const problem = entryOf(problems, key, () => ({
      kind,
      code,
      baselined,
      message,
      witness,
      targets: [],
      codes: [],
      spellings: [],
    }));
    Object.assign(problem, { span: cause?.span, reach: reachOf(row, issue) });
    const target = targetText(row, issue);
    problem.targets.push(target);
    problem.codes = [...new Set([...problem.codes, ...codesOf(row, issue)])];
    if (!result || row.neutral) continue;
    const text = spellingText(result);
    if (text === undefined) problem.help ??= helpText(result, cause);
    else if (!problem.spellings.find((each) => each.text === text)?.targets.push(target)) {
      problem.spellings.push({ targets: [target], text });
    }
  }
  return [...problems.values()].sort((a, b) => obscurity(a) - obscurity(b));
}

/** What has no reach shows on every input, unless nothing is known of it. */
export function obscurity({ kind, reach }: Pick<Problem, 'kind' | 'reach'>): number {
  return kind === 'unknown' ? REACHES.length : rarity(reach);
}

function resultOf({ results }: GatePattern, issue: Issue): TargetResult | undefined {
  // What other routes do to a route is no part of its own result.
  if (issue.code === 'route-shadowed' || issue.code === 'route-repeated') return undefined;
  return issue.example === undefined ? results.find((each) => isSameTarget(each, issue)) : undefined;
}

/** Of one cause of an issue. */
export function reachOf(row: GatePattern, issue: Issue, code = issue.code): Reach | undefined {
  const result = issue.kind === 'differs' ? resultOf(row, issue) : undefined;
  return result?.findings.find((finding) => finding.code === code)?.reach ?? result?.reach;
}

/** The causes behind an issue that are not accepted. */
export function codesOf(row: GatePattern, issue: Issue): string[] {
  const result = issue.kind === 'differs' || issue.kind === 'rejected' ? resultOf(row, issue) : undefined;
  const others = result ? causesOf(result).filter(({ code }) => !row.accepted?.includes(code)) : [];
  return [...new Set([issue.code, ...others.map(({ code }) => code)])];
}

/** A profile goes by its own name, with the engine's where it has several. */
export function targetText({ results }: GatePattern, target: TargetNames): string {
  const name = targetName(target);
  const hasSeveral = results.some((result) => targetName(result) === name && result.to !== target.to);
  return visible(hasSeveral ? `${name}/${target.to}` : name);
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
  const { message, witness, spellings, help } = problem;
  return [
    `${heading(problem)}: ${message}`,
    ...(witness ? [`input: ${witness}`] : []),
    ...spellings.map(({ targets, text }) => `target's spelling (${targets.join(', ')}): ${text}`),
    ...(help ? [`help: ${help}`] : []),
  ];
}

/** All that a report with one message a pattern says of these problems. */
export function messageLines(row: GatePattern, problems: readonly Problem[]): string[] {
  const pattern = `pattern: ${patternText(row)}${row.id === undefined ? '' : ` [${visible(row.id)}]`}`;
  return [pattern, ...problems.flatMap(problemLines), ...guessLines(row), ...neutralLines(row)];
}

export function guessLines({ guess }: GatePattern): string[] {
  return guess ? [`read on a guess: ${visible(guess)}`] : [];
}

export function neutralLines({ neutral, fix, left }: GatePattern): string[] {
  if (!neutral) return [];
  const how = fix ? '--fix writes it' : left?.code === 'guess' ? 'only if the guess is right' : 'to write by hand';
  const spelling = `neutral spelling (${how}): ${typed(neutral.pattern)}`;
  return left && left.code !== 'guess' ? [spelling, `--fix leaves it: ${visible(left.reason)}`] : [spelling];
}

/** POSIX has no escape for a newline, so one shown as `\n` must not be taken for the text to type. */
export function typed(pattern: string): string {
  return visible(pattern) === pattern ? pattern : `${quoted(pattern)} (a string literal)`;
}

/** A route means the topics that start with a match, so Ruby may well match one that is not meant. */
function topicText({ witness }: TargetResult): string | undefined {
  const mismatch = witness?.from.matched
    ? 'is meant, and the target misses it'
    : 'is not meant, and the target matches it';
  return witness && `${quoted(witness.input)} ${mismatch}`;
}

function witnessText({ witness }: TargetResult, from: string): string | undefined {
  if (!witness) return undefined;
  const { input } = witness;
  if (witness.from.matches || witness.from.pieces || witness.offset !== undefined) {
    const [ours, theirs] = outcomeTexts(witness);
    return `${callText(witness)}: ${visible(from)}: ${ours}; the target: ${theirs}`;
  }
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

function spellingText(result: TargetResult): string | undefined {
  const { translation, nearTranslation, alternatives: [alternative] = [] } = result;
  if (!translation && alternative) {
    return visible(`${alternativeText(alternative, dialectOfRow(result))} (${conditionsText(alternative)})`);
  }
  const fix = translation ?? nearTranslation;
  if (!fix) return undefined;
  const remarks = [
    fix.flags && `flags ${fix.flags}`,
    fix.except && `for inputs without ${exceptText(fix.except)}`,
    result.findings.some(({ code }) => code === 'first-match-only') && 'first-match-only: later matches may differ',
  ];
  return typed(fix.pattern) + (remarks.some(Boolean) ? visible(` (${remarks.filter(Boolean).join('; ')})`) : '');
}

/** With no fix to offer: what to write for the construct, and at which settings there would be a fix. */
function helpText({ findings }: TargetResult, cause: Finding | undefined): string | undefined {
  const refusal = findings.find(({ code }) => code === 'no-translation');
  const own = cause?.spelling === undefined ? cause?.help : `on the target, ${cause.help}`;
  const helps = [...new Set([own, refusal?.help ?? refusal?.message])].filter(Boolean);
  return helps.length > 0 ? visible(helps.join('; ')) : undefined;
}

/** A message cut at its backticks: words at the even indexes, code at the odd. A backtick of the user's keeps it whole. */
export function codeSpans(message: string): string[] {
  const parts = message.split(/(?<=^|[ (])`([^`]+)`(?=$|[ ),.:;])/);
  return parts.some((part) => part.includes('`')) ? [message] : parts;
}

/** GitHub takes a path from the root of the repository, wherever the gate was run. */
export function pathFromRoot({ folder }: GateResult, file: string): string {
  return folder === undefined || file === '-' || isAbsolute(file) ? file : joinWithSlashes(folder, file);
}

export function staleText(entry: StaleEntry): string {
  const what = [...entry.targets, ...(entry.examples ?? []).map((example) => quoted(example))].join(', ');
  return `${patternText(entry)} ${entry.gone ? 'has been edited or removed' : `no longer fails on ${what}`}`;
}

export function verdictText({ summary }: GateResult): string {
  return ['Passed', 'Failed', 'Bad input', 'Undecided'][summary.exitStatus];
}

export function summaryText({ summary, shard, patterns }: GateResult): string {
  const statuses = STATUSES.filter((status) => summary[status] > 0 || status === 'passed').map(
    (status) => `${summary[status]} ${status}`,
  );
  const accepted = patterns.filter((row) => row.accepted && row.status === 'passed').length;
  const besides = [
    accepted > 0 && `${accepted} of the passed by --accept`,
    summary.skipped > 0 && `${summary.skipped} skipped`,
    summary.errors > 0 && counted(summary.errors, 'error'),
    summary.warnings > 0 && counted(summary.warnings, 'warning'),
    summary.stale > 0 && counted(summary.stale, 'stale baseline entry', 'stale baseline entries'),
  ].filter(Boolean);
  const scope = `${counted(summary.patterns, 'pattern')} in ${counted(summary.files, 'file')}`;
  const part = shard ? ` (shard ${shard.index}/${shard.count})` : '';
  return `${scope}${part}: ${[statuses.join(', '), besides.join(', ')].filter(Boolean).join('; ')}`;
}
