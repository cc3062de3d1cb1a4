import { isAssertion } from '../../pattern/assertions.js';
import type { Span } from '../../pattern/finding.js';
import { checkNesting } from '../../pattern/limits.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { spanOf } from '../nodes.js';
import { reduceRepeat, shorthandOf } from './nested-repeats.js';
import { type Reading, readNumber, skipIgnored } from './reading.js';

const MAX_COUNT = 100_000;

interface Quantifier {
  min: number;
  max: number;
  lazy: boolean;
  possessive: boolean;
}

/** Applies every quantifier that follows `atom`, which the cursor has read from `start`. */
export function readRepeats(reading: Reading, atom: Node, start: number): Node {
  const { cursor, flavour } = reading;
  let node = atom;
  for (let count = 0; ; count++) {
    const end = cursor.at;
    skipIgnored(reading);
    const quantifierStart = cursor.at;
    const quantifier = readQuantifier(reading);
    if (!quantifier) {
      cursor.at = end;
      return node;
    }
    if (!flavour.repeatsAssertions && !isRepeatable(node, reading)) {
      cursor.fail('an anchor or a lookaround cannot be repeated', start);
    }
    const span = cursor.spanFrom(start);
    // Of the characters of one `\x{41 42}`, only the last is repeated.
    if (node.type === 'chars' && cursor.source[start] === '\\') span[0] = spanOf(node)[0];
    checkNesting(++reading.deepest, cursor.spanFrom(quantifierStart));
    if (count > 0 && node === atom && flavour.splitsGroupAfterOne && isString(atom)) {
      reading.caveat('after {1}, the engine repeats only the last character of this group', span);
    }
    node = repeatOf(reading, node, quantifier, span);
  }
}

export function readQuantifier(reading: Reading): Quantifier | undefined {
  const { cursor } = reading;
  const symbol = cursor.peek();
  if (symbol === '{') return readInterval(reading);
  if (symbol !== '?' && symbol !== '*' && symbol !== '+') return undefined;
  cursor.at++;
  const lazy = cursor.eat('?');
  const possessive = !lazy && cursor.eat('+');
  return { min: symbol === '+' ? 1 : 0, max: symbol === '?' ? 1 : Infinity, lazy, possessive };
}

/** Braces that make no interval are plain text. `{n}?` and `{n,m}+` are two quantifiers each. */
function readInterval(reading: Reading): Quantifier | undefined {
  const { cursor, flavour } = reading;
  const start = cursor.at++;
  const low = readNumber(reading);
  const comma = cursor.eat(',');
  const high = comma ? readNumber(reading) : low;
  const closed = cursor.eat('}');
  if (Math.max(low ?? 0, high ?? 0) > MAX_COUNT) cursor.fail(`a repeat count cannot be above ${MAX_COUNT}`, start);
  if (!closed || (low ?? high) === undefined) {
    cursor.at = start;
    return undefined;
  }
  const min = low ?? 0;
  const max = high ?? Infinity;
  if (!comma) return { min, max, lazy: false, possessive: false };
  if (min <= max) return { min, max, lazy: cursor.eat('?'), possessive: false };
  if (!flavour.reversedInterval)
    cursor.fail(`in ${cursor.textFrom(start)}, the first count is above the second`, start);
  return { min: max, max: min, lazy: false, possessive: true };
}

function repeatOf(reading: Reading, body: Node, { min, max, lazy, possessive }: Quantifier, span: Span): Node {
  if (min === 1 && max === 1) return body;
  let repeat: Repeat = { type: 'repeat', body, min, max, lazy, span };
  if (body.type === 'repeat') {
    const inner = shorthandOf(body);
    // The engine takes a second optional round of `a*` or `a+` to be of no use.
    if ((inner === '*' || inner === '+') && !lazy && max > 1 && max < Infinity) repeat.max = Math.max(min, 1);
    else repeat = reduceRepeat(repeat, reading.flavour);
  }
  const node = repeat.min === 1 && repeat.max === 1 ? body : repeat;
  return possessive ? { type: 'atomic', body: node, span } : node;
}

function isRepeatable(node: Node, reading: Reading): boolean {
  if (node.type === 'alternation') return node.branches.every((branch) => isRepeatable(branch, reading));
  // A callout or a boundary of text segments.
  if (node.type === 'sequence' && node.items.length === 0) return !reading.unmodelled.has(spanOf(node));
  return !isAssertion(node) && node.type !== 'look' && node.type !== 'keep';
}

/** Several literals, which the engines hold as one node. */
function isString(node: Node): boolean {
  const isLiteral = (item: Node): boolean => item.type === 'chars' && item.spelling?.form === 'literal';
  return node.type === 'sequence' && node.items.length > 1 && node.items.every(isLiteral);
}
