// JavaScript clears the groups of a loop before each round, where other engines keep what an earlier round captured.
// A loop is regrouped so that each of its rounds sets the group: `(?:(a)|b)*` becomes `(?:b*?(a))*b*`.
import { groupsSetBy } from '../../compare/rule-differences.js';
import { ahead, alternation, EMPTY, NEVER, repeat, sequence } from '../../pattern/build.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { childrenOf, contains, mapChildren, nodesOfType, rewrite } from '../../pattern/walk.js';
import { isNever, prune } from '../lookarounds/prune.js';
import { copiedGroups, withoutOverwritten } from './calls.js';

/** Whether the two trees are proved to have the same matches and groups. */
export type Proof = (original: Node, regrouped: Node) => boolean;

/** Each may cost a few proofs, and a copy of the pattern. */
const MOST_GROUPS = 6;

/** Regrouping may change the priorities, so each step needs a proof. `end` is what must follow a match. */
export function withoutResets(root: Node, isSame: Proof, end: Node): Node | undefined {
  const apart: Node[] = [];
  let main = root;
  for (let left = MOST_GROUPS; resetGroups(main).size <= left; left--) {
    const [group] = resetGroups(main);
    if (group === undefined) return sequence([...apart, main]);
    const inPlace = provedRegrouping(main, group, isSame);
    if (inPlace) {
      main = inPlace;
      continue;
    }
    // The loop holds other groups too. So a lookahead runs the whole pattern once more, for this group alone.
    const alone = rewrite(main, (node) => (node.type === 'keep' ? EMPTY : dropped(node, (index) => index !== group)));
    const regrouped = provedRegrouping(alone, group, isSame);
    if (!regrouped) return undefined;
    apart.push(ahead(sequence([regrouped, end])));
    main = rewrite(main, (node) => dropped(node, (index) => index === group));
  }
  return undefined;
}

export function resetGroups(root: Node): Set<number> {
  return new Set(nodesOfType(root, 'repeat').flatMap(resetBy));
}

/** The groups of a loop that some round may leave out. */
export function resetBy({ body, max }: Repeat): number[] {
  const groups = max > 1 ? nodesOfType(body, 'capture') : [];
  const always = groups.length > 0 ? groupsSetBy(body, new Set()) : undefined;
  return groups.flatMap(({ index }) => (always?.has(index) ? [] : index));
}

function provedRegrouping(root: Node, group: number, isSame: Proof): Node | undefined {
  for (const prefersGroup of [true, false]) {
    const tree = withoutOverwritten(prune(new Regrouping(group, prefersGroup).everywhere(root)));
    if (copiedGroups(tree).size === 0 && isSame(root, tree)) return tree;
  }
  return undefined;
}

function dropped(node: Node, isDropped: (index: number) => boolean): Node {
  return node.type === 'capture' && isDropped(node.index) ? node.body : node;
}

class Regrouping {
  /** With `prefersGroup`, a round that sets the group is tried before one that does not. */
  constructor(
    private readonly group: number,
    private readonly prefersGroup: boolean,
  ) {}

  everywhere(node: Node): Node {
    if (node.type !== 'repeat' || !resetBy(node).includes(this.group))
      return mapChildren(node, (child) => this.everywhere(child));
    if (node.min === 0) return this.rounds(node, 0);
    const ways = [this.setting(node), this.skipping(node)];
    return alternation(this.prefersGroup ? ways : ways.reverse());
  }

  /** At least `min` rounds that set the group, each with the rounds beside it that do not. */
  private rounds({ body, lazy }: Repeat, min: number): Node {
    const [setting, skipping] = [this.setting(body), this.skipping(body)];
    const others = repeat(skipping, 0, Infinity, lazy);
    return this.prefersGroup
      ? sequence([repeat(sequence([{ ...others, lazy: true }, setting]), min, Infinity, lazy), others])
      : sequence([others, repeat(sequence([setting, others]), min, Infinity, lazy)]);
  }

  /** The ways through `node` that set the group. */
  private setting(node: Node): Node {
    if (!this.holdsGroup(node) || (node.type === 'look' && node.negated)) return NEVER;
    if (groupsSetBy(node, new Set()).has(this.group)) return this.everywhere(node);
    if (node.type === 'repeat') return node.max === 1 ? this.setting(node.body) : this.rounds(node, 1);
    if (node.type !== 'sequence') return mapChildren(node, (child) => this.setting(child));
    // By the item that sets it last.
    const ways = node.items.map((item, at) => {
      if (!this.holdsGroup(item)) return NEVER;
      const before = rewrite(sequence(node.items.slice(0, at)), (each) => dropped(each, (i) => i === this.group));
      return sequence([before, this.setting(item), this.skipping(sequence(node.items.slice(at + 1)))]);
    });
    return alternation(ways.reverse().filter((way) => !isNever(way)));
  }

  /** The ways that do not. */
  private skipping(node: Node): Node {
    if (!this.holdsGroup(node)) return node;
    if (node.type === 'capture' && node.index === this.group) return NEVER;
    const inner = mapChildren(node, (child) => this.skipping(child));
    const needsAll = inner.type === 'sequence' || inner.type === 'capture' || inner.type === 'atomic';
    return needsAll && childrenOf(inner).some(isNever) ? NEVER : prune(inner);
  }

  private holdsGroup(node: Node): boolean {
    return contains(node, (inner) => inner.type === 'capture' && inner.index === this.group);
  }
}
