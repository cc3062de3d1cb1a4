// The values of Ruby expressions that are known without running the program.
import * as ruby from '@ruby/prism/src/nodes.js';

/** A node with the way up to the root. */
export interface Visit {
  node: ruby.Node;
  parent?: Visit;
}

/** Every node, in the order of the source. */
export function* walkRuby(root: ruby.Node): Generator<Visit> {
  const pending: Visit[] = [{ node: root }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    yield visit;
    for (const node of visit.node.compactChildNodes().reverse()) pending.push({ node, parent: visit });
  }
}

export function* ancestors(visit: Visit): Generator<ruby.Node> {
  for (let above = visit.parent; above; above = above.parent) yield above.node;
}

export function isRegexpClass(node: ruby.Node | null): boolean {
  const isTopLevel = node instanceof ruby.ConstantReadNode || (node instanceof ruby.ConstantPathNode && !node.parent);
  return isTopLevel && node.name === 'Regexp';
}

const OPTION_BITS = new Map([
  ['IGNORECASE', 1],
  ['EXTENDED', 2],
  ['MULTILINE', 4],
  ['FIXEDENCODING', 16],
  ['NOENCODING', 32],
]);
const FLAG_BITS = Object.entries({ m: 4, i: 1, x: 2, n: 32 });
const DEEPEST_CONSTANT = 8;

export class RubyValues {
  private readonly assignments = new Map<string, Visit[]>();

  constructor(visits: readonly Visit[]) {
    for (const visit of visits) {
      if (!(visit.node instanceof ruby.ConstantWriteNode)) continue;
      this.assignments.set(visit.node.name, [...(this.assignments.get(visit.node.name) ?? []), visit]);
    }
  }

  /** `node` without parentheses and `.freeze`, and with a constant that the file assigns once replaced. */
  resolve(node: ruby.Node, use: Visit, depth = 0): ruby.Node {
    const inner = this.unwrap(node, use);
    return inner && depth < DEEPEST_CONSTANT ? this.resolve(inner, use, depth + 1) : node;
  }

  string(expression: ruby.Node, use: Visit, depth = 0): string | undefined {
    const node = this.resolve(expression, use);
    if (node instanceof ruby.StringNode) return node.unescaped.validEncoding ? node.unescaped.value : undefined;
    const deeper = node === expression ? depth : depth + 1;
    const parts = node instanceof ruby.InterpolatedStringNode ? node.parts : operands(node, '+');
    if (!parts || deeper > 2) return undefined;
    const values = parts.map((part) => this.string(part, use, deeper));
    return values.includes(undefined) ? undefined : values.join('');
  }

  /** The flags that the second argument of `Regexp.new` stands for. */
  flags(expression: ruby.Node | undefined, use: Visit): string | undefined {
    const node = expression && this.resolve(expression, use);
    if (!node || node instanceof ruby.NilNode || node instanceof ruby.FalseNode) return '';
    if (node instanceof ruby.TrueNode) return 'i';
    const bits = this.bits(node);
    if (bits === undefined) return this.string(node, use);
    return FLAG_BITS.map(([flag, bit]) => (bits & bit ? flag : '')).join('');
  }

  private bits(node: ruby.Node): number | undefined {
    if (node instanceof ruby.IntegerNode) return Number(node.value);
    if (node instanceof ruby.ConstantPathNode && isRegexpClass(node.parent)) return OPTION_BITS.get(node.name ?? '');
    const [left, right] = (operands(node, '|') ?? []).map((operand) => this.bits(operand));
    return left === undefined || right === undefined ? undefined : left | right;
  }

  private unwrap(node: ruby.Node, use: Visit): ruby.Node | null | undefined {
    if (node instanceof ruby.CallNode && node.name === 'freeze') return node.receiver;
    if (node instanceof ruby.ParenthesesNode && node.body instanceof ruby.StatementsNode) {
      return node.body.body.length === 1 ? node.body.body[0] : undefined;
    }
    const assignments = node instanceof ruby.ConstantReadNode ? this.assignments.get(node.name) : undefined;
    if (assignments?.length !== 1) return undefined;
    // Only an assignment in a body that encloses the use is sure to be the one that is meant.
    const [{ node: assignment, parent }] = assignments;
    const encloses = [...ancestors(use)].some((above) => above === parent?.node);
    return encloses ? (assignment as ruby.ConstantWriteNode).value : undefined;
  }
}

function operands(node: ruby.Node, operator: string): ruby.Node[] | undefined {
  if (!(node instanceof ruby.CallNode) || node.name !== operator || !node.receiver) return undefined;
  return node.arguments_?.arguments_.length === 1 ? [node.receiver, node.arguments_.arguments_[0]] : undefined;
}
