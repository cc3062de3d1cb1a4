import type { Assertion } from '../../pattern/assertions.js';
import { sameShape } from '../../pattern/shape.js';
import { type Context, readingsOf, sourceText } from './context.js';

const KEPT_ANSWERS = 16;
/** A pattern may have thousands of assertions, but has few kinds of them. */
const recent: { question: unknown[]; answer: string | undefined }[] = [];

/** The target's own anchor or boundary for `node`, if it has one. */
export function spellAssertion(node: Assertion, context: Context): string | undefined {
  const { syntax, readers, alphabet, options } = context;
  const { span: _, ...meaning } = node;
  const question = [
    syntax,
    alphabet,
    sourceText(node, context),
    ...readers,
    ...Object.entries({ ...options, ...meaning }).flat(),
  ];
  const isSame = (other: unknown[]): boolean =>
    other.length === question.length && other.every((part, index) => part === question[index]);
  const known = recent.find((each) => isSame(each.question));
  if (known) return known.answer;
  const answer = findSpelling(node, context);
  if (recent.push({ question, answer }) > KEPT_ANSWERS) recent.shift();
  return answer;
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
