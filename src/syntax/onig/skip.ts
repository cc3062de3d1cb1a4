import type { Reading } from './reading.js';

const BLANKS_OR_LINE_COMMENT = /[ \t\n\r\f]+|#[^\n]*/y;

/** Steps over `(?#…)`, and under `x` over blanks and `#` comments. */
export function skipIgnored({ cursor, options }: Reading): void {
  for (;;) {
    const start = cursor.at;
    if (cursor.eat('(?#')) {
      while (!cursor.eat(')')) {
        if (cursor.done) cursor.fail('this comment is never closed with )', start, start + 3);
        cursor.at += cursor.peek() === '\\' ? 2 : 1;
      }
    } else if (!options.extended || !cursor.eatMatch(BLANKS_OR_LINE_COMMENT)) return;
  }
}
