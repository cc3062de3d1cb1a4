// The findings of all rows of a check, each cause once with the targets that it concerns.
import type { Witness } from '../compare/differential.js';
import { dialectNamed, dialectOfRow } from '../dialects/registry.js';
import { excerpt } from '../pattern/constructs.js';
import type { Finding, Severity, Span } from '../pattern/finding.js';
import { rarity } from '../pattern/reach.js';
import type { TargetResult } from '../workflows/check/result.js';

export interface Cause extends Finding {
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
export function labelOf({ to, profile }: Pick<TargetResult, 'to' | 'profile'>): string {
  return profile && dialectNamed(profile).name !== to ? `${profile} on ${to}` : (profile ?? to);
}

/** The gravest and plainest first. Those that need a rare character are one cause, after the other differences. */
export function causesOf(rows: readonly TargetResult[]): Cause[] {
  const entries = rows.flatMap((row) =>
    row.findings
      .filter((finding) => isNews(finding, row))
      .map((finding, index) => ({ finding, row, leads: index === 0 })),
  );
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const { code, reach } = entry.finding;
    const key = reach === 'rare' ? reach : `${code} ${reach} ${entry.row.verdict === 'rejected' && !reach}`;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  const rank = ({ severity, reach }: Cause): number =>
    severity === 'error' || reach ? rarity(reach) : SEVERITIES.indexOf(severity) * 10;
  return [...groups]
    .map(([key, group]) => (key === 'rare' ? folded(group) : joined(group)))
    .sort((a, b) => rank(a) - rank(b) || SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}

/** False for what another finding of the row, or the row's own line, already says. */
function isNews({ code, span }: Finding, row: TargetResult): boolean {
  const errors = row.findings.filter((other) => other.severity === 'error' && other.code !== code);
  if (code === 'engine-rejects') return errors.length === 0;
  if (code === 'posix-undefined') return !errors.some((other) => `${other.span}` === `${span}`);
  if (code === 'no-translation') return !row.alternatives;
  const aboutTranslation = ['except', 'first-match-only', 'raw-newline', 'group-numbers'].includes(code);
  return !aboutTranslation || errors.length === 0 || !row.alternatives || row.findings[0].code === code;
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
  const whereOf = ({ row }: Entry): string => ` in ${dialectOfRow(row).title}`;
  const wording = (entry: Entry): string[] => entry.finding.message.split(whereOf(entry));
  const alike = group.filter((entry) => wording(entry).join('\0') === wording(first).join('\0'));
  const titles = [...new Set(alike.map(({ row }) => dialectOfRow(row).title))];
  const helps = new Set(
    group.filter(({ finding }) => `${finding.span}` === `${first.finding.span}`).map(({ finding }) => finding.help),
  );
  return {
    ...first.finding,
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
