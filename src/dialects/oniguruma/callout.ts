// Callouts, `(?{…})` and `(*NAME)`: checked, and then opaque.
import type { Node } from '../../pattern/tree.js';
import type { Cursor } from '../../syntax/cursor.js';
import type { Reading } from '../../syntax/onig/reading.js';

const TAG = '(?:\\[[A-Za-z_]\\w*\\])?';
const CONTENTS_END = new RegExp(`${TAG}[X<>]?\\)`, 'y');
const NAMED = new RegExp(`(\\w+)${TAG}(?:\\{([^}]*)\\})?\\)`, 'y');
const NUMBER_OR_TAG = '(?:[+-]?\\d+|[A-Za-z_]\\w*)';

/** The built-in callouts, with the arguments that each accepts. */
const ARGUMENTS: ReadonlyMap<string, RegExp> = new Map([
  ['FAIL', /^$/],
  ['MISMATCH', /^$/],
  ['ERROR', /^(?:[+-]?\d+)?$/],
  ['COUNT', /^.?$/su],
  ['TOTAL_COUNT', /^.?$/su],
  ['MAX', new RegExp(`^${NUMBER_OR_TAG}(?:,.?)?$`, 'su')],
  ['CMP', new RegExp(`^${NUMBER_OR_TAG},[^,]+,${NUMBER_OR_TAG}$`)],
]);

/** The cursor is after the `(`, which is at `start`; it stays there if no callout follows. */
export function readCallout(reading: Reading, start: number): Node | undefined {
  const { cursor } = reading;
  if (cursor.eat('*')) return reading.opaque(`the callout (*${readName(cursor, start)})`, cursor.spanFrom(start));
  if (!cursor.eat('?{')) return undefined;
  skipContents(cursor, start);
  return reading.opaque('a callout', cursor.spanFrom(start));
}

/** The contents end with as many braces as they open with. */
function skipContents(cursor: Cursor, start: number): void {
  let closer = '}';
  while (cursor.eat('{')) closer += '}';
  const end = cursor.source.indexOf(closer, cursor.at);
  if (end >= 0) cursor.at = end + closer.length;
  if (end < 0 || !cursor.eatMatch(CONTENTS_END)) cursor.fail(`this callout is never closed with ${closer})`, start);
}

function readName(cursor: Cursor, start: number): string {
  const [, name, given = ''] = cursor.eatMatch(NAMED) ?? cursor.fail('(* must open a callout, such as (*FAIL)', start);
  const expected = ARGUMENTS.get(name) ?? cursor.fail(`no callout is called ${name}`, start);
  if (!expected.test(given)) cursor.fail(`these are not the arguments that ${name} accepts`, start);
  return name;
}
