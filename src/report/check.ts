import type { Witness } from '../compare/differential.js';
import { asLiteral } from '../dialects/literals.js';
import { type Dialect, dialectNamed, dialectOfRow, nameOf } from '../dialects/registry.js';
import type { Outcome } from '../engines/engine.js';
import { quoted, visible } from '../pattern/visible.js';
import type { CheckResult, LinearEngines, TargetResult } from '../workflows/check/result.js';
import type { Translation } from '../workflows/translate/result.js';
import { findingLines } from './finding.js';
import type { Style } from './style.js';

export function renderCheck({ results, linear }: CheckResult, from: Dialect, style: Style): string {
  const width = Math.max(...results.map((result) => labelOf(result).length));
  const blocks = results.map((result) => {
    const heading = `${style.bold(labelOf(result).padEnd(width))}  ${verdictText(result, style)}`;
    const details = [
      ...(result.witness ? witnessLines(result.witness, nameOf(from), labelOf(result)) : []),
      ...result.findings.flatMap((finding) => findingLines(finding, result.target.pattern, style)),
      ...fixLines(result, style),
    ];
    return [heading, ...details.map((line) => `  ${line}`), ...(details.length > 0 ? [''] : [])].join('\n');
  });
  return `${blocks.join('\n').trimEnd()}\n${linear ? `\n${linearLine(linear)}\n` : ''}`;
}

/** A profile may stand for both libcs. */
export function labelOf({ to, profile }: Pick<TargetResult, 'to' | 'profile'>): string {
  return profile && dialectNamed(profile).name !== to ? `${profile} on ${to}` : (profile ?? to);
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

function verdictText({ verdict, evidence, tested }: TargetResult, style: Style): string {
  if (verdict === 'unknown') return style.yellow(verdict);
  if (verdict !== 'portable') return style.red(verdict);
  return `${style.green(verdict)} ${style.dim(evidence === 'proved' ? '(proved)' : `(tested on ${tested} inputs)`)}`;
}

export function witnessLines(witness: Witness, fromName: string, toName: string): string[] {
  const width = Math.max(fromName.length, toName.length) + 1;
  const line = (name: string, outcome: string): string => `  ${`${name}:`.padEnd(width)} ${outcome}`;
  const [from, to] = outcomeTexts(witness);
  return [`on ${quoted(witness.input)}`, line(fromName, from), line(toName, to)];
}

/** What the source and the target do. Groups are told only where they are the difference. */
export function outcomeTexts({ input, from, to }: Witness): [from: string, to: string] {
  const sameSpan = from.matched && to.matched && `${from.span}` === `${to.span}`;
  return [outcomeText(from, input, sameSpan), outcomeText(to, input, sameSpan)];
}

function outcomeText(outcome: Outcome, input: string, withGroups: boolean): string {
  if (!outcome.matched) return 'no match';
  const match = `matches ${quoted(input.slice(...outcome.span))} at ${outcome.span[0]}`;
  if (!withGroups) return match;
  const groups = outcome.groups.map((text, index) => {
    const span = outcome.groupSpans?.[index];
    return `group ${index + 1} is ${text === null ? 'unmatched' : quoted(text)}${span ? ` at ${span[0]}` : ''}`;
  });
  return [match, ...(groups.length > 0 ? groups : ['no groups'])].join(', ');
}

function fixLines({ translation, nearTranslation, ...row }: TargetResult, style: Style): string[] {
  if (translation) return [`${style.green('write')}: ${fixText(translation, dialectOfRow(row))}`];
  return nearTranslation ? [`${style.yellow('nearest')}: ${fixText(nearTranslation, dialectOfRow(row))}`] : [];
}

function fixText(translation: Translation, to: Dialect): string {
  const { pattern, flags } = translation;
  if (to.parseLiteral) return asLiteral(translation, to.quotings[0].name);
  // Escapes for what cannot be shown would be taken for a part of the pattern.
  const shown =
    visible(pattern) === pattern && pattern.trim() === pattern
      ? pattern
      : `${asLiteral(translation, 'c')} (as a C string)`;
  return flags ? `${shown} with the flags ${flags}` : shown;
}
