// Patterns as they stand in source code: `/a.b/i` read into a pattern and its flags, and a pattern quoted as `r"a.b"`.
import { UsageError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';
import type { Quoting } from '../syntax/quoting.js';
import { DIALECTS, type Dialect, dialectNamed, HOSTED } from './registry.js';

/** One of `LITERAL_FORMS`. */
export type LiteralForm = string;

const QUOTINGS = new Map(
  [...Object.values(DIALECTS), ...HOSTED].flatMap(({ quotings }) => quotings.map((each) => [each.name, each])),
);

export const LITERAL_FORMS: readonly LiteralForm[] = [...QUOTINGS.keys()];

export interface LiteralOptions {
  /** Default `ruby`. */
  from?: string;
  /** Added to those of the literal. */
  flags?: string;
  /** Read the text as it is, even if it looks like a literal. */
  raw?: boolean;
}

/** The pattern and the flags in what a person typed: a literal of the dialect, or else a bare pattern. */
export function readLiteral(text: string, { from = 'ruby', flags = '', raw }: LiteralOptions = {}): PatternText {
  if (typeof text !== 'string' || typeof flags !== 'string') throw new UsageError('text and flags must be strings');
  const dialect = dialectNamed(from);
  const literal = raw ? undefined : dialect.parseLiteral?.(text);
  const own = literal?.flags ?? '';
  const added = [...flags].filter((flag) => !own.includes(flag));
  return { pattern: literal?.pattern ?? text, flags: own + added.join('') };
}

/** The form that a request's `as` names; `literal` is the target's own. */
export function formFor(as: string, to: Dialect): LiteralForm {
  if (as === 'literal') return to.quotings[0].name;
  // Ruby would compile a Regexp literal itself, so another engine's pattern is a string there.
  return as === 'ruby' && !['ruby', 'oniguruma'].includes(to.name) ? 'ruby-string' : quotingOf(as).name;
}

export function holdsFlags(form: LiteralForm): boolean {
  return quotingOf(form).regex !== undefined;
}

/** A regex literal with its flags where the language has one. The other forms are strings, and hold no flags. */
export function asLiteral(text: PatternText, form: LiteralForm): string {
  return quotingOf(form).regex?.(text) ?? asStringLiteral(text.pattern, form);
}

export function asStringLiteral(text: string, form: LiteralForm): string {
  return quotingOf(form).string(text);
}

function quotingOf(form: LiteralForm): Quoting {
  const quoting = QUOTINGS.get(form);
  if (quoting) return quoting;
  throw new UsageError(`unknown literal form '${form}'; the forms are literal, ${LITERAL_FORMS.join(', ')}`);
}
