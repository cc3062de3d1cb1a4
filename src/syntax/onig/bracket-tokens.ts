import { ASCII_CLASSES } from '../ascii-classes.js';
import { type Literal, readCharacterEscape } from './character-escape.js';
import { type Named, posixBracket, readClassEscape } from './named-classes.js';
import type { Reading } from './reading.js';

export type Token =
  | { kind: 'literal'; literal: Literal }
  | { kind: 'named'; named: Named }
  | { kind: 'hyphen' | 'close'; literal: Literal }
  | { kind: 'open' | 'and' | 'end'; start: number };

const POSIX_NAME = new RegExp(`(\\^?)(${[...ASCII_CLASSES.keys()].join('|')})(:\\])?`, 'y');
const UNKNOWN_POSIX_NAME = /\^?[^:\]]{0,21}:\]/uy;
const ESCAPE_OR_BRACKET = /\\.|:?\]/gs;

/** The tokens of a class and of the classes inside it. */
export class BracketTokens {
  private readonly waiting: Token[] = [];
  /** The next `]` that is not escaped, kept so that a run of `[:` is read in linear time. */
  private closing = { at: -1, afterColon: false };

  constructor(private readonly reading: Reading) {}

  peek(): Token {
    if (this.waiting.length === 0) this.read();
    return this.waiting[this.waiting.length - 1];
  }

  take(): Token {
    this.peek();
    return this.waiting.pop() as Token;
  }

  private read(): void {
    const { cursor } = this.reading;
    const start = cursor.at;
    if (cursor.done) this.waiting.push({ kind: 'end', start });
    else if (cursor.eat('&&')) this.waiting.push({ kind: 'and', start });
    else if (cursor.eat('\\')) this.readEscape(start);
    else {
      const symbol = cursor.peek();
      const literal: Literal = { point: cursor.next(), span: cursor.spanFrom(start) };
      if (symbol === '[') this.waiting.push(this.readOpening(literal, start));
      else this.waiting.push({ kind: symbol === ']' ? 'close' : symbol === '-' ? 'hyphen' : 'literal', literal });
    }
  }

  private readEscape(start: number): void {
    const named = readClassEscape(this.reading, start, true);
    if (named) this.waiting.push({ kind: 'named', named });
    else {
      for (const literal of readCharacterEscape(this.reading, start, true).reverse()) {
        this.waiting.push({ kind: 'literal', literal });
        if (literal.afterHyphen) this.waiting.push({ kind: 'hyphen', literal: { ...literal, point: 0x2d } });
      }
    }
  }

  /** A `[` opens a nested class, unless it looks like a POSIX bracket: then it is one, or a plain character. */
  private readOpening(literal: Literal, start: number): Token {
    const { cursor } = this.reading;
    if (cursor.peek() !== ':' || !this.closesWithColon(start + 2)) return { kind: 'open', start };
    cursor.at++;
    const known = cursor.eatMatch(POSIX_NAME);
    if (known?.[3]) return { kind: 'named', named: posixBracket(this.reading, known[2], known[1] === '^', start) };
    if (known || cursor.eatMatch(UNKNOWN_POSIX_NAME)) {
      const end = this.closing.at + 1;
      cursor.fail(`${cursor.source.slice(start, end)} is not a POSIX bracket`, start, end);
    }
    cursor.at = start + 1;
    return { kind: 'literal', literal };
  }

  private closesWithColon(from: number): boolean {
    if (this.closing.at <= from) {
      const { source } = this.reading.cursor;
      ESCAPE_OR_BRACKET.lastIndex = from;
      let found = ESCAPE_OR_BRACKET.exec(source);
      while (found?.[0].startsWith('\\')) found = ESCAPE_OR_BRACKET.exec(source);
      this.closing = { at: found ? ESCAPE_OR_BRACKET.lastIndex - 1 : Infinity, afterColon: found?.[0] === ':]' };
    }
    return this.closing.afterColon;
  }
}
