import { isAssertion } from '../../pattern/assertions.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import type { Context } from './context.js';

/** _POSIX_RE_DUP_MAX: the highest count that every libc must accept. */
const PORTABLE_COUNT = 255;

const OPERATORS = new Map([
  ['*', { min: 0, max: Infinity }],
  ['+', { min: 1, max: Infinity }],
  ['?', { min: 0, max: 1 }],
]);

/** The repeat that the cursor stands on, as ERE writes it. */
export function repeatAhead(context: Context): string | undefined {
  return [...OPERATORS.keys(), '{'].find((operator) => context.sees(operator));
}

/** The cursor stands on the operator, and `body` starts at `bodyStart`. */
export function readRepeat(context: Context, body: Node, bodyStart: number): Repeat {
  const { cursor, libc } = context;
  const start = cursor.at;
  const operator = repeatAhead(context) as string;
  context.eat(operator);
  const { min, max } = OPERATORS.get(operator) ?? readInterval(context, start);
  if (operator === '+' || operator === '?')
    context.gnuOnly(operator, start, `write \\{${min},${max === 1 ? 1 : ''}\\}`);
  const span = cursor.spanFrom(bodyStart);
  if (isAssertion(body)) {
    if (!libc.repeatsAssertions) cursor.fail('an anchor cannot be repeated', start);
    context.undefinedByPosix('a repeat of an anchor', span, 'drop the repeat, or put a backslash before it');
  } else if (body.type === 'repeat') {
    if (libc.basic && !libc.stacksRepeats && '*{'.includes(operator)) {
      cursor.fail('a repeat cannot follow another; put the first one in \\( and \\)', start);
    }
    const help = 'it repeats the repeat, and is neither lazy nor possessive; put the first one in parentheses';
    context.undefinedByPosix('one repeat right after another', cursor.spanFrom(start), help);
  }
  return { type: 'repeat', body, min, max, lazy: false, span };
}

/** The cursor stands behind the brace that opens at `start`. */
function readInterval(context: Context, start: number): { min: number; max: number } {
  const { cursor, libc } = context;
  const [open, close] = [context.operator('{'), context.operator('}')];
  const match = cursor.eatMatch(libc.interval);
  if (!match?.[0] || !context.eat('}')) {
    const [exact, least, between] = ['2', '2,', '2,5'].map((count) => open + count + close);
    const message = `'${open}' must start a count such as ${exact}, ${least} or ${between}`;
    return cursor.fail(`${message}; write ${libc.basic ? '{' : '\\{'} for a brace`, start, start + open.length);
  }
  const [text, lower, comma, upper] = match;
  const count = (digits: string): number => Number(digits.replaceAll('\\', ''));
  const min = count(lower);
  const max = comma && !upper ? Infinity : count(upper ?? lower);
  const highest = max === Infinity && !upper ? min : max;
  if (min > max) cursor.fail('the lower bound of this repeat is above its upper bound', start);
  if (highest > libc.maxCount) cursor.fail(`${libc.name} accepts no count above ${libc.maxCount}`, start);
  const span = cursor.spanFrom(start);
  if (highest > PORTABLE_COUNT) {
    context.undefinedByPosix(`a count above ${PORTABLE_COUNT}`, span, 'split it into several repeats in a row');
  }
  if (!lower) context.undefinedByPosix('a count with no lower bound', span, `write ${open}0${text}${close}`);
  if (text.includes('\\')) context.undefinedByPosix('a backslash in a count', span, 'drop the backslash');
  return { min, max };
}
