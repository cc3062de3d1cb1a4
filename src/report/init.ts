import { visible } from '../pattern/visible.js';
import type { InitFile, InitResult } from '../workflows/init/result.js';
import { clipped, counted, summaryText, verdictText } from './gate/view.js';
import type { Style } from './style.js';

const MOST_EXCLUSIONS = 8;

export function renderInit(result: InitResult, style: Style): string {
  const { config, baseline, excluded, hasDefaultTargets, job, gate } = result;
  const fate = ({ file, written }: InitFile): string =>
    written
      ? `${style.green('Wrote')} ${visible(file)}`
      : `${style.yellow('Kept')} ${visible(file)}, which exists already`;
  const fixable = gate.patterns.filter(({ fix }) => fix).length;
  const source = job.variable
    ? `rxport's git URL or tarball in the CI variable ${job.variable}`
    : 'rxport among the npm dev dependencies';
  const lines = [
    fate(config),
    ...excluded
      .slice(0, MOST_EXCLUSIONS)
      .map(({ pattern, reason }) => `  excludes ${visible(pattern)} (${clipped(reason, 100)})`),
    excluded.length > MOST_EXCLUSIONS && `  and ${excluded.length - MOST_EXCLUSIONS} more, each with its reason there`,
    fate(baseline),
    `${style.bold(verdictText(gate))}. ${summaryText(gate)}.`,
    '',
    hasDefaultTargets &&
      `The targets are ruby, re2, rust, js and posix. Name your own under 'to' in ${visible(config.file)}.`,
    gate.summary.exitStatus !== 0 && 'rxport gate shows what fails, and --update-baseline accepts it.',
    gate.summary.baselined > 0 && 'rxport gate --no-baseline shows what the baseline accepts.',
    fixable > 0 && `rxport gate --fix makes ${counted(fixable, 'pattern')} portable; --dry-run shows how.`,
    `Commit both files. With ${source}, add this to ${job.file}:`,
    '',
    job.text,
  ];
  return lines.filter((line) => line !== false).join('\n');
}
