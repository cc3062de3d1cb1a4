// An atomic group takes its first way to match. That is the plain group with a lookahead at each choice which rules
// out the earlier ways: `x*+` is `x*(?!x)`, and `(?>a|b)` is `a|(?!a)b`. Mostly the neighbours decide those lookaheads.
import { ahead, alternation, repeat, sequence } from '../../pattern/build.js';
import { mayBeEmpty } from '../../pattern/measure.js';
import type { Atomic, Node, Repeat } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';
import { withoutCaptures } from './captures.js';
import { itemsOf } from './direction.js';
import { ANYTHING, cannotFail, either, type Side, type Surroundings, sideOf } from './surroundings.js';
import type { Task } from './task.js';

/** The group's body, where going back into it could never lead to a match. */
export function plainAtomic(node: Atomic, around: Surroundings, task: Task): Node {
  return around.final || leavesNoChoice(node.body, around.ahead, task) ? node.body : node;
}

/** Whether the next character always tells which way `node` has to go, when `after` follows it. */
function leavesNoChoice(node: Node, after: Side, task: Task): boolean {
  const first = (items: readonly Node[], beyond: Side) => sideOf(items, 'ahead', beyond, task);
  const clash = (a: Side, b: Side) => (a.edge && b.edge) || a.chars.intersect(b.chars).overlaps(task.alphabet);
  switch (node.type) {
    case 'sequence':
      return node.items.every((item, i) => leavesNoChoice(item, first(node.items.slice(i + 1), after), task));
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
  if (task.usesGroups) return undefined;
  if (node.type === 'repeat') return firstWayOfRepeat(node, task);
  if (node.type === 'sequence') return firstWayOfItems(itemsOf(node), task);
  const inner = allDefined(childrenOf(node).map((child) => firstWay(child, task)));
  if (inner !== undefined && node.type === 'capture') return { ...node, body: inner[0] };
  if (inner === undefined || node.type !== 'alternation') return undefined;
  const excluded = (count: number) => (count === 0 ? [] : [not(alternation(node.branches.slice(0, count)))]);
  return alternation(inner.map((branch, i) => sequence([...excluded(i), branch])));
}

function firstWayOfItems(items: readonly Node[], task: Task): Node | undefined {
  const parts = allDefined(
    items.map((item, i) => {
      const rest = items.slice(i + 1);
      if (rest.every(cannotFail)) return firstWay(item, task);
      return leavesNoChoice(item, sideOf(rest, 'ahead', ANYTHING, task), task) ? item : undefined;
    }),
  );
  return parts && sequence(parts);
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

const not = (node: Node): Node => ahead(withoutCaptures(node), true);

function allDefined(nodes: (Node | undefined)[]): Node[] | undefined {
  return nodes.every((node) => node !== undefined) ? nodes : undefined;
}
