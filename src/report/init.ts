import { visible } from '../pattern/visible.js';
import type { Crossing, InitFile, InitResult } from '../workflows/init/result.js';
import { summaryText, verdictText } from './gate/view.js';
import type { Style } from './style.js';
import { clipped, counted } from './text.js';

const MOST_EXCLUSIONS = 8;
const PLACES: Readonly<Record<string, string>> = {
  karafka: 'Karafka routes',
  'json-schema': 'schemas',
  oniguruma: 'TextMate grammars',
};

export function renderInit(result: InitResult, style: Style): string {
  const { config, baseline, excluded, crossings, job, gate } = result;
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
    ...(crossings ? crossingLines(crossings, visible(config.file)) : []),
    gate.summary.exitStatus !== 0 && 'rxport gate shows what fails, and --update-baseline accepts it.',
    gate.summary.baselined > 0 && 'rxport gate --no-baseline shows what the baseline accepts.',
    fixable > 0 && `rxport gate --fix makes ${counted(fixable, 'pattern')} portable; --dry-run shows how.`,
    `Commit both files. With ${source}, add this to ${job.file}:`,
    '',
    job.text,
  ];
  return lines.filter((line) => line !== false).join('\n');
}

function crossingLines(crossings: readonly Crossing[], config: string): string[] {
  const lines = crossings.map(({ from, to, patterns, files: [first, ...rest] }) => {
    const files = visible(first) + (rest.length > 0 ? ` and ${counted(rest.length, 'other file')}` : '');
    return `  ${counted(patterns, 'pattern')} of ${PLACES[from] ?? from} (${files}), against ${to.join(', ')}`;
  });
  return [
    lines.length > 0
      ? 'The gate checks only the patterns that other engines read:'
      : 'No pattern here is read by another engine, so the gate has none to check yet.',
    ...lines,
    `For a planned migration, try rxport gate --to rust (or go, js, re2…), and put that under 'to' in ${config}.`,
  ];
}
