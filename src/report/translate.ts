import { asLiteral, asStringLiteral, type LiteralForm } from '../dialects/literals.js';
import type { Dialect } from '../dialects/registry.js';
import type { Finding } from '../pattern/finding.js';
import { visible } from '../pattern/visible.js';
import type { Alternative, Translated, TranslateResult } from '../workflows/translate/result.js';
import { alternativeText, conditionsText } from './alternative.js';
import { findingLines } from './finding.js';
import type { Style } from './style.js';

/** For standard output: the pattern, and on a second line the template if there is one. */
export function renderTranslation(result: Translated, form?: LiteralForm): string {
  const lines = [form ? asLiteral(result, form) : result.pattern];
  if (result.replacement !== undefined)
    lines.push(form ? asStringLiteral(result.replacement, form) : result.replacement);
  return `${lines.join('\n')}\n`;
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
  if (result.ok && result.flags && form !== 'ruby' && form !== 'js') {
    findings.unshift({ code: 'needs-flags', severity: 'warning', message: `use it with the flags ${result.flags}` });
  }
  const offers = (result.alternatives ?? []).flatMap((alternative, index) => [
    `${style.yellow(result.ok || index > 0 ? 'or' : 'use')}: ${alternativeText(alternative, to, form)}`,
    ...(alternative.kind === 'narrowed' && alternative.replacement !== undefined
      ? [
          `  with the template ${form ? asStringLiteral(alternative.replacement, form) : visible(alternative.replacement)}`,
        ]
      : []),
    `  ${style.dim(conditionsText(alternative) + flagsApart(alternative, to, form))}`,
  ]);
  const lines = [...findings.flatMap((finding) => findingLines(finding, source, style)), ...offers];
  return lines.map((line) => `${line}\n`).join('');
}

function flagsApart(alternative: Alternative, to: Dialect, form: LiteralForm | undefined): string {
  if (!form || alternative.kind === 'recipe' || !alternative.flags) return '';
  return to.quotings.some(({ name, regex }) => name === form && regex)
    ? ''
    : `; use it with the flags ${alternative.flags}`;
}
