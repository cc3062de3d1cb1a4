import { encodeUtf8 } from '#platform/bytes';
import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Finding, Span } from '../../pattern/finding.js';
import { caseDrift } from '../../pattern/unicode/case-fold.js';
import { Cursor } from '../cursor.js';
import { complementOf } from '../nodes.js';
import { type CaseRule, type ClassName, classDrift, exactCase } from './ctype.js';
import type { Libc } from './libc.js';

/** It reads a character a byte at a time, and stays on it until the last, so that spans are those of the text. */
class ByteCursor extends Cursor {
  private pending: number[] = [];

  override next(): number {
    const start = this.at;
    const point = super.next();
    if (this.pending.length === 0) this.pending = [...encodeUtf8(String.fromCodePoint(point))];
    if (this.pending.length > 1) this.at = start;
    return this.pending.shift() as number;
  }

  override spanFrom(start: number): Span {
    const inside = this.pending.length === 0 ? '' : String.fromCodePoint(this.source.codePointAt(this.at) as number);
    return [start, this.at + inside.length];
  }
}

/** What the parts of the parser share while they read one pattern. */
export class Context {
  readonly cursor: Cursor;
  readonly caseless: boolean;
  readonly multiline: boolean;
  /** The sets as they are written, and as they match under the pattern's flags. */
  readonly written: CaseRule;
  readonly matched: CaseRule;
  readonly findings: Finding[] = [];
  private readonly drifts: CharSet[] = [];

  constructor(
    readonly libc: Libc,
    source: string,
    flags: string,
  ) {
    this.cursor = libc.bytes ? new ByteCursor(source) : new Cursor(source);
    this.caseless = flags.includes('i');
    this.multiline = flags.includes('n');
    this.written = exactCase(libc.ctype);
    this.matched = this.caseless ? libc.ignoreCase : this.written;
  }

  get drift(): CharSet {
    return CharSet.unionOf(this.drifts);
  }

  /** How an operator of ERE is written here. A BRE puts a backslash before all but the star. */
  operator(character: string): string {
    return this.libc.basic && character !== '*' ? `\\${character}` : character;
  }

  sees(operator: string): boolean {
    const { libc, cursor } = this;
    if (libc.basic && libc.lacksGnuOperators && '+?|'.includes(operator)) return false;
    const isBrace = libc.braces === 'never' || (libc.braces === 'beforeDigit' && !/\d/.test(cursor.peek(1)));
    if (!libc.basic && operator === '{' && isBrace) return false;
    return cursor.sees(this.operator(operator));
  }

  eat(operator: string): boolean {
    return this.sees(operator) && this.cursor.eat(this.operator(operator));
  }

  usesClass(name: ClassName | 'word'): void {
    if (!this.libc.bytes) this.drifts.push(classDrift(name));
  }

  /** Call it with each set that was written as characters, once its case is folded. */
  usesCase(set: CharSet): void {
    if (this.caseless && !this.libc.bytes && (set.edges.at(-1) ?? 0) > 0x180)
      this.drifts.push(caseDrift().intersect(set));
  }

  /** What a dot or a negated bracket matches. */
  allBut(set: CharSet): CharSet {
    return this.multiline ? complementOf(set).minus(NEWLINE) : complementOf(set);
  }

  /** For `\+`, `\?` and `\|` in a BRE. */
  gnuOnly(operator: string, start: number, help: string): void {
    if (!this.libc.basic) return;
    const message = `\\${operator} is a GNU extension; in POSIX a BRE has no ${operator === '|' ? 'alternation' : 'such repeat'}`;
    this.findings.push({ code: 'posix-undefined', severity: 'warning', message, span: [start, start + 2], help });
  }

  /** `construct` is a noun phrase. */
  undefinedByPosix(construct: string, span: Span, help: string): void {
    const message = `POSIX leaves ${construct} undefined`;
    this.findings.push({ code: 'posix-undefined', severity: 'warning', message, span, help });
  }
}
