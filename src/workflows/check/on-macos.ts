// What a Mac makes of the constructs that POSIX leaves undefined. `\w` works on both of Linux's libcs, and is the
// letter w there.
import type { Source } from '../../compare/source.js';
import { isOnMac } from '../../dialects/macos/index.js';
import { tryRead } from '../../dialects/read.js';
import { BUILT, DIALECTS, type Dialect, dialectOfRow } from '../../dialects/registry.js';
import { PatternError } from '../../pattern/errors.js';
import type { Finding, Span } from '../../pattern/finding.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { quoted, visible } from '../../pattern/visible.js';
import { allNodes } from '../../pattern/walk.js';
import { Job } from '../../translate/job.js';
import { findTranslation } from '../../translate/search.js';
import type { TargetResult } from './result.js';

const LONGEST_HELP = 200;

/** The rows, with each `posix-undefined` saying what macOS does and, if `spells`, what to write for every libc. */
export async function withMacReading(source: Source, rows: TargetResult[], spells: boolean): Promise<TargetResult[]> {
  const results: TargetResult[] = [];
  for (const row of rows) {
    const target = dialectOfRow(row);
    const isOpen = target.libc && target.profile !== 'awk' && !isOnMac(target) && row.findings.some(isUndefined);
    const findings = isOpen ? row.findings.map((finding) => asOnMac(finding, target, row)) : row.findings;
    const needsSpelling = spells && findings.some(({ onMacos }) => onMacos);
    const standard = target.name === 'bre' ? DIALECTS.bre : DIALECTS.posix;
    const found = needsSpelling && (await findTranslation(new Job(source, standard, source.settings)));
    const exact = found && 'draft' in found && found.exceptions.length === 0 ? found.draft : undefined;
    const isPasteable =
      exact?.flags === row.target.flags &&
      exact.pattern.length <= LONGEST_HELP &&
      visible(exact.pattern) === exact.pattern;
    const help = isPasteable && `write \`${exact.pattern}\`, which every libc reads alike`;
    results.push({ ...row, findings: findings.map((each) => (each.onMacos && help ? { ...each, help } : each)) });
  }
  return results;
}

const isUndefined = ({ code }: Finding): boolean => code === 'posix-undefined';

function asOnMac(finding: Finding, target: Dialect, { target: { pattern, flags } }: TargetResult): Finding {
  const { span } = finding;
  if (!isUndefined(finding) || !span) return finding;
  const mac =
    BUILT.find(({ name, profile }) => (profile ?? name) === (target.profile ?? target.name)) ?? DIALECTS.macos;
  const [there, here] = [mac, target].map((each) => tryRead(each, pattern, flags));
  const said = (does: string, onMacos?: Finding['onMacos']): Finding => ({
    ...finding,
    message: `${finding.message.replace(/, so another libc .*/, '')}; ${mac.title} ${does}`,
    ...(onMacos && { onMacos }),
  });
  if (there instanceof PatternError)
    return there.span && there.span[0] <= span[1] && span[0] <= there.span[1]
      ? said('rejects it', 'rejected')
      : finding;
  if (there instanceof Error || here instanceof Error) return finding;
  const text = plainText(there, span);
  if (text !== undefined && text !== plainText(here, span))
    return said(`reads it as the plain text ${text}`, 'differs');
  return said('accepts it, but another libc may not');
}

/** What the construct at `span` matches, if it is nothing but plain characters. */
function plainText({ root }: Pattern, [start, end]: Span): string | undefined {
  const endsInside = ({ type, span }: Node): boolean =>
    type !== 'sequence' && type !== 'alternation' && span !== undefined && start < span[1] && span[1] <= end;
  const nodes = allNodes(root).filter(endsInside);
  const points = nodes.flatMap((node) =>
    node.type === 'chars' && node.spelling?.form === 'literal' ? node.spelling.items[0].set.edges[0] : [],
  );
  return nodes.length > 0 && points.length === nodes.length ? quoted(String.fromCodePoint(...points)) : undefined;
}
