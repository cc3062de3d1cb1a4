// The parser builds a draft in the meaning tree's own node types, but in the shape of the engine's tree:
// nothing is flattened, and a group that sets options is a sequence of one. The engine's checks depend on
// that shape. What they need beyond it is kept here, by node.
import type { CharSet } from '../../pattern/char-set.js';
import { LimitError, PatternError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import { checkNesting } from '../../pattern/limits.js';
import type { Compare } from '../../pattern/settings.js';
import type { Capture, Caveat, Node } from '../../pattern/tree.js';
import { engineQuirk } from '../caveat.js';
import type { Cursor } from '../cursor.js';
import { TableUse } from '../table-use.js';
import type { Flavour, Options } from './flavour.js';

/** Room for several hundred classes as large as a caseless `\p{L}`. */
const MAX_EXPANSION = 1_000_000;

/** A literal character under `i`. */
export interface Letter {
  point: number;
  /** The engine holds it in one string with the letter before it. */
  joined: boolean;
}

export class Reading {
  readonly tables = new TableUse();
  readonly caveats: Caveat[] = [];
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
  /** Nodes that the engine will not repeat, besides assertions. */
  readonly unrepeatable = new Set<Node>();
  /** Groups with an option that must cover the whole pattern. */
  readonly wholeOptionGroups: Node[] = [];
  insideLookbehind = false;
  depth = 0;
  /** The greatest `depth` inside the term being read; a repeat adds a level above all of it. */
  deepest = 0;
  private expansion = 0;

  constructor(
    readonly cursor: Cursor,
    readonly flavour: Flavour,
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

  quirk(message: string, span: Span, characters: CharSet, level: Compare = 'match'): void {
    this.caveats.push(engineQuirk(message, span, characters, level));
  }

  /** Stands for `drafts` in the engine's checks, and for nothing that rxport models afterwards. */
  opaque(construct: string, span: Span, drafts: Node[] = []): Node {
    this.unmodelled.set(span, construct);
    return { type: 'sequence', items: drafts, span };
  }
}

/** Every node of a draft has a span. */
export function spanOf(node: Node): Span {
  return node.span as Span;
}

export function encloses(outer: Node, inner: Node): boolean {
  return spanOf(outer)[0] <= spanOf(inner)[0] && spanOf(inner)[1] <= spanOf(outer)[1];
}

export function reject(message: string, node: Node): never {
  throw new PatternError(message, spanOf(node));
}
