import type { Witness } from '../compare/differential.js';
import { differenceOf } from '../compare/outcomes.js';
import { tryRead } from '../dialects/read.js';
import { type Dialect, dialectOfRow, nameOf } from '../dialects/registry.js';
import type { Outcome } from '../engines/engine.js';
import type { Compare } from '../pattern/settings.js';
import { quoted, visible } from '../pattern/visible.js';
import { inline } from '../syntax/spellings.js';
import type { CheckResult, LinearEngines, TargetResult } from '../workflows/check/result.js';
import { alternativeText, conditionsText, exceptText, pasteText, quotedText } from './alternative.js';
import { type Cause, causesOf, labelOf } from './causes.js';
import { findingLines } from './finding.js';
import { createStyle, paintOf, type Style } from './style.js';
import { indented } from './text.js';
import { underlineAll } from './underline.js';

type Row = TargetResult & { toWrite?: string };

const NO_MATCH: Outcome = { matched: false };
/** What fits a terminal. Causes give up their details to stay within it, though each keeps a line. */
const USUAL_LINES = 30;
/** A translation longer than this is only printed with --verbose; the second holds where nothing shorter is offered. */
const LONGEST_SHOWN = { besideAlternative: 80, alone: 600 };

/** `flags` are the source's. */
export function renderCheck(result: CheckResult, from: Dialect, style: Style, verbose = false, flags = ''): string {
  const { linear, neutral } = result;
  const results = result.results.map((row) => ({ ...row, toWrite: textToWrite(row, from, flags) }));
  const forAll = neutral
    ? [
        `${style.green('neutral')}: ${pasteText(neutral, from)}  ${style.dim(`(the same in ${nameOf(from)} and on every target)`)}`,
      ]
    : [];
  const lines = verbose ? [...everything(results, from, style), ...forAll] : summary(results, forAll, from, style);
  return `${lines.join('\n').trimEnd()}\n${linear ? `\n${linearLine(linear)}\n` : ''}`;
}

function everything(rows: readonly Row[], from: Dialect, style: Style): string[] {
  const width = Math.max(...rows.map((row) => labelOf(row).length));
  return rows.flatMap((row) => {
    const details = [
      ...(row.witness ? witnessLines(row.witness, nameOf(from), labelOf(row)) : []),
      ...row.findings.flatMap((finding) => findingLines(finding, row.target.pattern, style)),
      ...fixLines(row, style, true),
    ];
    const heading = `${style.bold(labelOf(row).padEnd(width))}  ${verdictText(row, style)}`;
    return [heading, ...indented(details), ...(details.length > 0 ? [''] : [])];
  });
}

function summary(rows: readonly Row[], forAll: string[], from: Dialect, style: Style): string[] {
  const lines = [...targetLines(rows, style), ...forAll];
  const causes = causesOf(rows).map((cause) => causeLines(cause, rows[0].target.pattern, from, style));
  if (causes.length === 0) return lines;
  lines.push('');
  for (const [index, { heading, details }] of causes.entries()) {
    const room = Math.max(USUAL_LINES - lines.length - (causes.length - index), index === 0 ? Infinity : 0);
    // The witness is the last to go.
    const kept = details.flat().length <= room ? details.flat() : details[1].slice(0, room);
    lines.push(heading, ...kept.map((line) => `    ${line}`));
  }
  return lines;
}

export function targetLines(rows: readonly Row[], style: Style): string[] {
  const nameWidth = Math.max(...rows.map((row) => labelOf(row).length));
  const fixes = rows.map((row) => fixLines(row, style, false));
  const lengthOf = (row: TargetResult): number => verdictText(row, createStyle(false)).length;
  const verdictWidth = Math.max(...rows.filter((_, index) => fixes[index].length > 0).map(lengthOf));
  return rows.flatMap((row, index) => {
    const start = `${style.bold(labelOf(row).padEnd(nameWidth))}  ${verdictText(row, style)}`;
    const [first, ...others] = fixes[index];
    if (first === undefined) return start;
    // The libcs share their fix, which is given in full once.
    const isRepeated = fixes[index + 1]?.join() === fixes[index].join();
    const indent = ' '.repeat(nameWidth + verdictWidth + 4);
    return [
      `${start}${' '.repeat(verdictWidth - lengthOf(row))}  ${first}`,
      ...(isRepeated ? [] : others).map((line) => indent + line),
    ];
  });
}

function causeLines(
  cause: Cause,
  source: string,
  from: Dialect,
  style: Style,
): { heading: string; details: [marks: string[], witness: string[], help: string[]] } {
  const { severity, targets, message, code, example, spans, help, reach } = cause;
  const paint = paintOf(severity, style);
  const label = reach === 'rare' ? style.dim('rare') : paint(severity);
  const such = reach === 'rare' && example ? `, as ${example.target} does on ${callText(example.witness)}` : '';
  const heading = `${label} (${targets.join(', ')}): ${visible(message)}${such} ${style.dim(`[${code}]`)}`;
  if (reach === 'rare') return { heading, details: [[], [], []] };
  const [text, marks] = spans.length > 0 && severity !== 'note' ? underlineAll(source, spans) : [];
  const [ours, theirs] = example ? outcomeTexts(example.witness) : [];
  return {
    heading,
    details: [
      text && marks ? [text, paint(marks)] : [],
      example ? [`on ${callText(example.witness)}: ${nameOf(from)}: ${ours}; ${example.target}: ${theirs}`] : [],
      help ? [`${style.cyan('help')}: ${visible(help)}`] : [],
    ],
  };
}

function linearLine({ asItIs, translated, obstacle }: LinearEngines): string {
  const ways = [
    asItIs.length > 0 && `as it is on ${asItIs.join(', ')}`,
    translated.length > 0 && `translated on ${translated.join(', ')}`,
  ].filter(Boolean);
  if (ways.length > 0) return `Linear time: ${ways.join('; ')}.`;
  return obstacle
    ? `Needs a backtracking engine: ${visible(obstacle.message)}.`
    : 'Linear time: no translation was found, though no construct forces backtracking.';
}

function verdictText({ verdict, evidence, tested, reach, findings }: TargetResult, style: Style): string {
  if (verdict !== 'portable') return paintOf(verdict, style)(verdict) + (reach ? ` (${reach})` : '');
  if (findings.some(({ code }) => code === 'never-matches')) return style.yellow(`${verdict} (matches nothing)`);
  return `${style.green(verdict)} ${style.dim(evidence === 'tested' ? `(tested on ${tested} inputs)` : `(${evidence})`)}`;
}

export function witnessLines(witness: Witness, fromName: string, toName: string): string[] {
  const width = Math.max(fromName.length, toName.length) + 1;
  const line = (name: string, outcome: string): string => `  ${`${name}:`.padEnd(width)} ${outcome}`;
  const [from, to] = outcomeTexts(witness);
  return [`on ${callText(witness)}`, line(fromName, from), line(toName, to)];
}

/** What the source and the target do. Groups are told only where they are the difference. */
export function outcomeTexts(witness: Witness): [from: string, to: string] {
  const { from, to } = witness;
  const textOf = (input: string | null): string => (input === null ? 'null' : inputText({ ...witness, input }));
  if (from.pieces && to.pieces)
    return [`[${from.pieces.map(textOf).join(', ')}]`, `[${to.pieces.map(textOf).join(', ')}]`];
  if (from.matches && to.matches) {
    const [ours, theirs] = [from.matches, to.matches];
    const differsAt = (compare: Compare): number =>
      [...ours, NO_MATCH].findIndex((each, at) => differenceOf(each, theirs[at] ?? NO_MATCH, compare));
    const at = differsAt('span') < 0 ? differsAt('captures') : differsAt('span');
    const [first, second] = outcomeTexts({ ...witness, from: ours[at] ?? NO_MATCH, to: theirs[at] ?? NO_MATCH });
    const before = at > 0 ? `after ${at === 1 ? 'one match' : `${at} matches`}, ` : '';
    return [before + first, before + second];
  }
  const sameSpan = from.matched && to.matched && `${from.span}` === `${to.span}` && from.cut === to.cut;
  return [outcomeText(from, witness, sameSpan), outcomeText(to, witness, sameSpan)];
}

export function inputText({ input, bytes }: Pick<Witness, 'input' | 'bytes'>): string {
  return quoted(input, bytes);
}

export function callText(witness: Pick<Witness, 'input' | 'bytes' | 'offset'>): string {
  return inputText(witness) + (witness.offset === undefined ? '' : ` with the offset ${witness.offset}`);
}

function outcomeText(outcome: Outcome, { input, bytes }: Witness, withGroups: boolean): string {
  if (!outcome.matched) return 'no match';
  const match = `matches ${outcome.cut ? 'only some bytes of ' : ''}${inputText({ input: input.slice(...outcome.span), bytes })} at ${outcome.span[0]}`;
  if (!withGroups) return match;
  const groups = outcome.groups.map((text, index) => {
    const span = outcome.groupSpans?.[index];
    return `group ${index + 1} is ${text === null ? 'unmatched' : inputText({ input: text, bytes })}${span ? ` at ${span[0]}` : ''}`;
  });
  return [match, ...(groups.length > 0 ? groups : ['no groups'])].join(', ');
}

/** For a portable row on which the flags or the quoting change all the same: `/a.b/m` from Ruby is `/a.b/s`. */
function textToWrite(row: TargetResult, from: Dialect, flags: string): string | undefined {
  if (row.verdict !== 'portable') return undefined;
  const to = dialectOfRow(row);
  const inlined = inline(row.target.pattern, row.target.flags);
  const isInline =
    to.syntax.inlineFlags &&
    /^[ims]*x?$/.test([...row.target.flags].sort().join('')) &&
    !(tryRead(to, inlined.pattern) instanceof Error);
  const text = isInline ? inlined : row.target;
  const letters = (all: string, { flags: meanings }: Dialect): string =>
    [...all]
      .filter((flag) => meanings[flag] !== 'inert')
      .sort()
      .join('');
  const hasOtherFlags = letters(text.flags, to) !== letters(flags, from);
  // A libc has no one language, and so no one way to quote.
  const quotedForm = to.parseLiteral ? pasteText(text, to) : to.libc ? text.pattern : quotedText(text.pattern, to);
  if (quotedForm.includes(text.pattern)) return hasOtherFlags ? pasteText(text, to) : undefined;
  return to.parseLiteral || !text.flags ? quotedForm : `${quotedForm} with the flags ${text.flags}`;
}

function fixLines(row: Row, style: Style, verbose: boolean): string[] {
  if (row.toWrite !== undefined && row.toWrite.length <= LONGEST_SHOWN.alone)
    return [`${style.green('write')}: ${row.toWrite}`];
  const { translation, nearTranslation, alternatives = [] } = row;
  const to = dialectOfRow(row);
  const exact = translation ?? nearTranslation;
  const length = exact?.pattern.length ?? 0;
  const isShown =
    exact && (verbose || length <= LONGEST_SHOWN[alternatives.length > 0 ? 'besideAlternative' : 'alone']);
  const except = exact?.except && style.dim(`  (for text without ${exceptText(exact.except)})`);
  const lines = isShown
    ? [`${except ? style.yellow('nearest') : style.green('write')}: ${pasteText(exact, to)}${except ?? ''}`]
    : [];
  for (const alternative of alternatives) {
    const label = alternative.keepsLess ? ' less' : lines.length > 0 ? '   or' : '  use';
    lines.push(
      `${style.yellow(label)}: ${alternativeText(alternative, to)}  ${style.dim(`(${conditionsText(alternative)})`)}`,
    );
  }
  if (exact && !isShown) lines.push(style.dim(`the translation has ${length} characters; --verbose prints it`));
  return lines;
}
