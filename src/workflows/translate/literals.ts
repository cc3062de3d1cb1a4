import { asLiteral, asStringLiteral, type LiteralForm } from '../../dialects/literals.js';
import type { Dialect } from '../../dialects/registry.js';
import { alternativeLiteral } from '../../translate/literal.js';
import type { Quoted, TranslateResult } from './result.js';

/** The result with each of its answers also quoted in `form`. */
export function withLiterals(result: TranslateResult, to: Dialect, form: LiteralForm): TranslateResult {
  const quoted = (literal: string, template?: string): Quoted => ({
    literal,
    ...(template !== undefined && { replacementLiteral: asStringLiteral(template, form) }),
  });
  const alternatives = result.alternatives?.map((each) => ({
    ...each,
    ...quoted(alternativeLiteral(each, to, form), each.kind === 'narrowed' ? each.replacement : undefined),
  }));
  return {
    ...result,
    ...(result.ok && quoted(asLiteral(result, form), result.replacement)),
    ...(alternatives && { alternatives }),
  };
}
