// The findings of all rows of a check, each cause once with the targets that it concerns.

import type { Witness } from '../compare/differential.js';
import { dialectNamed, dialectOfRow, type TargetNames, targetName } from '../dialects/registry.js';
import { excerpt } from '../pattern/constructs.js';
import type { Finding, Severity, Span } from '../pattern/finding.js';
import { rarity } from '../pattern/reach.js';
import type { TargetResult } from '../workflows/check/result.js';

export interface Cause extends Omit<Finding, 'code'> {
  /** Several, where rare causes are folded into one. */
  code: string;
  targets: string[];
  /** Every construct of this kind. */
  spans: Span[];
  example?: { witness: Witness; target: string };
}

interface Entry {
  finding: Finding;
  row: TargetResult;
  /** It explains the row's witness. */
  leads: boolean;
}

const SEVERITIES: readonly Severity[] = ['error', 'warning', 'note'];

/** A profile may stand for both libcs. */
export function labelOf(row: TargetNames): string {
  const name = targetName(row);
  return row.profile && dialectNamed(name).name !== row.to ? `${name} on ${row.to}` : name;
}

/** The gravest and plainest first. Those that need a rare character are one cause, after the other differences. */
export function causesOf(rows: readonly TargetResult[]): Cause[] {
  const entries = rows.flatMap((row) =>
    row.findings
      .filter((finding) => isNews(finding, row, rows))
      .map((finding, index) => ({ finding, row, leads: index === 0 })),
  );
  const groups: Entry[][] = [];
  for (const entry of entries) {
    const group = groups.find(([first]) => belongTogether(first, entry));
    if (group) group.push(entry);
    else groups.push([entry]);
  }
  const rank = ({ severity, reach, onMacos }: Cause): number =>
    // A Mac's reading shows on the plainest text, though not on the engines that were asked.
    onMacos ? rarity('plain') + 0.5 : severity === 'error' || reach ? rarity(reach) : SEVERITIES.indexOf(severity) * 10;
  return groups
    .map((group) => (group[0].finding.reach === 'rare' ? folded(group) : joined(group)))
    .sort((a, b) => rank(a) - rank(b) || SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

/** False for what another finding, or the row's own line, already says. */
function isNews(
  { code, span, severity, reach, onMacos }: Finding,
  row: TargetResult,
  rows: readonly TargetResult[],
): boolean {
  if (code === 'engine-rejects')
    return !row.findings.some((other) => other.severity === 'error' && other.code !== code);
  if (onMacos && row.reach !== 'plain') return true;
  if (code === 'posix-undefined')
    return !rows.some(({ findings }) => findings.some((other) => other.code !== code && `${other.span}` === `${span}`));
  if (code === 'no-translation') return !row.alternatives;
  const isAboutTranslation = severity === 'warning' && !reach && ['raw-newline', 'group-numbers'].includes(code);
  return code !== 'except' && !(isAboutTranslation && row.alternatives);
}

function belongTogether(a: Entry, b: Entry): boolean {
  const [first, second] = [a.finding, b.finding];
  // These are about one engine, and name it.
  if (first.code === 'modelled' || first.code === 'engine-failed') return first.message === second.message;
  if (first.reach === 'rare' || second.reach === 'rare') return first.reach === second.reach;
  const isOfOneKind = first.reach === second.reach && (first.severity === second.severity || Boolean(first.reach));
  return first.code === second.code && (isOfOneKind || areWordedAlike(a, b));
}

/** The message, cut where it names its target. */
function wording({ finding, row }: Entry): string[] {
  return finding.message.split(` in ${dialectOfRow(row).title}`);
}

function areWordedAlike(a: Entry, b: Entry): boolean {
  return wording(a).join('\0') === wording(b).join('\0');
}

function common(group: readonly Entry[]): Pick<Cause, 'severity' | 'targets' | 'example'> {
  const shown = group.find(({ leads, row }) => leads && row.witness)?.row;
  return {
    severity: SEVERITIES.find((severity) => group.some(({ finding }) => finding.severity === severity)) as Severity,
    targets: [...new Set(group.map(({ row }) => labelOf(row)))],
    example: shown?.witness && { witness: shown.witness, target: labelOf(shown) },
  };
}

function joined(group: readonly Entry[]): Cause {
  const first = group.find(({ leads }) => leads) ?? group[0];
  const [reach] = group.map(({ finding }) => finding.reach).sort((a, b) => rarity(a) - rarity(b));
  const alike = group.filter((entry) => areWordedAlike(entry, first));
  const titles = [...new Set(alike.map(({ row }) => dialectOfRow(row).title))];
  const helps = new Set(
    group.filter(({ finding }) => `${finding.span}` === `${first.finding.span}`).map(({ finding }) => finding.help),
  );
  return {
    ...first.finding,
    reach,
    ...common(group),
    message: wording(first).join(
      ` in ${titles.length > 1 ? `${titles.slice(0, -1).join(', ')} or ` : ''}${titles.at(-1)}`,
    ),
    help: helps.size === 1 ? first.finding.help : undefined,
    spans: group.flatMap(({ finding }) => (finding.span ? [finding.span] : [])),
  };
}

function folded(group: readonly Entry[]): Cause {
  const constructs = group.flatMap(({ finding, row }) => (finding.span ? excerpt(finding, row.target.pattern) : []));
  const named = [...new Set(constructs)].slice(0, 4).join(', ');
  return {
    ...common(group),
    code: [...new Set(group.map(({ finding }) => finding.code))].join(', '),
    reach: 'rare',
    message: `${named || 'the pattern'} can differ on rare characters`,
    spans: [],
  };
}
