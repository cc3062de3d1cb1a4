// A backtracking interpreter of the meaning tree, written for plainness, which stands in for an absent engine, and
// holds readers against the engines in tests.
import type { Outcome } from '../engines/engine.js';
import { defineAssertion } from '../pattern/assertions.js';
import { CharSet, codePointsOf } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import type { Mode } from '../pattern/settings.js';
import type { Absence, Backreference, Look, Node, Pattern, Repeat } from '../pattern/tree.js';
import { foldSimple } from '../pattern/unicode/case-fold.js';
import { contains, nodesOfType } from '../pattern/walk.js';

/** Group 0 holds where the reported match starts. */
export type Groups = readonly (Span | undefined)[];
type Next = (at: number, groups: Groups) => Groups | undefined;

const MAX_STEPS = 20_000;

class Undecided extends Error {}

export interface Search {
  mode?: Mode;
  /** Where it starts, in UTF-16 units. */
  from?: number;
  /** An empty match right there does not count. */
  notEmptyAtStart?: boolean;
}

interface Options extends Search {
  /** It goes on at an empty round that engines treat in their own ways, and so settles only whether there is a match. */
  guessesEmptyRounds?: boolean;
  withGroupSpans?: boolean;
}

/**
 * The first match by priority, as backtracking engines have it. `undefined` where the tree does not settle it: at an
 * opaque node, after too many steps, or at an empty round that engines treat by the size of the code.
 */
export function interpret(pattern: Pattern, subject: string, options: Options = {}): Outcome | undefined {
  const isFull = options.mode === 'full';
  const charactersOf = (text: string): number[] =>
    pattern.rules.unit === 'codeUnit' ? text.split('').map((unit) => unit.charCodeAt(0)) : codePointsOf(text);
  const points = charactersOf(subject);
  const offsetsOf = ([start, end]: Span): Span => [textOf(0, start).length, textOf(0, end).length];
  const textOf = (start: number, end: number): string => String.fromCodePoint(...points.slice(start, end));
  const from = charactersOf(subject.slice(0, options.from ?? 0)).length;
  const interpreter = new Interpreter(pattern.root, points, from, options.guessesEmptyRounds ?? false);
  try {
    for (let start = from; start <= (isFull ? 0 : points.length); start++) {
      const found = interpreter.match(pattern.root, start, [[start, start]], (end, groups) =>
        (isFull && end < points.length) || (options.notEmptyAtStart && end === from)
          ? undefined
          : withGroup(groups, 0, [(groups[0] as Span)[0], end]),
      );
      if (!found) continue;
      const groups = Array.from({ length: pattern.groupCount }, (_, i) => found[i + 1]);
      const texts = groups.map((group) => (group ? textOf(...group) : null));
      const match = { matched: true, span: offsetsOf(found[0] as Span), groups: texts } as const;
      return options.withGroupSpans
        ? { ...match, groupSpans: groups.map((each) => (each ? offsetsOf(each) : null)) }
        : match;
    }
    return { matched: false };
  } catch (error) {
    if (error instanceof Undecided || error instanceof RangeError) return undefined;
    throw error;
  }
}

export function withGroup(groups: Groups, index: number, span: Span): Groups {
  return Object.assign([...groups], { [index]: span });
}

class Interpreter {
  private steps = 0;

  constructor(
    private readonly root: Node,
    private readonly points: readonly number[],
    private readonly searchStart: number,
    private readonly guessesEmptyRounds: boolean,
  ) {}

  match(node: Node, at: number, groups: Groups, next: Next): Groups | undefined {
    if (++this.steps > MAX_STEPS) throw new Undecided();
    switch (node.type) {
      case 'chars':
        return at < this.points.length && node.set.has(this.points[at]) ? next(at + 1, groups) : undefined;
      case 'sequence': {
        const from = (index: number): Next =>
          index === node.items.length
            ? next
            : (here, held) => this.match(node.items[index], here, held, from(index + 1));
        return from(0)(at, groups);
      }
      case 'alternation':
        return firstOf(node.branches, (branch) => this.match(branch, at, groups, next));
      case 'repeat':
        return this.repeat(node, 0, at, groups, next);
      case 'capture':
        return this.match(node.body, at, groups, (end, held) => next(end, withGroup(held, node.index, [at, end])));
      case 'atomic': {
        let end = at;
        const held = this.match(node.body, at, groups, (here, found) => {
          end = here;
          return found;
        });
        return held && next(end, held);
      }
      case 'look':
        return this.look(node, at, groups, next);
      case 'backreference':
        return this.backreference(node, at, groups, next);
      case 'call': {
        const target =
          node.group === 0 ? this.root : nodesOfType(this.root, 'capture').find((c) => c.index === node.group);
        return this.match(target ?? { type: 'opaque', construct: 'a hidden group' }, at, groups, next);
      }
      case 'conditional':
        return this.match(node.groups.some((group) => groups[group]) ? node.yes : node.no, at, groups, next);
      case 'absence':
        return this.absence(node, at, groups, next);
      case 'keep':
        return next(at, withGroup(groups, 0, [at, at]));
      case 'opaque':
        throw new Undecided();
      default:
        if (node.type === 'anchor' && node.kind === 'searchStart')
          return at === this.searchStart ? next(at, groups) : undefined;
        if (node.type !== 'anchor' || (node.kind !== 'textStart' && node.kind !== 'textEnd')) {
          return this.match(defineAssertion(node), at, groups, next);
        }
        return at === (node.kind === 'textStart' ? 0 : this.points.length) ? next(at, groups) : undefined;
    }
  }

  private repeat(node: Repeat, count: number, at: number, groups: Groups, next: Next): Groups | undefined {
    const stop = (): Groups | undefined => (count >= node.min ? next(at, groups) : undefined);
    const afterRound: Next = (end, held) => {
      if (end > at || node.max === 1) return this.repeat(node, count + 1, end, held, next);
      if (this.guessesEmptyRounds)
        return count < node.min ? this.repeat(node, count + 1, end, held, next) : next(end, held);
      const hasGroups = contains(node.body, ({ type }) => type === 'capture' || type === 'call');
      if (hasGroups || node.min > 1 || node.max < Infinity) throw new Undecided();
      return next(end, held);
    };
    const go = (): Groups | undefined => (count < node.max ? this.match(node.body, at, groups, afterRound) : undefined);
    return node.lazy ? (stop() ?? go()) : (go() ?? stop());
  }

  private look({ body, behind, negated }: Look, at: number, groups: Groups, next: Next): Groups | undefined {
    const held = firstOf(behind ? downFrom(at, 0) : [at], (start) =>
      this.match(body, start, groups, (end, found) => (!behind || end === at ? found : undefined)),
    );
    return negated ? (held ? undefined : next(at, groups)) : held && next(at, held);
  }

  /** The first group that fits is taken for good. */
  private backreference(node: Backreference, at: number, groups: Groups, next: Next): Groups | undefined {
    const fits = (point: number, i: number): boolean =>
      at + i < this.points.length &&
      (node.caseless ? foldSimple(CharSet.of(point)) : CharSet.of(point)).has(this.points[at + i]);
    const texts = node.groups.flatMap((group) => (groups[group] ? [this.points.slice(...groups[group])] : []));
    const text = texts.find((candidate) => candidate.every(fits));
    return text && next(at + text.length, groups);
  }

  private absence({ body }: Absence, at: number, groups: Groups, next: Next): Groups | undefined {
    let limit = this.points.length;
    for (let start = at; start <= limit; start++) {
      this.match(body, start, groups, (end) => {
        limit = Math.min(limit, end - 1);
        return undefined;
      });
    }
    return firstOf(downFrom(limit, at), (end) => next(end, groups));
  }
}

export function downFrom(high: number, low: number): number[] {
  return Array.from({ length: Math.max(0, high - low + 1) }, (_, i) => high - i);
}

export function firstOf<Item>(items: readonly Item[], attempt: (item: Item) => Groups | undefined): Groups | undefined {
  for (const item of items) {
    const found = attempt(item);
    if (found) return found;
  }
  return undefined;
}
