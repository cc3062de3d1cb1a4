// Constructors that give the shorter of equal trees: `ab|ac` is `a[bc]`, `xx*` is `x+`, and `x|` is `x?`.

import { alternation, chars, EMPTY, NEVER, repeat, sequence } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { lengthRange, mayBeEmpty } from '../../pattern/measure.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { mapChildren } from '../../pattern/walk.js';
import { hasGroups } from '../rewrites/groups.js';
import { branchesOf, type Direction, itemsOf, oriented } from './direction.js';
import { clipped, isEmpty, isNever } from './prune.js';
import { Shapes } from './shapes.js';
import { Sizes } from './size.js';

/** With `ordered` the result matches in the same places and ways; without, it only matches the same texts. */
export function simplify(root: Node, options: { alphabet: CharSet; ordered?: boolean }): Node {
  return new Simplifier(new Sizes(options.alphabet), options.ordered ?? false).tree(root);
}

export class Simplifier {
  private readonly shapes: Shapes;
  private readonly choices = new Map<string, Node>();

  constructor(
    private readonly sizes: Sizes,
    private readonly ordered: boolean,
  ) {
    this.shapes = new Shapes(sizes.alphabet);
  }

  tree(node: Node): Node {
    // Which way is tried first decides what these match.
    if (node.type === 'atomic' || node.type === 'look') return node;
    const inner = mapChildren(node, (child) => this.tree(child));
    if (inner.type === 'sequence') return this.sequence(inner.items);
    if (inner.type === 'alternation') return this.alternation(inner.branches);
    return inner.type === 'repeat' && !this.ordered ? this.repeat(inner.body, inner.min, inner.max) : inner;
  }

  sequence(parts: readonly Node[]): Node {
    const items: Node[] = [];
    for (const item of clippedAtBothEnds(itemsOf(sequence(parts)))) {
      if (isNever(item)) return NEVER;
      const last = items.at(-1);
      if (last?.type === 'line' && last.edge === 'end' && !last.crlf && item.type === 'chars') {
        const terminator = item.set.intersect(last.terminators);
        if (terminator.isEmpty) return NEVER;
        items[items.length - 1] = chars(terminator);
      } else {
        items.push(item);
      }
    }
    return sequence(this.counted(this.ordered ? items : this.rolledUp(items)));
  }

  /** Only without `ordered`. */
  repeat(body: Node, min: number, max: number): Node {
    if (isEmpty(body) || max === 0) return EMPTY;
    if (isNever(body)) return min === 0 ? EMPTY : NEVER;
    if (min === 1 && max === 1) return body;
    if (body.type === 'repeat' && body.min <= 1) return this.repeat(body.body, body.min * min, body.max * max);
    // `..?` is shorter than `.{1,2}`, but inside a `?` it would start a chain of `(.(..?)?)?`.
    const [first, more] = body.type === 'sequence' && body.items.length === 2 ? body.items : [];
    if (more?.type === 'repeat' && more.min === 0 && first && this.shapes.of(first) === this.shapes.of(more.body)) {
      return this.repeat(more.body, min, (more.max + 1) * max);
    }
    if (min === 0 && max === Infinity && body.type === 'alternation') {
      const once = (branch: Node) => (branch.type === 'repeat' && branch.min <= 1 ? branch.body : branch);
      const plain = body.branches.map(once);
      if (plain.some((branch, i) => branch !== body.branches[i])) return repeat(this.alternation(plain), min, max);
    }
    return repeat(body, min, max);
  }

  alternation(options: readonly Node[]): Node {
    const distinct = new Map<number, Node>();
    for (const branch of options.flatMap((option) => this.waysOf(option))) {
      if (!isNever(branch) && !distinct.has(this.shapes.of(branch))) distinct.set(this.shapes.of(branch), branch);
    }
    const branches = [...distinct.values()];
    if (branches.length <= 1) return branches[0] ?? NEVER;
    const key = [...distinct.keys()].join();
    let choice = this.choices.get(key);
    if (choice === undefined) {
      const regrouped = this.ordered ? branches : this.regrouped(branches);
      const factored = (first: Direction, second: Direction) =>
        this.assembled(this.factored(this.factored(regrouped, first), second));
      choice = this.sizes.smallest([factored('behind', 'ahead'), factored('ahead', 'behind')]) as Node;
      this.choices.set(key, choice);
    }
    return choice;
  }

  private waysOf(node: Node): readonly Node[] {
    const optional = !this.ordered && node.type === 'repeat' && node.min === 0 && node.max === 1;
    if (optional) return [...this.waysOf(node.body), EMPTY];
    return node.type === 'alternation' ? branchesOf(node).flatMap((branch) => this.waysOf(branch)) : [node];
  }

  /** In `a|b|c(a|b)` the first two are taken as one, so that it can become `c?(a|b)`. */
  private regrouped(branches: readonly Node[]): readonly Node[] {
    const present = new Set(branches.map((branch) => this.shapes.of(branch)));
    const ends = branches.flatMap((branch) =>
      branch.type === 'sequence' ? [branch.items[0], branch.items.at(-1)] : [],
    );
    for (const end of ends) {
      if (end?.type !== 'alternation') continue;
      const members = new Set(end.branches.map((branch) => this.shapes.of(branch)));
      if ([...members].every((shape) => present.has(shape))) {
        return [end, ...branches.filter((branch) => !members.has(this.shapes.of(branch)))];
      }
    }
    return branches;
  }

  /** Joins the branches that start alike when read in `direction`. */
  private factored(branches: readonly Node[], direction: Direction): readonly Node[] {
    const groups = this.grouped(branches, (branch) => {
      const [head] = itemsOf(branch, direction);
      if (head === undefined || !this.mayFactor(head, direction)) return undefined;
      return this.shapes.of(this.ordered ? head : unrolled(head, direction)[0]);
    });
    return groups.flatMap((group) => {
      if (group.length === 1) return group;
      const joined = this.withSharedStart(group, direction);
      const shorter = this.sizes.of(joined) <= this.sizes.of(alternation(group));
      return shorter || group.length === branches.length || hasGroups(joined) ? [joined] : group;
    });
  }

  /** A shared prefix that can match in several ways would try them in another order. */
  private mayFactor(item: Node, direction: Direction): boolean {
    if (!this.ordered || direction === 'behind') return true;
    const { min, max } = lengthRange(item);
    return min === max && !hasGroups(item);
  }

  private withSharedStart(group: readonly Node[], direction: Direction): Node {
    let lists = group.map((branch) => itemsOf(branch, direction));
    const startAlike = () =>
      lists.every(([head]) => head !== undefined && this.shapes.of(head) === this.shapes.of(lists[0][0]));
    if (!startAlike()) lists = lists.map(([head, ...tail]) => [...unrolled(head, direction), ...tail]);
    const shared: Node[] = [];
    while (startAlike() && this.mayFactor(lists[0][0], direction)) {
      shared.push(lists[0][0]);
      lists = lists.map((list) => list.slice(1));
    }
    const rest = this.alternation(lists.map((list) => this.sequence(oriented(list, direction))));
    return this.sequence(oriented([...shared, rest], direction));
  }

  /** With `ordered` only neighbours share a group. A branch without a key is alone in its own. */
  private grouped(branches: readonly Node[], keyOf: (branch: Node) => number | undefined): Node[][] {
    const groups: Node[][] = [];
    const byKey = new Map<number | undefined, Node[]>();
    for (const branch of branches) {
      const key = keyOf(branch);
      const group = key === undefined ? undefined : byKey.get(key);
      if (group !== undefined && (!this.ordered || group === groups.at(-1))) group.push(branch);
      else byKey.set(key, groups[groups.push([branch]) - 1]);
    }
    return groups;
  }

  /** Single characters become one class, and an empty branch a `?`. */
  private assembled(ways: readonly Node[]): Node {
    const branches = this.grouped(ways, (way) => (way.type === 'chars' ? 0 : undefined)).map((group) =>
      group.reduce((a, b) => (a.type === 'chars' && b.type === 'chars' ? chars(a.set.union(b.set)) : a)),
    );
    const empty = branches.findIndex(isEmpty);
    if (empty < 0) return alternation(branches);
    const others = alternation(branches.toSpliced(empty, 1));
    if (!this.ordered) return this.repeat(others, 0, 1);
    const outermost = empty === 0 || empty === branches.length - 1;
    if (!outermost || mayBeEmpty(others)) return alternation(branches);
    const lazy = empty === 0;
    const absorbs =
      others.type === 'repeat' && others.min === 1 && others.lazy === lazy && others.body.type === 'chars';
    return absorbs ? repeat(others.body, 0, others.max, lazy) : repeat(others, 0, 1, lazy);
  }

  /** Counts the runs of one thing where that is shorter. What the author wrote out stays written out. */
  private counted(items: readonly Node[]): Node[] {
    const result: Node[] = [];
    for (let start = 0, end = 1; start < items.length; start = end++) {
      const { body } = asRepeat(items[start]);
      while (end < items.length && this.shapes.of(asRepeat(items[end]).body) === this.shapes.of(body)) end++;
      if (end === start + 1) {
        result.push(items[start]);
        continue;
      }
      const run = items.slice(start, end);
      const madeUp = run.slice(1).some((item) => !item.span || !run[0].span || asRepeat(item).body === body);
      const merged = madeUp ? this.merged(run.map(asRepeat)) : undefined;
      const shorter = merged !== undefined && this.sizes.of(merged) <= this.sizes.of(sequence(run));
      result.push(...(shorter ? [merged] : run));
    }
    return result;
  }

  private merged(run: readonly Repeat[]): Node | undefined {
    const { body } = run[0];
    const total = (bound: 'min' | 'max') => run.reduce((sum, item) => sum + item[bound], 0);
    if (!this.ordered) return this.repeat(body, total('min'), total('max'));
    const lazy = new Set(run.filter(({ min, max }) => min !== max).map((item) => item.lazy));
    return body.type === 'chars' && lazy.size <= 1
      ? repeat(body, total('min'), total('max'), lazy.has(true))
      : undefined;
  }

  /** `ab(ab)*` and `(ab)*ab` are `(ab)+`, and `a*(ba*)*` is `(a|b)*`. */
  private rolledUp(items: Node[]): Node[] {
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (item.type !== 'repeat') continue;
      const round = itemsOf(item.body);
      if (round.length < 2) continue;
      const standsAt = (start: number) =>
        round.every((node, i) => items[start + i] && this.shapes.of(items[start + i]) === this.shapes.of(node));
      const start = [at - round.length, at + 1].find(standsAt);
      const [before, last] = [items[at - 1], round[round.length - 1]];
      if (start !== undefined) {
        const longer = repeat(item.body, item.min + 1, item.max + 1);
        return this.rolledUp(items.toSpliced(Math.min(start, at), round.length + 1, longer));
      }
      if (before && isStar(item) && isStar(before) && this.shapes.of(before) === this.shapes.of(last)) {
        const either = this.alternation([asRepeat(before).body, sequence(round.slice(0, -1))]);
        return this.rolledUp(items.toSpliced(at - 1, 2, this.repeat(either, 0, Infinity)));
      }
    }
    return items;
  }
}

const clippedAtBothEnds = (items: readonly Node[]): readonly Node[] =>
  clipped(clipped(items, 'ahead').toReversed(), 'behind').toReversed();

const isStar = (node: Node): boolean => node.type === 'repeat' && node.min === 0 && node.max === Infinity;

const asRepeat = (node: Node): Repeat => (node.type === 'repeat' ? node : repeat(node, 1, 1));

/** `x+` as `x` and `x*`, in the order of travel, so that its first round can be shared. */
function unrolled(node: Node, direction: Direction): readonly Node[] {
  if (node.type !== 'repeat' || node.min === 0 || isEmpty(node.body)) return [node];
  const { body, min, max } = node;
  const others = max === 1 ? [] : min === 2 && max === 2 ? itemsOf(body, direction) : [repeat(body, min - 1, max - 1)];
  return [...itemsOf(body, direction), ...others];
}
