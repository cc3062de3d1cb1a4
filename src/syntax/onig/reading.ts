// The parser builds a draft in the meaning tree's own node types, but in the shape of the engine's tree:
// nothing is flattened, and a group that sets options is a sequence of one. The engine's checks depend on
// that shape. What they need beyond it is kept here, by node.

import { type CharSet, codePointsOf } from '../../pattern/char-set.js';
import { LimitError, PatternError } from '../../pattern/errors.js';
import type { Finding, Span } from '../../pattern/finding.js';
import { checkNesting } from '../../pattern/limits.js';
import type { Compare } from '../../pattern/settings.js';
import type { Capture, Caveat, Node } from '../../pattern/tree.js';
import { engineCaveat, type Place } from '../caveat.js';
import type { Cursor } from '../cursor.js';
import { spanOf } from '../nodes.js';
import { TableUse } from '../table-use.js';
import type { Flavour, Options } from './flavour.js';

/** Room for several hundred classes as large as a caseless `\p{L}`. */
const MAX_EXPANSION = 1_000_000;
const ASCII_DIGITS = /[0-9]+/y;
const ANY_DIGITS = /\p{Nd}+/uy;
const BLANKS_OR_LINE_COMMENT = /[ \t\n\r\f]+|#[^\n]*/y;

/** A literal character under `i`. */
export interface Letter {
  point: number;
  /** The engine holds it in one string with the letter before it. */
  joined: boolean;
}

/** The constructs that a flavour reads by itself. */
export interface OwnSyntax {
  /** Escapes outside brackets that only this flavour has, by their letter. */
  ownEscapes?: ReadonlyMap<string, (reading: Reading, span: Span) => Node>;
  /** Reads a group that the flavours spell differently; the cursor is after its `(`, which is at `start`. */
  readOwnGroup(reading: Reading, start: number): Node | undefined;
}

export class Reading {
  readonly tables = new TableUse();
  readonly caveats: Caveat[] = [];
  readonly findings: Finding[] = [];
  /** Groups opened so far, those that will not capture included. */
  groupCount = 0;
  readonly groupsByName = new Map<string, number[]>();
  /** By the engine's numbers; filled once the whole pattern is read. */
  readonly captures = new Map<number, Capture>();
  /** Backreferences, calls and conditionals that name their group by number. */
  readonly byNumber: Span[] = [];
  /** Calls by name, which may come before their group. */
  readonly callNames = new Map<Node, string>();
  readonly letters = new Map<Node, Letter>();
  /** Nodes that are checked as drafted and then become opaque, by their span, which copies share. */
  readonly unmodelled = new Map<Span, string>();
  /** Groups with an option that must cover the whole pattern. */
  readonly wholeOptionGroups: Node[] = [];
  insideLookbehind = false;
  depth = 0;
  /** The greatest `depth` inside the term being read; a repeat adds a level above all of it. */
  deepest = 0;
  private expansion = 0;

  constructor(
    readonly cursor: Cursor,
    readonly flavour: Flavour & OwnSyntax,
    public options: Options,
  ) {}

  /** Runs `read` one level further in; the construct opens at `start`. */
  nested<Result>(start: number, read: () => Result): Result {
    checkNesting(++this.depth, this.cursor.spanFrom(start));
    this.deepest = Math.max(this.deepest, this.depth);
    const result = read();
    this.depth--;
    return result;
  }

  /** Counts what a short spelling stands for: the ranges of a caseless class, or all the groups of one name. */
  expand(size: number, span: Span): void {
    this.expansion += size;
    if (this.expansion > MAX_EXPANSION) {
      const what = 'its caseless classes and its references to groups that share a name';
      throw new LimitError(`written out, ${what} take the pattern past the limit of ${MAX_EXPANSION} parts`, span);
    }
  }

  caveat(message: string, at: Place, characters?: CharSet, level?: Compare): void {
    this.caveats.push(engineCaveat(message, at, characters, level));
  }

  /** The alternatives that the engine sees. To it a caseless `ß` is one string, but a class that holds `ß` is several. */
  branchesOf(node: Node): readonly Node[] {
    return node.type === 'alternation' && !this.letters.has(node) ? node.branches : [node];
  }

  /** Stands for `drafts` in the engine's checks, and for nothing that rxport models afterwards. */
  opaque(construct: string, span: Span, drafts: Node[] = []): Node {
    this.unmodelled.set(span, construct);
    return { type: 'sequence', items: drafts, span };
  }
}

export function encloses(outer: Node, inner: Node): boolean {
  return spanOf(outer)[0] <= spanOf(inner)[0] && spanOf(inner)[1] <= spanOf(outer)[1];
}

export function reject(message: string, node: Node): never {
  throw new PatternError(message, spanOf(node));
}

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

/** A decimal number, if one comes next. Onigmo accepts the digits of any script, each for its distance from `0`. */
export function readNumber({ cursor, flavour }: Reading): number | undefined {
  const digits = cursor.eatMatch(flavour.anyDigits ? ANY_DIGITS : ASCII_DIGITS);
  return digits ? codePointsOf(digits[0]).reduce((number, digit) => number * 10 + digit - 0x30, 0) : undefined;
}
