// Workflow commands, which GitHub Actions shows as annotations on the lines of a pull request.

import { visible } from '../../pattern/visible.js';
import type { Place } from '../../sources/entry.js';
import type { GateResult } from '../../workflows/gate/result.js';
import { clipped, noticeText } from '../text.js';
import { moreLines } from './more.js';
import {
  messageLines,
  openProblems,
  pathFromRoot,
  type ReportOptions,
  staleText,
  summaryText,
  verdictText,
} from './view.js';

export function githubReport(result: GateResult, { verbose }: ReportOptions): string {
  const at = (level: string, place: Place, title: string, message: string[]): string =>
    annotation(level, { ...place, file: pathFromRoot(result, place.file) }, title, message);
  const problems = result.patterns.flatMap((row) => {
    const open = openProblems(row);
    const [level, title] = row.status === 'failed' ? ['error', 'not portable'] : ['warning', 'unknown'];
    return open.length > 0 ? [at(level, row, title, messageLines(row, open))] : [];
  });
  const skipped = verbose ? result.skipped : [];
  const lines = [
    ...result.errors.map((error) => at('error', error, error.code, [noticeText(error)])),
    ...problems,
    ...result.warnings.map((warning) => at('warning', warning, warning.code, [noticeText(warning)])),
    ...result.stale.map((entry) => at('notice', entry, 'stale baseline entry', [staleText(entry)])),
    ...skipped.map((skip) => at('notice', skip, 'skipped', [visible(skip.reason), clipped(skip.text)])),
    ...moreLines(result),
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
