import { holdsFlags, type LiteralForm } from '../dialects/literals.js';
import type { Dialect } from '../dialects/registry.js';
import type { Finding } from '../pattern/finding.js';
import { visible } from '../pattern/visible.js';
import { languageOf } from '../translate/code/plan.js';
import type { Alternative, Translated, TranslateResult } from '../workflows/translate/result.js';
import { alternativeText, conditionsText, pasteText } from './alternative.js';
import { findingLines } from './finding.js';
import type { Style } from './style.js';

const LONGEST_ON_TERMINAL = 2000;
const CODE_MAKES_UP_FOR: readonly Finding['code'][] = [
  'lookahead',
  'lookbehind',
  'line-anchor',
  'word-boundary',
  'search-start',
  'keep',
  'split-groups',
  'empty-match-step',
];

/** For standard output: the pattern, and on a second line the template if there is one. */
export function renderTranslation(result: Translated): string {
  const template = result.replacementLiteral ?? result.replacement;
  return `${result.literal ?? result.pattern}\n${template === undefined ? '' : `${template}\n`}`;
}

/** The same for a person at a terminal: a whole literal where the target has one, and never a page of classes. */
export function renderForTerminal(result: Translated, to: Dialect): string {
  const { length } = result.pattern;
  if (length > LONGEST_ON_TERMINAL) return `the translation has ${length} characters; redirect the output to get it\n`;
  return renderTranslation(
    result.literal || !result.flags || !to.parseLiteral ? result : { ...result, literal: pasteText(result, to) },
  );
}

/** For standard error: the findings, and then what else may be pasted. */
export function renderTranslationNotes(
  result: TranslateResult,
  source: string,
  to: Dialect,
  form: LiteralForm | undefined,
  style: Style,
): [findings: string, offers: string] {
  const findings: Finding[] = [...result.findings];
  const flagsApart = !form || !holdsFlags(form);
  if (result.ok && result.flags && flagsApart && !result.code) {
    findings.unshift({ code: 'needs-flags', severity: 'warning', message: `use it with the flags ${result.flags}` });
  }
  const offers = (result.alternatives ?? []).flatMap((alternative, index) => [
    `${style.yellow(alternative.keepsLess ? 'less' : result.ok || index > 0 ? 'or' : 'use')}: ${alternative.literal ?? alternativeText(alternative, to)}`,
    ...(alternative.kind === 'narrowed' && alternative.replacement !== undefined
      ? [`  with the template ${alternative.replacementLiteral ?? visible(alternative.replacement)}`]
      : []),
    `  ${style.dim(conditionsText(alternative) + (form && flagsApart ? flagsNote(alternative) : ''))}`,
  ]);
  const codes = findings.map(({ code }) => code);
  const mayBeCode =
    !result.ok &&
    !result.code &&
    languageOf(to) &&
    !codes.includes('no-code') &&
    codes.some((code) => CODE_MAKES_UP_FOR.includes(code));
  const hint = mayBeCode
    ? [`${style.cyan('help')}: try --as code, since a function can do what no single pattern does`]
    : [];
  const textOf = (lines: string[]): string => lines.map((line) => `${line}\n`).join('');
  return [textOf(findings.flatMap((finding) => findingLines(finding, source, style))), textOf([...offers, ...hint])];
}

function flagsNote(alternative: Alternative): string {
  return alternative.kind !== 'recipe' && alternative.flags ? `; use it with the flags ${alternative.flags}` : '';
}
