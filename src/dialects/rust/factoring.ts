// The crate lifts out a prefix that all branches of an alternation share. Where the prefix can match in
// more than one way, that changes which match wins: `.*a|.*b` runs as `.*(?:a|b)`. Prefixes are compared
// in the crate's simplified form, so this file follows its simplifications far enough to compare alike.

import { CharSet } from '../../pattern/char-set.js';
import { LimitError } from '../../pattern/errors.js';
import type { Span } from '../../pattern/finding.js';
import { entryOf } from '../../pattern/maps.js';
import type { Chars, Node, Repeat } from '../../pattern/tree.js';
import { contains, isChoice, nodesOfType } from '../../pattern/walk.js';
import { alternationAt, sequenceAt, spanOf } from '../../syntax/nodes.js';

/** A piece of a pattern as the crate holds it. */
interface Shape {
  kind: 'literal' | 'class' | 'sequence' | 'alternation' | 'other';
  /** Equal for shapes that the crate finds equal. */
  key: string;
  /** Of a sequence or an alternation. */
  parts: Shape[];
  /** The run of nodes that it stands for. */
  nodes: Node[];
  /** Of a class, or of a literal of one character. */
  set?: CharSet;
  zeroWidth?: boolean;
}

/** Nested alternations go over their items again at each level; real patterns stay far below this. */
const MAX_ITEMS_COMPARED = 1_500_000;

export class Factoring {
  /** Classes read without `u` are of another type, and never equal one read with it. */
  readonly byteClasses = new Set<Node>();
  /** The tree splices nested alternations; the crate first simplifies each by itself. */
  private readonly writtenBranches = new Map<Node, readonly Node[]>();
  private readonly shapes = new Map<Node, Shape>();
  private readonly shortKeys = new Map<string, string>();
  private itemsCompared = 0;

  /** The alternation of `branches`, as written unless the crate's factoring may change what it finds. */
  alternation(branches: readonly Node[], span: Span): Node {
    const node = alternationAt(branches, span);
    if (branches.length === 1) return node;
    this.writtenBranches.set(node, branches);
    if (!branches.every((branch) => contains(branch, isChoice))) return node;
    const lifted = liftPrefix(splice(this.shapesOf(branches), 'alternation'));
    if (!lifted || endsInOnePlace(lifted.prefix, lifted.rests)) return node;
    const rests = lifted.rests.map((rest) => sequenceAt(nodesOf(rest), span));
    const factored = sequenceAt([...nodesOf(lifted.prefix), this.alternation(rests, span)], span);
    return sequenceAt([factored, ...lostGroups(node, factored)], span);
  }

  private shapeOf(node: Node): Shape {
    const shape = this.shapes.get(node) ?? this.simplify(node);
    this.shapes.set(node, shape);
    return shape;
  }

  private shapesOf(nodes: readonly Node[]): Shape[] {
    return nodes.map((node) => this.shapeOf(node));
  }

  private simplify(node: Node): Shape {
    switch (node.type) {
      case 'chars':
        return this.ofSet(node.set, [node], this.byteClasses.has(node));
      case 'sequence':
        return this.ofSequence(this.shapesOf(node.items));
      case 'alternation':
        return this.ofAlternation(this.shapesOf(this.writtenBranches.get(node) ?? node.branches), spanOf(node));
      case 'repeat':
        return this.ofRepeat(node);
      case 'capture':
        return this.other(`group ${node.index}`, node, this.shapeOf(node.body).zeroWidth);
      case 'boundary':
        return this.other(`${node.kind} ${node.word.rangeCount}`, node, true);
      case 'anchor':
      case 'line':
        return this.other(JSON.stringify(node, ['type', 'kind', 'edge', 'crlf']), node, true);
      default:
        // What only fancy-regex has never reaches the crate.
        return this.other(`at ${node.span}`, node);
    }
  }

  private ofSet(set: CharSet, nodes: Node[], ofBytes = false): Shape {
    if (set.only !== undefined) return { kind: 'literal', key: `'${set.only}`, parts: [], nodes, set };
    const key = this.shorten(set.key) + (ofBytes && !set.isEmpty ? 'b' : '');
    return { kind: 'class', key, parts: [], nodes, set };
  }

  /** Neighbouring literals become one, which is then shared whole or not at all. */
  private ofSequence(items: readonly Shape[]): Shape {
    const runs: Shape[][] = [];
    for (const item of splice(items, 'sequence')) {
      if (++this.itemsCompared > MAX_ITEMS_COMPARED) {
        throw new LimitError(
          `comparing the prefixes of nested branches is past the limit of ${MAX_ITEMS_COMPARED} steps`,
        );
      }
      const run = runs.at(-1);
      if (item.kind === 'literal' && run?.[0].kind === 'literal') run.push(item);
      else runs.push([item]);
    }
    const parts = runs.map(
      (run): Shape =>
        run.length === 1
          ? run[0]
          : { kind: 'literal', key: run.map(({ key }) => key).join(''), parts: [], nodes: nodesOf(run) },
    );
    return parts.length === 1 ? parts[0] : this.list('sequence', parts, nodesOf(parts));
  }

  private ofAlternation(branches: readonly Shape[], span: Span): Shape {
    const parts = splice(branches, 'alternation');
    const written = parts.map((part) => sequenceAt(part.nodes, span));
    const nodes = [alternationAt(written, span)];
    if (parts.every((part) => part.set && part.kind === parts[0].kind)) {
      return this.ofSet(CharSet.unionOf(parts.map((part) => part.set as CharSet)), nodes);
    }
    const lifted = liftPrefix(parts);
    if (!lifted) return this.list('alternation', parts, nodes);
    const rests = lifted.rests.map((rest) => this.ofSequence(rest));
    return this.ofSequence([...lifted.prefix, this.ofAlternation(rests, span)]);
  }

  private ofRepeat(node: Repeat): Shape {
    const body = this.shapeOf(node.body);
    const [min, max] = [node.min, node.max].map((count) => (body.zeroWidth ? Math.min(count, 1) : count));
    if (max === 0) return this.ofSequence([]);
    if (min === 1 && max === 1) return body;
    return this.other(`${body.key}{${min},${max}}${node.lazy}`, node, body.zeroWidth);
  }

  private list(kind: 'sequence' | 'alternation', parts: Shape[], nodes: Node[]): Shape {
    const key = this.shorten(`${kind} ${parts.map((part) => part.key).join(' ')}`);
    return { kind, key, parts, nodes, zeroWidth: parts.every((part) => part.zeroWidth) };
  }

  private other(description: string, node: Node, zeroWidth?: boolean): Shape {
    return { kind: 'other', key: this.shorten(description), parts: [], nodes: [node], zeroWidth };
  }

  private shorten(description: string): string {
    return entryOf(this.shortKeys, description, () => `#${this.shortKeys.size}`);
  }
}

/** Simplifying drops `(a){0}`, but the group keeps its number and its name. */
function lostGroups(written: Node, factored: Node): Node[] {
  const kept = new Set(nodesOfType(factored, 'capture').map((group) => group.index));
  return nodesOfType(written, 'capture')
    .filter((group) => !kept.has(group.index))
    .map((group) => {
      const body = { ...group, body: sequenceAt([], spanOf(group)) };
      return { type: 'repeat', body, min: 0, max: 0, lazy: false, span: group.span };
    });
}

function splice(shapes: readonly Shape[], kind: Shape['kind']): Shape[] {
  return shapes.flatMap((shape) => (shape.kind === kind ? shape.parts : shape));
}

function nodesOf(shapes: readonly Shape[]): Node[] {
  return shapes.flatMap((shape) => shape.nodes);
}

function liftPrefix(branches: readonly Shape[]): { prefix: Shape[]; rests: Shape[][] } | undefined {
  if (branches.some((branch) => branch.kind !== 'sequence')) return undefined;
  const { parts } = branches[0];
  let length = 0;
  while (length < parts.length && branches.every((branch) => branch.parts[length]?.key === parts[length].key)) length++;
  if (length === 0) return undefined;
  return { prefix: parts.slice(0, length), rests: branches.map((branch) => branch.parts.slice(length)) };
}

/** Whether each choice in the prefix is a repeated class that has to run up to a character outside it. */
function endsInOnePlace(prefix: readonly Shape[], rests: readonly Shape[][]): boolean {
  return prefix.every(({ kind, nodes: [node] }, at) => {
    if (kind === 'literal' || kind === 'class' || !contains(node, isChoice)) return true;
    if (node.type !== 'repeat' || node.body.type !== 'chars') return false;
    const { set } = node.body;
    const followers = at + 1 < prefix.length ? [prefix[at + 1]] : rests.map((rest) => rest[0]);
    return followers.every((follower) => firstCharacter(follower?.nodes[0])?.set.overlaps(set) === false);
  });
}

function firstCharacter(node: Node | undefined): Chars | undefined {
  if (node?.type === 'sequence') return firstCharacter(node.items[0]);
  if (node?.type === 'capture' || (node?.type === 'repeat' && node.min > 0)) return firstCharacter(node.body);
  return node?.type === 'chars' ? node : undefined;
}
