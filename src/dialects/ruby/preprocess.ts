// Ruby rewrites a regexp's source before Onigmo sees it: comments go, and `\u`, `\x`, `\c`, `\M` and
// octal escapes are checked and resolved. Its idea of where comments are is its own, and is kept here.

import { MAX_CODE_POINT, SURROGATES } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { Cursor } from '../../syntax/cursor.js';
import { requires } from '../../syntax/releases.js';
import { readEscapedCharacter } from './byte-escape.js';
import { CHANGES } from './releases.js';

/** A cursor on the rewritten text whose spans point into the source. */
class RewrittenCursor extends Cursor {
  constructor(
    text: string,
    /** For each unit of the text, what it was made from. */
    private readonly origins: readonly Span[],
    private readonly original: Cursor,
  ) {
    super(text);
  }

  override spanFrom(start: number, end = this.at): Span {
    const from = this.origins[start]?.[0] ?? this.original.source.length;
    return [from, end > start ? (this.origins[end - 1]?.[1] ?? this.original.source.length) : from];
  }

  override fail(message: string, start: number, end = this.at): never {
    return this.original.fail(message, ...this.spanFrom(start, Math.max(end, start + 1)));
  }
}

/** A stretch that `(?x:…)` or `(?-x:…)` opens, or the whole pattern. */
interface Scope {
  extended: boolean;
  openGroups: number;
}

const REWRITTEN = /#|\\[0-7xcCMu]/;
const BYTE_ESCAPE = /\\(?:[0xcCM]|[2-7][0-7]{2})/y;
const COMMENT_PART = /[^\\)]+|\\./sy;
const BROKEN_ESCAPE = /(?<!\\)(?:\\\\)*\\(?:u(?![\dA-Fa-f]{4}|\{[\dA-Fa-f ]+\})|x(?![\dA-Fa-f]))/;
const LINE_COMMENT = /#[^\n]*\n?/y;
const OPTIONS = /\(\?([imxadu-]*)([:)])/y;
const HEX_DIGITS = /[0-9a-fA-F]+/y;
const FOUR_HEX_DIGITS = /[0-9a-fA-F]{4}/y;
const SPACES = /[ \t-\r]*/y;

/** The text that Onigmo gets. */
export function preprocess(source: string, flags: string): Cursor {
  return REWRITTEN.test(source) ? new Preprocessor(source, flags).run() : new Cursor(source);
}

class Preprocessor {
  private readonly cursor: Cursor;
  private readonly isBinary: boolean;
  private readonly scopes: Scope[];
  private readonly origins: Span[] = [];
  private text = '';
  private openClasses = 0;
  /** An unclosed comment was met, so no later one can close either. */
  private commentsAreUnclosed = false;

  constructor(source: string, flags: string) {
    this.cursor = new Cursor(source);
    this.isBinary = flags.includes('n');
    this.scopes = [{ extended: flags.includes('x'), openGroups: Infinity }];
  }

  run(): Cursor {
    const { cursor, scopes } = this;
    while (!cursor.done) {
      const scope = scopes[scopes.length - 1];
      const [start, symbol] = [cursor.at, cursor.peek()];
      if (symbol === '\\') {
        this.readEscape();
        continue;
      }
      if (symbol === '[') this.openClasses++;
      else if (this.openClasses > 0) this.openClasses -= symbol === ']' ? 1 : 0;
      else if ((scope.extended && cursor.eatMatch(LINE_COMMENT)) || this.skipComment()) {
        if (BROKEN_ESCAPE.test(cursor.textFrom(start))) requires(CHANGES.comments, cursor.spanFrom(start));
        continue;
      } else if (symbol === '(') this.openGroup(scope);
      else if (symbol === ')' && --scope.openGroups === 0) scopes.pop();
      this.copy();
    }
    return new RewrittenCursor(this.text, this.origins, cursor);
  }

  private skipComment(): boolean {
    const { cursor } = this;
    const start = cursor.at;
    if (this.commentsAreUnclosed || !cursor.eat('(?#')) return false;
    while (cursor.eatMatch(COMMENT_PART));
    if (cursor.eat(')')) return true;
    this.commentsAreUnclosed = true;
    cursor.at = start;
    return false;
  }

  private openGroup(scope: Scope): void {
    scope.openGroups++;
    OPTIONS.lastIndex = this.cursor.at;
    const [, letters = '', end] = OPTIONS.exec(this.cursor.source) ?? [];
    if (!letters.includes('x')) return;
    const extended = !letters.slice(0, letters.lastIndexOf('x')).includes('-');
    if (end === ')') scope.extended = extended;
    else if (extended !== scope.extended) this.scopes.push({ extended, openGroups: 1 });
  }

  private readEscape(): void {
    const { cursor } = this;
    const start = cursor.at;
    if (cursor.peek(1) === '') cursor.fail('the pattern ends with a backslash', start);
    if (cursor.eatMatch(BYTE_ESCAPE)) {
      cursor.at = start;
      this.emit(readEscapedCharacter(cursor, this.isBinary), start);
    } else if (cursor.eat('\\u{')) this.readCodePoints(start);
    else if (cursor.eat('\\u')) {
      const digits = cursor.eatMatch(FOUR_HEX_DIGITS) ?? cursor.fail('\\u needs four hexadecimal digits', start);
      this.emit(this.codePoint(digits[0], start), start);
    } else {
      this.copy();
      this.copy();
    }
  }

  private readCodePoints(start: number): void {
    const { cursor } = this;
    let from = start;
    let closed = false;
    cursor.eatMatch(SPACES);
    while (!closed) {
      const digits = cursor.eatMatch(HEX_DIGITS) ?? cursor.fail('\\u{…} needs hexadecimal code points, then }', start);
      cursor.eatMatch(SPACES);
      closed = cursor.eat('}');
      this.emit(this.codePoint(digits[0], start), from);
      from = cursor.at;
    }
  }

  private codePoint(digits: string, start: number): number {
    const point = Number.parseInt(digits, 16);
    if (digits.length > 6 || point > MAX_CODE_POINT || SURROGATES.has(point)) {
      this.cursor.fail(`${digits} is not the code point of a Unicode character`, start);
    }
    if (point > 0x7f && this.isBinary) this.cursor.fail('with the flag n, \\u can only stand for ASCII', start);
    return point;
  }

  private emit(point: number, start: number): void {
    const text = point < 0x80 ? `\\x${point.toString(16).padStart(2, '0')}` : String.fromCodePoint(point);
    this.text += text;
    for (let i = 0; i < text.length; i++) this.origins.push(this.cursor.spanFrom(start));
  }

  private copy(): void {
    const { cursor } = this;
    this.text += cursor.peek();
    this.origins.push([cursor.at, ++cursor.at]);
  }
}
