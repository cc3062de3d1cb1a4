import { asLiteral, asStringLiteral, type LiteralForm } from '../dialects/literals.js';
import type { Finding } from '../pattern/finding.js';
import type { Translated, TranslateResult } from '../workflows/translate/result.js';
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
  form: LiteralForm | undefined,
  style: Style,
): string {
  const findings: Finding[] = [...result.findings];
  if (result.ok && result.flags && form !== 'ruby' && form !== 'js') {
    findings.unshift({ code: 'needs-flags', severity: 'warning', message: `use it with the flags ${result.flags}` });
  }
  return findings.flatMap((finding) => findingLines(finding, source, style).map((line) => `${line}\n`)).join('');
}
