// Carries a replacement template from one dialect to another, along with its pattern.

import type { Finding } from '../../pattern/finding.js';
import type { Pattern } from '../../pattern/tree.js';
import { groupTableOf, type TemplatePart, type TemplateSyntax } from '../../syntax/template.js';
import { asConcatenation } from './participation.js';

export interface ReplacementRequest {
  template: string;
  from: TemplateSyntax;
  to: TemplateSyntax;
  source: Pattern;
  /** The translated pattern, as the target reads it. */
  target: Pattern;
  /** `groups[i]` is the target's number for the source's group `i + 1`. */
  groups: readonly number[];
}

export type ReplacementResult =
  { ok: true; replacement: string; findings: Finding[] } | { ok: false; findings: Finding[] };

/** Findings quote the template and carry no span, since spans point into the pattern. */
export function translateReplacement(request: ReplacementRequest): ReplacementResult {
  const { template, from, to, source } = request;
  const parts = from.read(template, groupTableOf(source));
  const write = partWriter(request);
  const findings: Finding[] = [];
  const written: string[] = [];
  let following = '';
  // From the end, since a reference's spelling depends on what follows it.
  for (const part of parts.toReversed()) {
    const quoted = template.slice(...part.span);
    const spelling = write(part, following);
    if (spelling === undefined) findings.push(refusal(part, quoted, request));
    else if (part.kind === 'group' && part.groups.length === 0) findings.push(emptyReference(quoted, from));
    written.push(spelling ?? '');
    following = spelling || following;
  }
  findings.reverse();
  const replacement = written.reverse().join('');
  const fault = to.fault?.(request.target, replacement);
  if (fault) findings.push({ code: 'template-unsupported', severity: 'error', message: fault });
  if (findings.some(({ severity }) => severity === 'error')) return { ok: false, findings };
  findings.push(...ownEscape(from, source, 'pattern'), ...ownEscape(to, request.target, 'translation'));
  if (to.remark && parts.some((part) => part.kind !== 'text')) {
    findings.push({ code: 'template-syntax', severity: 'note', message: to.remark });
  }
  return { ok: true, replacement, findings };
}

/** The source's groups whose text the template may insert, ascending. */
export function groupsUsedBy(template: string, syntax: TemplateSyntax, source: Pattern): number[] {
  const used = syntax
    .read(template, groupTableOf(source))
    .flatMap((part) => (part.kind === 'group' ? part.groups : []));
  return [...new Set(used)].sort((a, b) => a - b);
}

function partWriter({
  to,
  target,
  groups,
}: ReplacementRequest): (part: TemplatePart, following: string) => string | undefined {
  const table = groupTableOf(target);
  return (part, following) => {
    if (part.kind === 'unsupported') return undefined;
    if (part.kind !== 'group') return to.write(part, table, following);
    const moved = part.groups.map((group) => groups[group - 1]);
    if (!moved.every((group) => group >= 1 && group <= table.count)) return undefined;
    const whole = moved.length > 0 ? to.write({ ...part, groups: moved }, table, following) : '';
    if (whole !== undefined) return whole;
    const pieces = asConcatenation(moved, target.root)?.map((group, at, all) =>
      to.write({ kind: 'group', groups: [group] }, table, at === all.length - 1 ? following : ''),
    );
    return pieces?.includes(undefined) ? undefined : pieces?.join('');
  };
}

function refusal(part: TemplatePart, quoted: string, { to, groups }: ReplacementRequest): Finding {
  const message =
    part.kind === 'unsupported'
      ? `${quoted} in the template is ${part.construct}, which rxport does not translate`
      : `${quoted} in the template inserts ${describe(part, groups)}, which a template for ${to.title} cannot name`;
  return {
    code: 'template-unsupported',
    severity: 'error',
    message,
    help: 'build the replacement in code, from the match',
  };
}

function describe(part: TemplatePart, groups: readonly number[]): string {
  if (part.kind === 'text') return 'a character';
  if (part.kind === 'match') return 'the whole match';
  if (part.kind !== 'group') return `the text ${part.kind === 'prematch' ? 'before' : 'after'} the match`;
  if (part.groups.length > 1) return `the last of the groups ${part.groups.join(', ')} that matched`;
  const moved = groups[part.groups[0] - 1];
  return moved ? `group ${moved} of the translated pattern` : 'a group that the translated pattern lacks';
}

function ownEscape(syntax: TemplateSyntax, { source }: Pattern, what: string): Finding[] {
  const token = syntax.ownEscapeIn?.(source);
  if (token === undefined) return [];
  const message = `${syntax.title} may resolve \`${token}\` in the ${what} itself; rxport reads it as regcomp does, which can differ`;
  return [{ code: 'tool-escape', severity: 'warning', message, help: 'write the character itself in its place' }];
}

function emptyReference(quoted: string, from: TemplateSyntax): Finding {
  const message = `${quoted} in the template refers to no group in ${from.title}, so it inserts nothing and is left out`;
  return { code: 'template-empty-reference', severity: 'warning', message };
}
