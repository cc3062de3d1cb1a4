// Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request.

import { visible } from '../../pattern/visible.js';
import type { GateResult, Place } from '../../workflows/gate/result.js';
import { clipped, openProblems, patternText, problemLines, staleText, summaryText, verdictText } from './view.js';

export function githubReport(result: GateResult): string {
  const problems = result.patterns.flatMap((row) => {
    const lines = openProblems(row).flatMap(problemLines);
    const [level, title] = row.status === 'failed' ? ['error', 'not portable'] : ['warning', 'unknown'];
    return lines.length > 0 ? [annotation(level, row, title, [`pattern: ${patternText(row)}`, ...lines])] : [];
  });
  const lines = [
    ...result.errors.map((error) => annotation('error', error, error.code, [visible(error.message)])),
    ...problems,
    ...result.warnings.map((warning) => annotation('warning', warning, warning.code, [visible(warning.message)])),
    ...result.stale.map((entry) => annotation('notice', entry, 'stale baseline entry', [staleText(entry)])),
    ...result.skipped.map((skip) => annotation('notice', skip, 'skipped', [visible(skip.reason), clipped(skip.text)])),
    `${verdictText(result)}. ${summaryText(result)}.`,
  ];
  return `${lines.join('\n')}\n`;
}

function annotation(level: string, { file, line, column }: Place, title: string, message: string[]): string {
  const properties = Object.entries({ file, line, col: column, title: `rxport: ${title}` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${visible(String(value)).replace(/[%:,]/g, encodeURIComponent)}`);
  return `::${level} ${properties.join(',')}::${message.join('\n').replace(/[%\n]/g, encodeURIComponent)}`;
}
