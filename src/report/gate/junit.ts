// A suite a file, and a test case a pattern.

import { groupedBy } from '../../pattern/maps.js';
import type { Place } from '../../sources/entry.js';
import type { GatePattern, GateResult } from '../../workflows/gate/result.js';
import { clipped, noticeText, patternText } from '../text.js';
import { type Markup, markup } from './escaping.js';
import { heading, messageLines, openProblems, staleText } from './view.js';

interface Case extends Place {
  name: string;
  outcome?: { element: 'failure' | 'error' | 'skipped'; message: string; lines?: string[] };
}

export function junitReport(result: GateResult): string {
  const cases: Case[] = [
    ...result.patterns.map((row) => ({
      ...row,
      name: patternText(row) + (row.id === undefined ? '' : ` [${row.id}]`),
      outcome: outcomeOf(row),
    })),
    ...result.errors.map(
      (error): Case => ({ ...error, name: error.code, outcome: { element: 'error', message: noticeText(error) } }),
    ),
    ...result.skipped.map(
      (skip): Case => ({ ...skip, name: clipped(skip.text), outcome: { element: 'skipped', message: skip.reason } }),
    ),
  ];
  const remarks = [
    ...result.warnings.map((warning) => ({
      ...warning,
      text: `warning${warning.line ? ` at line ${warning.line}` : ''}: ${noticeText(warning)}`,
    })),
    ...result.stale.map((entry) => ({ ...entry, text: `stale baseline entry: ${staleText(entry)}` })),
  ];
  const body = [...groupedBy([...cases, ...remarks], ({ file }) => file)].map(([file, items]) => {
    const own = items.filter((item) => 'name' in item);
    const said = items.flatMap((item) => ('name' in item ? [] : item.text));
    const output = said.length > 0 && markup`    <system-out>${asLines(said)}</system-out>\n`;
    return markup`  <testsuite name="${file}" ${totals(own)}>\n${own.map(testCase)}${output}  </testsuite>\n`;
  });
  const root = markup`<testsuites name="rxport" ${totals(cases)}>\n${body}</testsuites>\n`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.source}`;
}

function outcomeOf(row: GatePattern): Case['outcome'] {
  if (row.status === 'passed') return undefined;
  if (row.status === 'baselined') return { element: 'skipped', message: 'accepted by the baseline' };
  const problems = openProblems(row);
  const element = row.status === 'failed' ? 'failure' : 'error';
  return { element, message: problems.map(heading).join('; '), lines: messageLines(row, problems) };
}

function testCase({ file, line, name, outcome }: Case): Markup {
  const title = line === undefined ? name : `line ${line}: ${name}`;
  const place = markup`file="${file}"${line !== undefined && markup` line="${line}"`}`;
  const start = markup`    <testcase classname="${file}" name="${title}" ${place}`;
  if (!outcome) return markup`${start}/>\n`;
  const { element, message, lines = [] } = outcome;
  return markup`${start}>\n      <${element} message="${message}">${asLines(lines)}</${element}>\n    </testcase>\n`;
}

function asLines(lines: readonly string[]): Markup[] {
  return lines.map((line) => markup`${line}\n`);
}

function totals(cases: readonly Case[]): Markup {
  const count = (element: string) => cases.filter(({ outcome }) => outcome?.element === element).length;
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}
