import { Cursor } from '../../syntax/cursor.js';
import { TableUse } from '../../syntax/table-use.js';

export type Flag = 'i' | 'm' | 's' | 'x' | 'u' | 'U' | 'R';

const SPACE_OR_COMMENT = /\p{White_Space}+|#[^\n]*/uy;

/** The crate's default limit on groups, classes, repeats, sequences and alternations inside one another. */
const NEST_LIMIT = 250;

/** A cursor with the state that every part of the Rust reader needs. */
export class Scanner extends Cursor {
  readonly tables = new TableUse();

  constructor(
    source: string,
    /** The letters of the flags that are on. */
    public flags: string,
  ) {
    super(source);
  }

  has(flag: Flag): boolean {
    return this.flags.includes(flag);
  }

  /** Under the flag `x`, steps over space and comments, which may stand even inside escapes and classes. */
  skipSpace(): void {
    if (this.has('x')) while (this.eatMatch(SPACE_OR_COMMENT));
  }

  /** Steps over `text` if it comes next, and then over space. */
  eatToken(text: string): boolean {
    const found = this.eat(text);
    if (found) this.skipSpace();
    return found;
  }

  /** Reads up to `limit` characters for as long as they pass `test`, leaving out the space before each. */
  collect(test: RegExp, limit = Infinity): string {
    let text = '';
    while (text.length < limit) {
      this.skipSpace();
      if (this.done || !test.test(this.peek())) break;
      text += String.fromCodePoint(this.next());
    }
    return text;
  }

  /** Gives back `levels`, if the crate allows as many. */
  nested(levels: number, start: number): number {
    if (levels > NEST_LIMIT) this.fail(`the regex crate allows no more than ${NEST_LIMIT} levels of nesting`, start);
    return levels;
  }

  /** Without `u` a negated class takes single bytes, which a search of text may not. */
  requireUnicode(what: string, start: number): void {
    if (!this.has('u')) this.fail(`without the flag u, ${what} could match invalid UTF-8`, start);
  }
}
