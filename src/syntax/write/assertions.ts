import type { Assertion } from '../../pattern/assertions.js';
import { keyOf } from '../../pattern/key.js';
import { Memo } from '../../pattern/memo.js';
import { sameShape } from '../../pattern/shape.js';
import { type Context, contextKey, readingsOf, sourceText } from './context.js';

const spelled = new Memo<string, string | undefined>(1000);

/** The target's own anchor or boundary for `node`, if it has one. */
export function spellAssertion(node: Assertion, context: Context): string | undefined {
  const key = `${contextKey(context)} ${keyOf(node)} ${sourceText(node, context)}`;
  return spelled.get(key, () => findSpelling(node, context));
}

function findSpelling(node: Assertion, context: Context): string | undefined {
  const { assertions } = context.syntax;
  const original = sourceText(node, context);
  const spellings = original !== undefined && assertions.includes(original) ? [original, ...assertions] : assertions;
  const means = (text: string, everyStart: boolean): boolean =>
    readingsOf(text, context)?.every(({ root }) =>
      sameShape(node, root, { alphabet: context.alphabet, everyStart }),
    ) === true;
  const exact = spellings.find((text) => means(text, true));
  const isSearchStart = node.type === 'anchor' && node.kind === 'searchStart';
  return exact ?? (isSearchStart ? spellings.find((text) => means(text, false)) : undefined);
}
