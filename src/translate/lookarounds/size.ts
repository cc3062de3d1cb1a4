// About how many characters a tree takes to write, so that rewrites can be compared before any is written.
import type { CharSet } from '../../pattern/char-set.js';
import type { Node, Repeat } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';

const GROUP = 3;
/** A class with more ranges than this is likely to be written with a property's name. */
const LONGEST_CLASS = 40;

export class Sizes {
  private readonly nodes = new WeakMap<Node, number>();
  private readonly sets = new WeakMap<CharSet, number>();

  constructor(readonly alphabet: CharSet) {}

  of(node: Node): number {
    let size = this.nodes.get(node);
    if (size === undefined) {
      size = this.measure(node);
      this.nodes.set(node, size);
    }
    return size;
  }

  /** The first of the smallest. */
  smallest(nodes: readonly (Node | undefined)[]): Node | undefined {
    return nodes.reduce((best, node) => (node && (!best || this.of(node) < this.of(best)) ? node : best), undefined);
  }

  private measure(node: Node): number {
    const inner = childrenOf(node).reduce((sum, child) => sum + this.of(child), 0);
    switch (node.type) {
      case 'chars':
        return this.ofSet(node.set);
      case 'sequence':
        return inner + GROUP * node.items.filter((item) => item.type === 'alternation').length;
      case 'alternation':
        return inner + node.branches.length - 1;
      case 'repeat':
        return inner + (node.body.type === 'chars' || node.body.type === 'capture' ? 0 : GROUP) + quantifierSize(node);
      case 'anchor':
      case 'line':
        return 1;
      default:
        return inner + 2;
    }
  }

  private ofSet(set: CharSet): number {
    if (set.only !== undefined) return 1;
    let size = this.sets.get(set);
    if (size === undefined) {
      const [inside, outside] = [set.intersect(this.alphabet), this.alphabet.minus(set)];
      const listed = Math.min(listSize(inside, outside), 1 + listSize(outside, inside));
      size = inside.only !== undefined || outside.isEmpty ? 1 : 2 + listed;
      this.sets.set(set, size);
    }
    return size;
  }
}

/** The length of a list of ranges that covers `members` and none of `others`. */
function listSize(members: CharSet, others: CharSet): number {
  let size = 0;
  let other = 0;
  for (let i = 0; i < members.edges.length && size < LONGEST_CLASS; i += 2) {
    const first = members.edges[i];
    while (others.edges[other] < first) other += 2;
    const nextOther = others.edges[other] ?? Infinity;
    while (members.edges[i + 2] < nextOther) i += 2;
    size += Math.min(3, members.edges[i + 1] - first);
  }
  return size;
}

function quantifierSize({ min, max, lazy }: Repeat): number {
  const short = max === Infinity ? min <= 1 : min === 0 && max === 1;
  const counts = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
  return (short ? 1 : counts.length) + Number(lazy);
}
