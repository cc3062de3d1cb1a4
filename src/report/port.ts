import { dialectNamed } from '../dialects/registry.js';
import { append } from '../pattern/maps.js';
import { visible } from '../pattern/visible.js';
import type { Notice } from '../sources/entry.js';
import type { PortedFile, PortedPattern, PortResult } from '../workflows/port/result.js';
import { alternativeText, conditionsText } from './alternative.js';
import type { Style } from './style.js';
import { clipped, counted, noticeText, patternText, placeText, skippedLine } from './text.js';

const HEADINGS = { weaker: 'not exact', refused: 'not ported', unknown: 'unknown' } as const;
const STATES: Record<PortedFile['state'], string> = {
  written: 'was written',
  unchanged: 'is up to date',
  stale: 'is not what port would write now',
  unwritten: '',
};
const LONGEST_OFFER = 240;

export function renderPort(result: PortResult, isCheck: boolean, style: Style): string {
  const { files, patterns, errors, warnings, skipped, summary } = result;
  const notice = (word: string, each: Notice): string => `${word} ${placeText(each)}  ${visible(noticeText(each))}`;
  const states = files.filter(({ file }) => file !== '-').map(({ file, state }) => `${visible(file)} ${STATES[state]}`);
  if (errors.length > 0)
    return `${[...errors.map((each) => notice(style.red('error'), each)), 'nothing was written'].join('\n')}\n`;
  if (isCheck)
    return `${files.map(({ diff = '' }) => diff.replace(/[^\n\t]+/g, visible)).join('')}${states.join('\n')}\n`;
  const counts = [
    `${summary.ported} of ${counted(patterns.length + summary.skipped, 'pattern')} ported to ${result.to.join(', ')}`,
    ...(['weaker', 'refused', 'unknown'] as const).map(
      (status) => summary[status] && `${summary[status]} ${HEADINGS[status]}`,
    ),
    summary.skipped && `${summary.skipped} skipped`,
  ];
  const lines = [
    ...patterns.flatMap((row) => (row.status === 'ported' ? [] : [...unportedLines(row, result, style), ''])),
    ...skipped.filter(({ code }) => code !== 'ignored').map((skip) => skippedLine(skip, style)),
    ...warnings.map((each) => notice(style.yellow('warning'), each)),
    ...conditionLines(patterns, style),
    counts.filter(Boolean).join('; '),
    ...states,
  ];
  return `${lines.join('\n')}\n`;
}

function unportedLines(row: PortedPattern, { to }: PortResult, style: Style): string[] {
  const heading = HEADINGS[row.status as keyof typeof HEADINGS];
  const reasons = row.findings.filter(({ severity }) => severity !== 'note');
  const [nearest] = row.alternatives ?? [];
  const isWritten = nearest?.kind === 'narrowed' && nearest.pattern === row.translation?.pattern;
  const offer =
    nearest &&
    (isWritten
      ? patternText(nearest, LONGEST_OFFER)
      : clipped(alternativeText(nearest, dialectNamed(to[0])), LONGEST_OFFER));
  const help = row.findings.find(({ code }) => code === 'no-alternative')?.message ?? reasons[0]?.help;
  return [
    `${style.red(heading)} ${placeText(row)}  ${row.name ? `${visible(row.name)}  ` : ''}${patternText(row)}`,
    ...reasons.map(({ message, code }) => `  ${visible(message)} ${style.dim(`[${code}]`)}`),
    ...(nearest
      ? [`  ${isWritten ? 'wrote' : 'nearest'}: ${offer}  ${style.dim(`(${conditionsText(nearest)})`)}`]
      : []),
    ...(!nearest && help ? [`  help: ${visible(help)}`] : []),
  ];
}

/** A condition is said once, with the first of its places. */
function conditionLines(patterns: readonly PortedPattern[], style: Style): string[] {
  const places = new Map<string, PortedPattern[]>();
  for (const row of patterns.filter(({ status }) => status === 'ported')) {
    for (const { severity, message, code } of row.findings) {
      const text = `${visible(message)} ${style.dim(`[${code}]`)}`;
      if (severity === 'warning') append(places, text, row);
    }
  }
  return [...places].map(([text, [first, ...others]]) => {
    return `${style.yellow('warning')} ${placeText(first)}${others.length > 0 ? ` and ${others.length} more` : ''}  ${text}`;
  });
}
