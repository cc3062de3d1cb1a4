import type { CharSet } from '../../pattern/char-set.js';
import type { Node } from '../../pattern/tree.js';
import { childrenOf } from '../../pattern/walk.js';

/** Numbers trees so that those which are the same within an alphabet get the same number. */
export class Shapes {
  private readonly ofNodes = new WeakMap<Node, number>();
  private readonly ofSets = new WeakMap<CharSet, number>();
  private readonly numbers = new Map<string, number>();

  constructor(private readonly alphabet: CharSet) {}

  of(node: Node): number {
    let shape = this.ofNodes.get(node);
    if (shape === undefined) {
      const children = childrenOf(node).map((child) => this.of(child));
      shape = this.number(`${node.type} ${this.label(node)} ${children}`);
      this.ofNodes.set(node, shape);
    }
    return shape;
  }

  private label(node: Node): unknown {
    switch (node.type) {
      case 'chars':
        return this.ofSet(node.set);
      case 'sequence':
      case 'alternation':
      case 'atomic':
      case 'absence':
        return '';
      case 'repeat':
        return [node.min, node.max, node.lazy];
      case 'capture':
        return node.index;
      case 'look':
        return [node.behind, node.negated];
      case 'anchor':
        return node.terminators ? [node.kind, this.ofSet(node.terminators), Boolean(node.crlf)] : node.kind;
      case 'line':
        return [node.edge, this.ofSet(node.terminators), Boolean(node.crlf), Boolean(node.notAtEnd)];
      case 'boundary':
        return [node.kind, this.ofSet(node.word), Boolean(node.marks)];
      default:
        // The rest are the same only as themselves.
        return `#${this.numbers.size}`;
    }
  }

  private ofSet(set: CharSet): number {
    let shape = this.ofSets.get(set);
    if (shape === undefined) {
      shape = this.number(set.intersect(this.alphabet).key);
      this.ofSets.set(set, shape);
    }
    return shape;
  }

  private number(key: string): number {
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    return this.numbers.get(key) as number;
  }
}
