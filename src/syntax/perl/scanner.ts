import type { CharSet } from '../../pattern/char-set.js';
import type { Finding } from '../../pattern/finding.js';
import { checkNesting } from '../../pattern/limits.js';
import type { Capture, Caveat } from '../../pattern/tree.js';
import { engineCaveat, type Place } from '../caveat.js';
import { Cursor } from '../cursor.js';
import { TableUse } from '../table-use.js';

/** The part of a dialect's table that says how its text falls into tokens. */
export interface Lexicon {
  /** As it is called in an error. */
  title: string;
  /** A sticky pattern for what means nothing here: space under the flag `x`, a comment. */
  skipped?(scanner: Scanner): RegExp | undefined;
  /** Where `\Q…\E` quotes. */
  quoting?: 'outsideClasses' | 'anywhere';
  /** The engine's limit on groups, classes, repeats, sequences and alternations inside one another. */
  nestLimit?: number;
  /** An astral character is two, in the pattern as in the input. */
  codeUnits?: boolean;
}

/** A cursor with all the state of one reading. Between `\Q` and `\E` it sees no syntax. */
export class Scanner extends Cursor {
  readonly tables = new TableUse();
  readonly caveats: Caveat[] = [];
  readonly findings: Finding[] = [];
  /** The groups that were opened so far. */
  groupCount = 0;
  readonly closedGroups = new Map<number, Capture>();
  readonly names = new Map<string, number[]>();
  /** Checks that need to know all groups; they run at the end of the text. */
  readonly deferred: (() => void)[] = [];
  /** Something other than flags and comments has been read. */
  begun = false;
  inClass = false;
  quoted = false;

  constructor(
    source: string,
    /** The letters of the flags that are on. */
    public flags: string,
    readonly lexicon: Lexicon,
  ) {
    super(source);
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** The change lasts to the end of the enclosing group. */
  setFlags(on: string, off = ''): void {
    this.flags = [...new Set(this.flags + on)].filter((flag) => !off.includes(flag)).join('');
  }

  override next(): number {
    return this.lexicon.codeUnits ? this.source.charCodeAt(this.at++) : super.next();
  }

  override sees(text: string): boolean {
    return !this.quoted && super.sees(text);
  }

  override eatMatch(sticky: RegExp): RegExpExecArray | null {
    return this.quoted ? null : super.eatMatch(sticky);
  }

  seesMatch(sticky: RegExp): boolean {
    sticky.lastIndex = this.at;
    return !this.quoted && sticky.test(this.source);
  }

  /** Steps over space, comments and the ends of quotations. */
  skipSpace(): void {
    const skipped = this.lexicon.skipped?.(this);
    const quotes = this.lexicon.quoting === 'anywhere' || (this.lexicon.quoting !== undefined && !this.inClass);
    for (;;) {
      if (quotes && super.sees(this.quoted ? '\\E' : '\\Q')) {
        this.at += 2;
        this.quoted = !this.quoted;
      } else if (!skipped || !this.eatMatch(skipped)) return;
    }
  }

  /** Steps over `text` if it comes next, and then over space. */
  eatToken(text: string): boolean {
    const found = this.eat(text);
    if (found) this.skipSpace();
    return found;
  }

  /** Runs `read`, and steps back if it finds nothing. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { at, quoted } = this;
    const found = read();
    if (found === undefined) [this.at, this.quoted] = [at, quoted];
    return found;
  }

  /** Reads up to `limit` characters for as long as they pass `test`, leaving out the space before each. */
  collect(test: RegExp, limit = Infinity): string {
    let text = '';
    while (text.length < limit) {
      this.skipSpace();
      if (this.done || this.quoted || !test.test(this.peek())) break;
      text += String.fromCodePoint(this.next());
    }
    return text;
  }

  /** Gives back `levels`, if the engine allows as many. */
  nested(levels: number, start: number): number {
    const { nestLimit = Infinity, title } = this.lexicon;
    if (levels > nestLimit) this.fail(`${title} allows no more than ${nestLimit} levels of nesting`, start);
    return levels;
  }

  /** Holds the reader's own recursion to the engine's limit, or else to rxport's. */
  descend(depth: number, start: number): void {
    if (this.lexicon.nestLimit === undefined) checkNesting(depth, this.spanFrom(start));
    else this.nested(depth, start);
  }

  /**
   * The text at `place` is valid, but on inputs with `characters` the tree may not say what it does. A number stands for
   * the text from there on, and `undefined` for a search that found nothing to warn of.
   */
  caveat(message: string, place: number | Place | undefined, characters?: CharSet, level?: Caveat['level']): void {
    if (place === undefined) return;
    this.caveats.push(
      engineCaveat(message, typeof place === 'number' ? this.spanFrom(place) : place, characters, level),
    );
  }

  /** The text from `start` is valid, or may be, and what the tree has for it is a mere stand-in. */
  unmodelled(construct: string, start: number): void {
    this.caveats.push({
      ...engineCaveat(`rxport does not model ${construct}`, this.spanFrom(start)),
      code: 'not-modelled',
    });
  }

  /** Says, once a pattern, that the text from `start` depends on the engine's release. */
  noteRelease(message: string, start: number): void {
    if (this.findings.some((finding) => finding.message === message)) return;
    this.findings.push({ code: 'engine-version', severity: 'note', message, span: this.spanFrom(start) });
  }
}
