// Bracket classes, shorthands and properties, as Ruby reads them.
import { ASCII, CharSet, SURROGATES } from '../../pattern/char-set.js';
import { CONTROL_ESCAPES, reject, type Source } from './source.js';
import { property } from './tables.js';

/** The letter of `(?d)`, `(?a)` or `(?u)`. */
export type Charset = 'd' | 'a' | 'u';

export interface Members {
  set: CharSet;
  /** The members that `i` may fold across the edge of ASCII, as `k` to the Kelvin sign. Those of `\w` may not. */
  crossing: CharSet;
  /** Onigmo's bitmap may hold bytes above 127, which it consults when a class has no longer character. */
  highBytes?: boolean;
  /** `wide`: a range from U+0000 to beyond ASCII. `complemented`: such a range under a `^`, which Onigmo gets wrong. */
  nulRange?: 'wide' | 'complemented';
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
    .reduce((a, b) => ({
      set: a.set.intersect(b.set),
      crossing: a.crossing.intersect(b.crossing),
      highBytes: a.highBytes && b.highBytes,
      nulRange: worstNulRange([a, b]),
    }));
  return { ...members, negated };
}

/** Whether Onigmo may be wrong about this outermost class beyond ASCII: its `[[^\D]]` matches `é`. */
export function isErratic({ set, highBytes, nulRange }: Bracket): boolean {
  return nulRange === 'complemented' || (highBytes === true && set.minus(SURROGATES).isSubsetOf(ASCII));
}

function worstNulRange(members: readonly Members[]): Members['nulRange'] {
  return (['complemented', 'wide'] as const).find((kind) => members.some(({ nulRange }) => nulRange === kind));
}

function readItem(source: Source, charset: Charset, operand: Operand): void {
  if (source.skip('-')) {
    operand.dash(source.peek(/\]|&&/y) !== null);
  } else if (source.peek(POSIX_SHAPE)) {
    const members = readPosixBracket(source, charset);
    if (members) operand.wholeClass(members);
    else operand.character(source.nextCodePoint());
  } else if (source.skip('[')) {
    const nested = readBracket(source, charset);
    const stored = nested.negated ? { highBytes: true, nulRange: nested.nulRange && ('complemented' as const) } : {};
    operand.add({ ...applyNegation(nested), ...stored });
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

function applyNegation({ negated, ...members }: Bracket): Members {
  return negated ? { set: members.set.complement(), crossing: members.crossing.complement() } : members;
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
      const highBytes = this.last < 0x80 && code >= 0x80;
      const nulRange = highBytes && this.last === 0 ? 'wide' : undefined;
      this.add({ ...plain(CharSet.range(this.last, code)), highBytes, nulRange });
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
      highBytes: this.members.some(({ highBytes }) => highBytes),
      nulRange: worstNulRange(this.members),
    };
  }

  private settle(): void {
    if (this.state === 'character') this.add(plain(CharSet.of(this.last)));
  }
}
