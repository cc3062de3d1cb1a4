import { holdsFlags, type LiteralForm } from '../dialects/literals.js';
import type { Dialect } from '../dialects/registry.js';
import type { Finding } from '../pattern/finding.js';
import { visible } from '../pattern/visible.js';
import type { Alternative, Translated, TranslateResult } from '../workflows/translate/result.js';
import { alternativeText, conditionsText } from './alternative.js';
import { findingLines } from './finding.js';
import type { Style } from './style.js';

/** For standard output: the pattern, and on a second line the template if there is one. */
export function renderTranslation(result: Translated): string {
  const template = result.replacementLiteral ?? result.replacement;
  return `${result.literal ?? result.pattern}\n${template === undefined ? '' : `${template}\n`}`;
}

/** For standard error. */
export function renderTranslationNotes(
  result: TranslateResult,
  source: string,
  to: Dialect,
  form: LiteralForm | undefined,
  style: Style,
): string {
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
  const lines = [...findings.flatMap((finding) => findingLines(finding, source, style)), ...offers];
  return lines.map((line) => `${line}\n`).join('');
}

function flagsNote(alternative: Alternative): string {
  return alternative.kind !== 'recipe' && alternative.flags ? `; use it with the flags ${alternative.flags}` : '';
}
