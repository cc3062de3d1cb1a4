// Terms are trees with an engine's rules worked in, over classes rather than characters. Equal terms
// are one object, so whatever two patterns have in common compiles to the same states and cancels.
import type { Classes, ClassSet } from './classes.js';

// A tag is a position that a parse records: an end of the match or of a group.

export type Tag = number;
/** Bit `tag` is set for each member. */
export type Tags = bigint;

export const MAX_GROUP = 1000;
export const MATCH_START: Tag = 0;
export const MATCH_END: Tag = 1;
export const groupStart = (group: number): Tag => 2 * group;
export const groupEnd = (group: number): Tag => 2 * group + 1;
const tagsOf = (tag: Tag): Tags => 1n << BigInt(tag);
export const hasTag = (tags: Tags, tag: Tag): boolean => tags !== 0n && (tags & tagsOf(tag)) !== 0n;

export function listTags(tags: Tags): Tag[] {
  return [...tags.toString(2)].reverse().flatMap((bit, tag) => (bit === '1' ? [tag] : []));
}

/** The tags that every parse of `term` writes. */
export function alwaysWritten(term: Term): Tags {
  if (term.tags === 0n) return 0n;
  switch (term.kind) {
    case 'write':
      return term.tags;
    case 'sequence':
      return term.items.reduce((tags, item) => tags | alwaysWritten(item), 0n);
    case 'alternation':
      return term.branches.reduce((tags, branch) => tags & alwaysWritten(branch), term.tags);
    case 'repeat':
      return term.min > 0 ? alwaysWritten(term.body) : 0n;
    default:
      return 'body' in term ? alwaysWritten(term.body) : 0n;
  }
}

export function withoutTags(terms: Terms, term: Term): Term {
  if (term.tags === 0n) return term;
  if (term.kind === 'write' || term.kind === 'clear') return terms.empty;
  return terms.withParts(term, (part) => withoutTags(terms, part));
}

/** Positions that a question singles out in its input. Each is placed at most once. */
export const MARK = { start: 0, end: 1, tag: 2 } as const;
export type Mark = (typeof MARK)[keyof typeof MARK];

/** What follows an optional round that consumed nothing. Only a bounded repeat can `continue`. */
export type AfterEmptyRound = 'fail' | 'exit' | 'continue';

export interface Repetition {
  min: number;
  max: number;
  lazy: boolean;
  afterEmpty: AfterEmptyRound;
}

/** A deterministic automaton from row 0 that may stop in any row, and goes on for as long as it can. */
export type Table = readonly (readonly { classes: ClassSet; row: number }[])[];

type Shape =
  | { kind: 'chars'; classes: ClassSet }
  | { kind: 'sequence'; items: readonly Term[] }
  | { kind: 'alternation'; branches: readonly Term[] }
  | ({ kind: 'repeat'; body: Term } & Repetition)
  | { kind: 'atomic'; body: Term }
  | { kind: 'look'; body: Term; behind: boolean; negated: boolean }
  | { kind: 'table'; rows: Table }
  | { kind: 'write'; tag: Tag }
  | { kind: 'clear' }
  | { kind: 'mark'; mark: Mark };

interface Traits {
  mayBeEmpty: boolean;
  mayConsume: boolean;
  /** Those that it may write or clear. */
  tags: Tags;
}

export type Term = Shape & Traits & { id: number };

const ZERO_WIDTH: Traits = { mayBeEmpty: true, mayConsume: false, tags: 0n };

export class Terms {
  private readonly known = new Map<string, Term>();
  readonly empty: Term = this.intern('s', { kind: 'sequence', items: [] }, ZERO_WIDTH);
  readonly never: Term = this.intern('a', { kind: 'alternation', branches: [] }, { ...ZERO_WIDTH, mayBeEmpty: false });
  readonly any: Term;
  readonly textStart: Term;
  readonly textEnd: Term;

  constructor(readonly classes: Classes) {
    this.any = this.chars(classes.all);
    this.textStart = this.look(this.any, true, true);
    this.textEnd = this.ahead(this.any, true);
  }

  chars(classes: ClassSet): Term {
    if (classes.members.length === 0) return this.never;
    return this.intern(`c${classes.id}`, { kind: 'chars', classes }, { mayBeEmpty: false, mayConsume: true, tags: 0n });
  }

  sequence(parts: readonly Term[]): Term {
    if (parts.includes(this.never)) return this.never;
    const items: Term[] = [];
    for (const part of parts) {
      if (part.kind !== 'sequence') items.push(part);
      else for (const item of part.items) items.push(item);
    }
    if (items.length === 1) return items[0];
    const mayBeEmpty = items.every((item) => item.mayBeEmpty);
    return this.intern(`s${idsOf(items)}`, { kind: 'sequence', items }, traitsOf(items, mayBeEmpty));
  }

  alternation(parts: readonly Term[]): Term {
    const branches = parts.flatMap((part) => (part.kind === 'alternation' ? part.branches : [part]));
    if (branches.length === 1) return branches[0];
    const mayBeEmpty = branches.some((branch) => branch.mayBeEmpty);
    return this.intern(`a${idsOf(branches)}`, { kind: 'alternation', branches }, traitsOf(branches, mayBeEmpty));
  }

  repeat(body: Term, { min, max, lazy, afterEmpty }: Repetition): Term {
    if (max === 0 || body === this.empty) return this.empty;
    if (body === this.never) return min === 0 ? this.empty : this.never;
    if (min === 1 && max === 1) return body;
    const shape = { kind: 'repeat', body, min, max, lazy: lazy && min < max, afterEmpty } as const;
    const key = `r${body.id},${min},${max},${shape.lazy},${afterEmpty}`;
    return this.intern(key, shape, traitsOf([body], min === 0 || body.mayBeEmpty));
  }

  /** Any text at all, the shortest first. */
  skip(): Term {
    return this.repeat(this.any, { min: 0, max: Infinity, lazy: true, afterEmpty: 'fail' });
  }

  atomic(body: Term): Term {
    if (body.kind === 'chars' || body.kind === 'atomic' || body === this.never) return body;
    return this.intern(`t${body.id}`, { kind: 'atomic', body }, body);
  }

  /** Only a positive lookahead may hold tags. */
  look(body: Term, behind: boolean, negated: boolean): Term {
    if (body === this.never) return negated ? this.empty : this.never;
    if (body === this.empty) return negated ? this.never : this.empty;
    if (body.kind === 'look' && !negated) return body;
    if (body.kind === 'look') return this.look(body.body, body.behind, !body.negated);
    const shape = { kind: 'look', body, behind: behind && body.mayConsume, negated } as const;
    return this.intern(`l${body.id},${shape.behind},${negated}`, shape, {
      ...ZERO_WIDTH,
      tags: body.tags,
    });
  }

  ahead(body: Term, negated = false): Term {
    return this.look(body, false, negated);
  }

  table(rows: Table): Term {
    const key = rows.map((moves) => moves.map(({ classes, row }) => `${classes.id}>${row}`)).join(';');
    return this.intern(`b${key}`, { kind: 'table', rows }, { ...ZERO_WIDTH, mayConsume: true });
  }

  write(tag: Tag): Term {
    return this.intern(`w${tag}`, { kind: 'write', tag }, { ...ZERO_WIDTH, tags: tagsOf(tag) });
  }

  clear(tags: Tags): Term {
    return tags === 0n ? this.empty : this.intern(`x${tags}`, { kind: 'clear' }, { ...ZERO_WIDTH, tags });
  }

  /** Holds where `mark` is placed. */
  mark(mark: Mark): Term {
    return this.intern(`m${mark}`, { kind: 'mark', mark }, ZERO_WIDTH);
  }

  /** `term` with each of its direct parts replaced. */
  withParts(term: Term, replace: (part: Term) => Term): Term {
    switch (term.kind) {
      case 'sequence':
        return this.sequence(term.items.map(replace));
      case 'alternation':
        return this.alternation(term.branches.map(replace));
      case 'repeat':
        return this.repeat(replace(term.body), term);
      case 'atomic':
        return this.atomic(replace(term.body));
      case 'look':
        return this.look(replace(term.body), term.behind, term.negated);
      default:
        return term;
    }
  }

  private intern(key: string, shape: Shape, traits: Traits): Term {
    const known = this.known.get(key);
    if (known) return known;
    const term = shape as Term;
    term.id = this.known.size;
    term.mayBeEmpty = traits.mayBeEmpty;
    term.mayConsume = traits.mayConsume;
    term.tags = traits.tags;
    this.known.set(key, term);
    return term;
  }
}

function idsOf(terms: readonly Term[]): string {
  return terms.map((term) => term.id).join();
}

function traitsOf(parts: readonly Term[], mayBeEmpty: boolean): Traits {
  let tags = 0n;
  for (const part of parts) if (part.tags !== 0n) tags |= part.tags;
  return { mayBeEmpty, mayConsume: parts.some((part) => part.mayConsume), tags };
}
