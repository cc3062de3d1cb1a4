// Replacement templates in a form that belongs to no dialect.

import { RxportError } from '../pattern/errors.js';
import type { Span } from '../pattern/finding.js';
import { append } from '../pattern/maps.js';
import type { Pattern } from '../pattern/tree.js';
import { nodesOfType } from '../pattern/walk.js';

/** The text of the last of `groups` that took part in the match; nothing if none did. */
export interface GroupReference {
  kind: 'group';
  /** Ascending. Several for a shared name and for Ruby's `\+`; none where the pattern has no such group. */
  groups: number[];
  /** It was written with a name, which a translation keeps if it can. */
  named?: boolean;
}

export type Insertion = { kind: 'text'; text: string } | { kind: 'match' | 'prematch' | 'postmatch' } | GroupReference;

/** `unsupported` is valid in its own dialect and has no neutral form, such as sed's `\U`. */
export type TemplatePart = (Insertion | { kind: 'unsupported'; construct: string }) & { span: Span };

/** What a template can know of its pattern. */
export interface GroupTable {
  count: number;
  /** The groups that bear each name, ascending. */
  byName: ReadonlyMap<string, number[]>;
}

export interface TemplateSyntax {
  /** Whose syntax it is, as that is called in a sentence. */
  title: string;
  /** Worth telling whoever is given a template in this syntax. */
  remark?: string;
  /** An escape in a pattern that the replacing tool resolves itself, before its engine sees it. */
  ownEscapeIn?(pattern: string): string | undefined;
  /** Why the replacing call would go wrong with this pattern and `template`. */
  fault?(pattern: Pattern, template: string): string | undefined;
  /** Throws a `TemplateError` for what the replacing call refuses. */
  read(template: string, groups: GroupTable): TemplatePart[];
  /** Spells `insertion` so that it does not run on into `following`; `undefined` if there is no way to. */
  write(insertion: Insertion, groups: GroupTable, following: string): string | undefined;
}

export class TemplateError extends RxportError {
  override name = 'TemplateError';

  constructor(message: string, template: string, span: Span) {
    super('invalid-template', message, span);
    this.source = template;
  }
}

export function groupTableOf(pattern: Pattern): GroupTable {
  const byName = new Map<string, number[]>();
  for (const { name, index } of nodesOfType(pattern.root, 'capture'))
    if (name !== undefined) append(byName, name, index);
  return { count: pattern.groupCount, byName };
}

/** The name that exactly these groups bear. */
export function nameOf(groups: readonly number[], table: GroupTable): string | undefined {
  for (const [name, bearers] of table.byName) if (bearers.join() === groups.join()) return name;
  return undefined;
}

export function text(value: string): Insertion {
  return { kind: 'text', text: value };
}

/** The signs that Perl has after `$`, which JavaScript and .NET keep and Ruby puts after a backslash. */
export const SIGNS = { match: '&', prematch: '`', postmatch: "'" } as const;

export function insertionFor(sign: string): Insertion | undefined {
  const kind = (['match', 'prematch', 'postmatch'] as const).find((each) => SIGNS[each] === sign);
  return kind && { kind };
}

export function numberedGroup(index: number, table: GroupTable): Insertion {
  return index === 0 ? { kind: 'match' } : { kind: 'group', groups: index <= table.count ? [index] : [] };
}

/** For syntaxes that refuse a reference to a group that is not there. */
export function existingGroup(index: number, table: GroupTable, fail: (message: string) => never): Insertion {
  return index <= table.count ? numberedGroup(index, table) : fail(`the pattern has no group ${index}`);
}

/** `\1` to `\9`, where that says it. */
export function digitReference(insertion: Insertion): string | undefined {
  const fits = insertion.kind === 'group' && insertion.groups.length === 1 && insertion.groups[0] <= 9;
  return fits ? `\\${insertion.groups[0]}` : undefined;
}

export function namedGroup(name: string, table: GroupTable): Insertion {
  return { kind: 'group', groups: table.byName.get(name) ?? [], named: true };
}

export function existingName(name: string, table: GroupTable, fail: (message: string) => never): Insertion {
  return table.byName.has(name) ? namedGroup(name, table) : fail(`the pattern has no group named '${name}'`);
}

/**
 * `$1`, `$name`, `${name}` and `$$`. `special` captures a bare name and a braced one, and `number` tells which names
 * are numbers. A bare name is as long as it can be, so `$1a` is the group named `1a`.
 */
export function dollarTemplate(title: string, special: RegExp, number: RegExp): TemplateSyntax {
  return {
    title,
    read: (source, table) =>
      scanTemplate(source, special, ([, bare, braced]) => {
        const name: string | undefined = bare ?? braced;
        if (name === undefined) return text('$');
        if (number.test(name)) return numberedGroup(Number(name), table);
        const isShared = (table.byName.get(name)?.length ?? 0) > 1;
        return isShared
          ? { kind: 'unsupported', construct: 'a name that several groups share' }
          : namedGroup(name, table);
      }),
    write(insertion, table, following) {
      const numbered = (index: number): string =>
        /^[\p{Alphabetic}\p{N}_]/u.test(following) ? `\${${index}}` : `$${index}`;
      if (insertion.kind === 'text') return insertion.text.replaceAll('$', () => '$$');
      if (insertion.kind === 'match') return numbered(0);
      if (insertion.kind !== 'group' || insertion.groups.length > 1) return undefined;
      const name = insertion.named && nameOf(insertion.groups, table);
      // A name of digits would be read as a number.
      return name && !number.test(name) && `\${${name}}`.search(special) === 0
        ? `\${${name}}`
        : numbered(insertion.groups[0]);
    },
  };
}

/** For a host that replaces nothing, or by a program. */
export function noTemplate(title: string): TemplateSyntax {
  const construct = `a replacement in ${title}`;
  return {
    title,
    read: ({ length }) => [{ kind: 'unsupported', construct, span: [0, length] }],
    write: () => undefined,
  };
}

/**
 * Splits a template at each match of `special` (which needs the flag `g`); the rest is plain text.
 * `interpret` says what a match means, and may call `fail` to refuse it.
 */
export function scanTemplate(
  template: string,
  special: RegExp,
  interpret: (
    match: RegExpExecArray,
    fail: (message: string) => never,
  ) => Insertion | { kind: 'unsupported'; construct: string },
): TemplatePart[] {
  const parts: TemplatePart[] = [];
  let at = 0;
  const takeText = (end: number): void => {
    if (at < end) parts.push({ ...text(template.slice(at, end)), span: [at, end] });
  };
  for (const match of template.matchAll(special)) {
    takeText(match.index);
    at = match.index + match[0].length;
    const span: Span = [match.index, at];
    const fail = (message: string): never => {
      throw new TemplateError(message, template, span);
    };
    parts.push({ ...interpret(match, fail), span });
  }
  takeText(template.length);
  return parts;
}
