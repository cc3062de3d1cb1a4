// An atomic group keeps its first way to match. That is the plain group with a lookahead at each choice which rules
// out the earlier ways: `x*+` is `x*(?!x)`, and `(?>a|b)` is `a|(?!a)b`. Mostly the neighbours decide those lookaheads.

import { ahead, alternation, repeat, sequence } from '../../pattern/build.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Atomic, Node, Repeat } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import { withoutGroups } from '../rewrites/groups.js';
import { itemsOf, itemsPast } from './direction.js';
import { ANYTHING, cannotFail, either, type Side, type Surroundings, sideOf } from './surroundings.js';
import type { Task } from './task.js';

/** Each part of a group may be tested against all the others, so the result grows with the square of this. */
const MAX_PARTS = 200;

/** The group's body, where going back into it could never lead to a match. */
export function plainAtomic(node: Atomic, around: Surroundings, task: Task): Node {
  return around.final || leavesNoChoice(node.body, around.ahead, task) ? node.body : node;
}

/** Whether the next character always tells which way `node` has to go, when `after` follows it. */
function leavesNoChoice(node: Node, after: Side, task: Task): boolean {
  const first = (items: Iterable<Node>, beyond: Side) => sideOf(items, 'ahead', beyond, task);
  const clash = (a: Side, b: Side) => (a.edge && b.edge) || a.chars.intersect(b.chars).overlaps(task.alphabet);
  switch (node.type) {
    case 'sequence':
      return node.items.every((item, i) => leavesNoChoice(item, first(itemsPast(node.items, i, 'ahead'), after), task));
    case 'alternation': {
      // An earlier branch wins without a look at what follows the group, so that is no evidence for it.
      let earlier: Side | undefined;
      return node.branches.every((branch) => {
        if (earlier !== undefined && clash(earlier, first([branch], after))) return false;
        if (mayBeEmpty(branch)) earlier = ANYTHING;
        else earlier = either(earlier ?? first([branch], after), first([branch], after));
        return leavesNoChoice(branch, after, task);
      });
    }
    case 'repeat': {
      const again = first([node.body], ANYTHING);
      if (node.min !== node.max && (node.lazy || mayBeEmpty(node.body) || clash(again, after))) return false;
      return leavesNoChoice(node.body, node.max > 1 ? either(again, after) : after, task);
    }
    case 'capture':
      return leavesNoChoice(node.body, after, task);
    default:
      return !['call', 'conditional', 'absence', 'backreference'].includes(node.type);
  }
}

/** A tree that matches only in the way that `node` tries first. */
export function firstWay(node: Node, task: Task): Node | undefined {
  if (leavesNoChoice(node, ANYTHING, task)) return node;
  if (task.usesGroups || childrenOf(node).length > MAX_PARTS) return undefined;
  if (node.type === 'repeat') return firstWayOfRepeat(node, task);
  if (node.type === 'sequence') return firstWayOfItems(itemsOf(node), task);
  const inner = allDefined(childrenOf(node).map((child) => firstWay(child, task)));
  if (inner !== undefined && node.type === 'capture') return { ...node, body: inner[0] };
  if (inner === undefined || node.type !== 'alternation') return undefined;
  const excluded = (count: number) => (count === 0 ? [] : [not(alternation(node.branches.slice(0, count)))]);
  return alternation(inner.map((branch, i) => sequence([...excluded(i), branch])));
}

function firstWayOfItems(items: readonly Node[], task: Task): Node | undefined {
  const lastFallible = items.findLastIndex((item) => !cannotFail(item));
  const parts = allDefined(
    items.map((item, i) => {
      if (i >= lastFallible) return firstWay(item, task);
      if (leavesNoChoice(item, sideOf(itemsPast(items, i, 'ahead'), 'ahead', ANYTHING, task), task)) return item;
      return item.type === 'repeat'
        ? untilFirst(item, sequence(items.slice(i + 1, lastFallible + 1)), task)
        : undefined;
    }),
  );
  return parts && sequence(parts);
}

/** A lazy repeat goes on only while `rest` does not match. */
function untilFirst({ body, min, max, lazy }: Repeat, rest: Node, task: Task): Node | undefined {
  if (!lazy || mayBeEmpty(body) || !leavesNoChoice(body, ANYTHING, task)) return undefined;
  return sequence([...(min > 0 ? [repeat(body, min, min)] : []), repeat(sequence([not(rest), body]), 0, max - min)]);
}

function firstWayOfRepeat({ body, min, max, lazy }: Repeat, task: Task): Node | undefined {
  const round = firstWay(body, task);
  // A round that is still owed can fail, and then sends the engine back into the one before it.
  if (round === undefined || mayBeEmpty(body) || (min > 1 && round !== body)) return undefined;
  const rounds = (least: number, most: number) => (least === 1 && most === 1 ? round : repeat(round, least, most));
  if (lazy || min === max) return rounds(min, min);
  if (max === Infinity) return sequence([rounds(min, max), not(body)]);
  return alternation([rounds(max, max), sequence([...(max > 1 ? [rounds(min, max - 1)] : []), not(body)])]);
}

const not = (node: Node): Node => ahead(withoutGroups(node), true);

function allDefined(nodes: (Node | undefined)[]): Node[] | undefined {
  return nodes.every((node) => node !== undefined) ? nodes : undefined;
}
