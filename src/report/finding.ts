import type { Finding, Severity } from '../pattern/finding.js';
import { visible } from '../pattern/visible.js';
import type { Style } from './style.js';
import { underline } from './underline.js';

export function paintOf(severity: Severity, style: Style): Style['red'] {
  return { error: style.red, warning: style.yellow, note: style.cyan }[severity];
}

/** The lines of one finding, with its construct underlined in `source`. */
export function findingLines(finding: Finding, source: string, style: Style): string[] {
  const paint = paintOf(finding.severity, style);
  const lines = [`${paint(finding.severity)}: ${visible(finding.message)} ${style.dim(`[${finding.code}]`)}`];
  if (finding.span) {
    const [text, marks] = underline(source, finding.span);
    lines.push(`  ${text}`, `  ${paint(marks)}`);
  }
  if (finding.help) lines.push(`  ${style.cyan('help')}: ${visible(finding.help)}`);
  return lines;
}
