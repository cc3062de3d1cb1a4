// Bracket classes, shorthands and properties, as Ruby reads them.
import { ASCII, CharSet } from '../../pattern/char-set.js';
import { reject } from './answers.js';
import { CONTROL_ESCAPES, type Source } from './source.js';
import { property } from './tables.js';

/** The letter of `(?d)`, `(?a)` or `(?u)`. */
export type Charset = 'd' | 'a' | 'u';

export interface Members {
  set: CharSet;
  /** The members that `i` may fold across the edge of ASCII, as `k` to the Kelvin sign. Those of `\w` may not. */
  crossing: CharSet;
}

export interface Bracket extends Members {
  /** `set` and `crossing` are not yet complemented. */
  negated: boolean;
}

const SHORTHANDS: Record<string, string> = { w: 'word', d: 'digit', s: 'space', h: 'xdigit' };
const POSIX_NAME = /\[:(\^?)(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit|ascii|word)/y;
const POSIX_SHAPE = /\[:(?:\\.|[^\\\]])*?:\]/sy;
const UNKNOWN_POSIX_NAME = /\[:\^?[^:\]]{0,20}:\]/uy;

const plain = (set: CharSet): Members => ({ set, crossing: set });

function named(name: string, negated: boolean, asciiOnly: boolean): CharSet {
  const whole = property(name) ?? reject(`invalid character property name {${name}}`);
  const set = asciiOnly ? whole.intersect(ASCII) : whole;
  return negated ? set.complement() : set;
}

/** `\d`, `\w`, `\s`, `\h` or a capital of these, if one is next. */
export function readShorthand(source: Source, charset: Charset): (Members & { word: boolean }) | undefined {
  const letter = source.eat(/\\([wdshWDSH])/y)?.[1];
  if (!letter) return undefined;
  const name = SHORTHANDS[letter.toLowerCase()];
  const set = named(name, letter < 'a', charset !== 'u');
  return { set, crossing: name === 'word' ? CharSet.empty : set, word: name === 'word' };
}

export function readProperty(source: Source): (Bracket & { ascii: boolean }) | undefined {
  const [opening, letter, caret] = source.eat(/\\([pP])\{(\^?)/y) ?? [];
  if (!opening) return undefined;
  const [, name] = source.eat(/([^(){}|]*)\}/y) ?? reject('invalid character property name');
  const set = named(name, false, false);
  return { ...plain(set), negated: (letter === 'P') !== (caret === '^'), ascii: set === property('ascii') };
}

/** The character of an escape that has no other meaning. The backslash is next. */
export function readEscapedCharacter(source: Source): number {
  const [, octal, hex, letter] = source.eat(/\\(?:([0-7]{1,3})|x([\dA-F]{2})|([ntrfvae]))?/y) as RegExpExecArray;
  if (letter) return CONTROL_ESCAPES[letter];
  return octal || hex ? Number.parseInt(octal ?? hex, octal ? 8 : 16) : source.nextCodePoint();
}

/** The `[` has been read. */
export function readBracket(source: Source, charset: Charset): Bracket {
  const negated = source.skip('^');
  const operands = [new Operand()];
  if (source.skip(']')) {
    if (!source.text.includes(']', source.at)) reject('empty char-class');
    operands[0].character(0x5d);
  }
  while (!source.skip(']')) {
    if (source.ended) reject('premature end of char-class');
    if (source.skip('&&')) operands.push(new Operand());
    else readItem(source, charset, operands.at(-1) as Operand);
  }
  const members = operands
    .map((operand) => operand.finish())
    .reduce((a, b) => ({ set: a.set.intersect(b.set), crossing: a.crossing.intersect(b.crossing) }));
  return { ...members, negated };
}

function readItem(source: Source, charset: Charset, operand: Operand): void {
  if (source.skip('-')) {
    operand.dash(source.peek(/\]|&&/y) !== null);
  } else if (source.peek(POSIX_SHAPE)) {
    const members = readPosixBracket(source, charset);
    if (members) operand.wholeClass(members);
    else operand.character(source.nextCodePoint());
  } else if (source.skip('[')) {
    operand.add(applyNegation(readBracket(source, charset)));
  } else if (source.ahead !== '\\') {
    operand.character(source.nextCodePoint());
  } else {
    const found = readProperty(source);
    const members = found ? applyNegation(found) : readShorthand(source, charset);
    if (members) operand.wholeClass(found?.ascii ? { ...members, crossing: CharSet.empty } : members);
    else operand.character(source.skip('\\b') ? 8 : readEscapedCharacter(source));
  }
}

function readPosixBracket(source: Source, charset: Charset): Members | undefined {
  const [, caret, name] = source.peek(POSIX_NAME) ?? [];
  if (!name || !source.peek(/\[:\^?[^^].{6}/suy)) {
    return source.peek(UNKNOWN_POSIX_NAME) ? reject('invalid POSIX bracket type') : undefined;
  }
  source.eat(POSIX_NAME);
  if (!source.skip(':]')) reject('invalid POSIX bracket type');
  const set = named(name === 'punct' ? 'xposixpunct' : name, caret === '^', charset === 'a');
  return { set, crossing: name === 'word' || name === 'ascii' || charset === 'a' ? CharSet.empty : set };
}

function applyNegation({ set, crossing, negated }: Bracket): Members {
  return negated ? { set: set.complement(), crossing: crossing.complement() } : { set, crossing };
}

/** One side of `&&`. A nested class does not end a range that is under way: `[a-[x]z]` holds a to z. */
class Operand {
  private readonly members: Members[] = [];
  private state: 'start' | 'character' | 'class' | 'range' | 'complete' = 'start';
  private last = 0;

  add(members: Members): void {
    this.members.push(members);
  }

  character(code: number): void {
    if (this.state === 'range') {
      if (this.last > code) reject('empty range in char class');
      this.add(plain(CharSet.range(this.last, code)));
      this.state = 'complete';
    } else {
      this.settle();
      this.state = 'character';
    }
    this.last = code;
  }

  wholeClass(members: Members): void {
    if (this.state === 'range') reject('char-class value at end of range');
    this.settle();
    this.add(members);
    this.state = 'class';
  }

  dash(isLast: boolean): void {
    if (this.state === 'class' && !isLast) reject('unmatched range specifier in char-class');
    if (this.state === 'character' && !isLast) this.state = 'range';
    else this.character(0x2d);
  }

  finish(): Members {
    this.settle();
    return {
      set: CharSet.unionOf(this.members.map(({ set }) => set)),
      crossing: CharSet.unionOf(this.members.map(({ crossing }) => crossing)),
    };
  }

  private settle(): void {
    if (this.state === 'character') this.add(plain(CharSet.of(this.last)));
  }
}
