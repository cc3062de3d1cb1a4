// The engines reject a group that calls itself before it has consumed anything, or on every path.

import { LimitError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import { entryOf } from '../../pattern/maps.js';
import type { Call, Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import { spanOf } from '../nodes.js';
import { encloses, type Reading, reject } from './reading.js';

/** Steps through calls, and calls followed inside one another, for one pattern. */
const MAX_STEPS = 2_000_000;
const MAX_DEPTH = 1500;

/** Walks that follow calls. Each is bounded, since calls can chain far deeper than groups can nest. */
export class CallGraph {
  private steps = 0;
  private depth = 0;
  private readonly emptiness = new Map<Node, boolean>();
  private readonly reached = new Map<number, Map<Span, Call>>();

  constructor(
    private readonly root: Node,
    private readonly reading: Reading,
  ) {}

  target(group: number): Node {
    return group === 0 ? this.root : (this.reading.captures.get(group) as Node);
  }

  /** Counts one step of a walk that may follow calls. */
  step<Result>(node: Node, visit: () => Result): Result {
    if (++this.steps > MAX_STEPS || ++this.depth > MAX_DEPTH) {
      throw new LimitError("the pattern's calls and backreferences are too entangled for rxport to check", node.span);
    }
    const result = visit();
    this.depth--;
    return result;
  }

  /** Whether running `call` can come to the same call again. */
  isRecursive(call: Call): boolean {
    const reached = entryOf(this.reached, call.group, () => this.callsFrom(this.target(call.group), true));
    return reached.has(spanOf(call));
  }

  /** The calls in `start` and in all that they call, by their spans, which copies of a node share. */
  callsFrom(start: Node, underZeroRepeat?: boolean): Map<Span, Call> {
    const found = new Map<Span, Call>();
    const targets = new Set([start]);
    const visit = (node: Node): void =>
      this.step(node, () => {
        if (node.type === 'call') {
          found.set(spanOf(node), node);
          targets.add(this.target(node.group));
        } else if (underZeroRepeat || node.type !== 'repeat' || node.max > 0) childrenOf(node).forEach(visit);
      });
    for (const target of targets) visit(target);
    return found;
  }

  /** As the engines reckon it: what leads back into a group that is being measured counts as empty. */
  mayBeEmpty(node: Node): boolean {
    let empty = this.emptiness.get(node);
    if (empty === undefined) {
      this.emptiness.set(node, true);
      empty = this.step(node, () => this.measure(node));
      this.emptiness.set(node, empty);
    }
    return empty;
  }

  private measure(node: Node): boolean {
    const isEmpty = (child: Node): boolean => this.mayBeEmpty(child);
    switch (node.type) {
      case 'chars':
      case 'opaque':
        return false;
      case 'sequence':
        return node.items.every(isEmpty);
      case 'alternation':
      case 'conditional':
      case 'capture':
      case 'atomic':
        return childrenOf(node).some(isEmpty);
      case 'repeat':
        return node.min === 0 || isEmpty(node.body);
      case 'call':
        return (this.reading.flavour.waryOfRecursion && this.isRecursive(node)) || isEmpty(this.target(node.group));
      case 'backreference':
        return node.groups.map((group) => this.target(group)).some((group) => encloses(group, node) || isEmpty(group));
      default:
        return true;
    }
  }
}

export function checkRecursion(root: Node, calls: CallGraph, reading: Reading): void {
  const live = [...calls.callsFrom(root, reading.flavour.waryOfRecursion).values()];
  const recursive = new Set(live.filter((call) => calls.isRecursive(call)).map((call) => call.group));
  for (const group of recursive) checkGroup(group, calls, reading);
}

function checkGroup(group: number, calls: CallGraph, { flavour }: Reading): void {
  const target = calls.target(group);
  const open = new Set<Node>();
  const enter = (inner: Node, atStart: boolean): boolean => {
    if (open.has(inner)) return false;
    open.add(inner);
    const must = mustRecurse(inner.type === 'capture' ? inner.body : inner, atStart);
    open.delete(inner);
    return must;
  };
  const mustRecurse = (node: Node, atStart: boolean): boolean =>
    calls.step(node, () => {
      if (node.type === 'call' ? node.group === group : node.type === 'capture' && node.index === group) {
        return atStart ? reject('this recursion never ends: nothing is consumed before the call', node) : true;
      }
      if (node.type === 'call') return enter(calls.target(node.group), atStart);
      if (node.type === 'capture') return enter(node, atStart);
      if (node.type === 'repeat') {
        return Boolean(node.max > 0 || flavour.waryOfRecursion) && mustRecurse(node.body, atStart) && node.min > 0;
      }
      let stillAtStart = atStart;
      const results = childrenOf(node).map((child) => {
        const must = mustRecurse(child, stillAtStart);
        if (node.type === 'sequence') stillAtStart &&= calls.mayBeEmpty(child);
        return must;
      });
      return node.type === 'sequence' ? results.includes(true) : results.length > 0 && !results.includes(false);
    });
  if (mustRecurse(group > 0 && target.type === 'capture' ? target.body : target, true)) {
    reject('this recursion never ends: every path through the group calls it again', target);
  }
}
