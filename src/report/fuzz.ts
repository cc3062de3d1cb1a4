import { sourceName, targetName } from '../dialects/registry.js';
import { groupedBy } from '../pattern/maps.js';
import { visible } from '../pattern/visible.js';
import type { Cause, FuzzResult } from '../workflows/fuzz/result.js';
import { witnessLines } from './check.js';
import { findingLines } from './finding.js';
import type { Style } from './style.js';
import { counted, indented } from './text.js';

export function renderFuzz(result: FuzzResult, style: Style): string {
  const { profiles, to, seed, patterns, inputs, causes, unknown } = result;
  const tried = inputs === undefined ? counted(patterns, 'pattern') : counted(inputs, 'input');
  const found = causes.length > 0 ? style.red(`${counted(causes.length, 'cause')} of disagreement`) : 'no disagreement';
  const lines = [
    ...causes.flatMap((cause) => [...causeLines(cause, result, style), '']),
    ...unknown.map(
      (gap) =>
        `${style.yellow('unknown')} on ${targetName(gap)}, ${counted(gap.count, 'time')}: ${visible(gap.reason)}`,
    ),
    `${found} between ${sourceName(result)} and ${[...new Set(profiles ?? to)].join(', ')} in ${tried} (seed ${seed})`,
  ];
  return `${lines.join('\n')}\n`;
}

/** Targets that do just the same with an example share its lines. */
function causeLines({ code, count, examples }: Cause, result: FuzzResult, style: Style): string[] {
  const alike = groupedBy(examples, ({ pattern, flags, witness }) => JSON.stringify([pattern, flags, witness]));
  const details = [...alike.values()].flatMap((group) => {
    const [{ pattern, flags, verdict, witness, finding }] = group;
    const targets = group.map(targetName).join(', ');
    const lines = [
      ...(witness ? witnessLines(witness, sourceName(result), targets) : []),
      ...findingLines(finding, pattern, style),
    ];
    return [`/${visible(pattern)}/${flags} ${verdict} on ${targets}`, ...indented(lines)];
  });
  return [`${style.bold(code)} ${style.dim(`(found ${counted(count, 'time')})`)}`, ...indented(details)];
}
