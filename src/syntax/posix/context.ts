import { CharSet, NEWLINE } from '../../pattern/char-set.js';
import type { Finding, Span } from '../../pattern/finding.js';
import { caseDrift } from '../../pattern/unicode/case-fold.js';
import { Cursor } from '../cursor.js';
import { complementOf } from '../nodes.js';
import { type CaseRule, type ClassName, classDrift, exactCase } from './ctype.js';
import type { Libc } from './libc.js';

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
    this.cursor = new Cursor(source);
    this.caseless = flags.includes('i');
    this.multiline = flags.includes('n');
    this.written = exactCase(libc.ctype);
    this.matched = this.caseless ? libc.ignoreCase : this.written;
  }

  get drift(): CharSet {
    return CharSet.unionOf(this.drifts);
  }

  usesClass(name: ClassName | 'word'): void {
    this.drifts.push(classDrift(name));
  }

  /** Call it with each set that was written as characters, once its case is folded. */
  usesCase(set: CharSet): void {
    if (this.caseless && (set.edges.at(-1) ?? 0) > 0x180) this.drifts.push(caseDrift().intersect(set));
  }

  /** What a dot or a negated bracket takes. */
  allBut(set: CharSet): CharSet {
    return this.multiline ? complementOf(set).minus(NEWLINE) : complementOf(set);
  }

  /** `construct` is a noun phrase. */
  undefinedByPosix(construct: string, span: Span, help: string): void {
    const message = `POSIX leaves ${construct} undefined, so another libc may reject it or read it another way`;
    this.findings.push({ code: 'posix-undefined', severity: 'warning', message, span, help });
  }
}
