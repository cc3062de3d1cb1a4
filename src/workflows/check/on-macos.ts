// What a Mac makes of the constructs that POSIX leaves undefined. `\w` works on both of Linux's libcs, and is the
// letter w there.
import type { Source } from '../../compare/source.js';
import { isOnMac } from '../../dialects/macos/index.js';
import { tryRead } from '../../dialects/read.js';
import { BUILT, DIALECTS, type Dialect } from '../../dialects/registry.js';
import { PatternError } from '../../pattern/errors.js';
import type { Finding, Span } from '../../pattern/finding.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { quoted, visible } from '../../pattern/visible.js';
import { allNodes } from '../../pattern/walk.js';
import { Job } from '../../translate/job.js';
import { findTranslation } from '../../translate/search.js';
import type { TargetResult } from './result.js';

const LONGEST_HELP = 200;

/** The row's findings, with each `posix-undefined` saying what macOS does. */
export function findingsWithMac(target: Dialect, row: TargetResult): Finding[] {
  const hasMacBuild = target.libc && target.profile !== 'awk' && !isOnMac(target);
  return hasMacBuild ? row.findings.map((finding) => asOnMac(finding, target, row)) : row.findings;
}

/** Where a Mac disagrees, the help becomes the spelling for every libc, if there is a short one. */
export async function addStandardSpelling(source: Source, row: TargetResult): Promise<void> {
  if (!row.findings.some(({ onMacos }) => onMacos)) return;
  const standard = row.to === 'bre' ? DIALECTS.bre : DIALECTS.posix;
  const found = await findTranslation(new Job(source, standard, source.settings));
  if (!('draft' in found) || found.exceptions.length > 0) return;
  const { pattern, flags } = found.draft;
  if (flags !== row.target.flags || pattern.length > LONGEST_HELP || visible(pattern) !== pattern) return;
  const help = `write \`${pattern}\`, which every libc reads alike`;
  row.findings = row.findings.map((each) => (each.onMacos ? { ...each, help, spelling: pattern } : each));
}

function asOnMac(finding: Finding, target: Dialect, { target: { pattern, flags } }: TargetResult): Finding {
  const { span } = finding;
  if (finding.code !== 'posix-undefined' || !span) return finding;
  const mac =
    BUILT.find(({ name, profile }) => (profile ?? name) === (target.profile ?? target.name)) ?? DIALECTS.macos;
  const [there, here] = [mac, target].map((each) => tryRead(each, pattern, flags));
  const said = (does: string, onMacos?: Finding['onMacos']): Finding => ({
    ...finding,
    message: `${finding.message}; ${mac.title} ${does}`,
    ...(onMacos && { onMacos }),
  });
  if (there instanceof PatternError)
    return there.span && (pattern === '' || (there.span[0] < span[1] && span[0] < there.span[1]))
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
