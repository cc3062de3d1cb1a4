// A pattern or a template, quoted for pasting into source code, in any form that a dialect has.
import { UsageError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';
import type { Quoting } from '../syntax/quoting.js';
import { DIALECTS, HOSTED } from './registry.js';

/** One of `LITERAL_FORMS`. */
export type LiteralForm = string;

const QUOTINGS = new Map(
  [...Object.values(DIALECTS), ...HOSTED].flatMap(({ quotings }) => quotings.map((each) => [each.name, each])),
);

export const LITERAL_FORMS: readonly LiteralForm[] = [...QUOTINGS.keys()];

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
  throw new UsageError(`unknown literal form '${form}'; the forms are ${LITERAL_FORMS.join(', ')}`);
}
