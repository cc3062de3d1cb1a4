import type { Assertion } from '../../pattern/assertions.js';
import { Memo } from '../../pattern/memo.js';
import { sameShape } from '../../pattern/shape.js';
import { type Context, keyOf, readingsOf, sourceText } from './context.js';

const spelled = new Memo<string, string | undefined>(1000);

/** The target's own anchor or boundary for `node`, if it has one. */
export function spellAssertion(node: Assertion, context: Context): string | undefined {
  const key = `${keyOf(context)} ${meaningKey(node)} ${sourceText(node, context)}`;
  return spelled.get(key, () => findSpelling(node, context));
}

function meaningKey(node: Assertion): string {
  if (node.type === 'line') return `line ${node.edge} ${node.terminators.id} ${node.crlf} ${node.notAtEnd}`;
  return node.type === 'boundary' ? `${node.kind} ${node.word.id}` : node.kind;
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
