import type { Finding } from '../pattern/finding.js';
import { visible } from '../pattern/visible.js';
import { paintOf, type Style } from './style.js';
import { underline } from './underline.js';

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
