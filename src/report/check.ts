import type { Witness } from '../compare/differential.js';
import { asLiteral } from '../dialects/literals.js';
import type { Dialect } from '../dialects/registry.js';
import { DIALECTS } from '../dialects/registry.js';
import type { Outcome } from '../engines/engine.js';
import { quoted, visible } from '../pattern/visible.js';
import type { CheckResult, TargetResult } from '../workflows/check/result.js';
import type { Translation } from '../workflows/translate/result.js';
import { findingLines } from './finding.js';
import type { Style } from './style.js';

export function renderCheck({ results }: CheckResult, from: Dialect, style: Style): string {
  const width = Math.max(...results.map(({ to }) => to.length));
  const blocks = results.map((result) => {
    const heading = `${style.bold(result.to.padEnd(width))}  ${verdictText(result, style)}`;
    const details = [
      ...(result.witness ? witnessLines(result.witness, from.name, result.to) : []),
      ...result.findings.flatMap((finding) => findingLines(finding, result.target.pattern, style)),
      ...fixLines(result, style),
    ];
    return [heading, ...details.map((line) => `  ${line}`), ...(details.length > 0 ? [''] : [])].join('\n');
  });
  return `${blocks.join('\n').trimEnd()}\n`;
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

function fixLines({ to, translation, nearTranslation }: TargetResult, style: Style): string[] {
  if (translation) return [`${style.green('write')}: ${fixText(translation, DIALECTS[to])}`];
  return nearTranslation ? [`${style.yellow('nearest')}: ${fixText(nearTranslation, DIALECTS[to])}`] : [];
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
