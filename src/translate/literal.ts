// An alternative as source code. A recipe is one condition on the string `s`, such as `/a/.test(s) && !/b/.test(s)`.
import { asLiteral, type LiteralForm } from '../dialects/literals.js';
import type { Dialect } from '../dialects/registry.js';
import type { PatternText } from '../pattern/settings.js';
import type { Alternative, Recipe } from './alternatives/types.js';

export function alternativeLiteral(alternative: Alternative, to: Dialect, form: LiteralForm): string {
  return alternative.kind === 'recipe' ? expressionOf(alternative, to, form) : asLiteral(alternative, form);
}

function expressionOf({ all, none }: Recipe, to: Dialect, form: LiteralForm): string {
  // A language's own call would run its own engine, so it is only right for that language's dialect.
  const quoting = to.quotings.find(({ name }) => name === form);
  const testOf = (text: PatternText): string => {
    const literal = asLiteral(text, form);
    const isWhole = !text.flags || quoting?.regex !== undefined;
    const own = isWhole && !to.host?.mode && quoting?.test?.(literal);
    return own || `matches(${literal}, ${isWhole ? '' : `"${text.flags}", `}s)`;
  };
  const { and = '&&', not = '!' } = quoting?.operators ?? {};
  return [...all.map(testOf), ...none.map((text) => not + testOf(text))].join(` ${and} `);
}
