// Walking Babel's tree.
import type * as t from '@babel/types';

type Node = t.Node;
export type Member = t.MemberExpression | t.OptionalMemberExpression;
export type Invocation = t.CallExpression | t.OptionalCallExpression | t.NewExpression;

const PATTERN_KEYS = ['elements', 'properties', 'value', 'left', 'argument', 'parameter'];
const ARRAY_CHANGES = ['push', 'pop', 'shift', 'unshift', 'splice', 'sort', 'reverse'];

/** Every node at or under `root`, in no particular order. `parents` is told of each before it is given. */
export function* walkJavaScript(root: unknown, parents?: Map<Node, Node>): Generator<Node> {
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    if ('type' in value) yield value as Node;
    else if (!Array.isArray(value)) continue;
    for (const child of Object.values(value)) {
      pending.push(child);
      if (!parents || Array.isArray(value)) continue;
      for (const each of Array.isArray(child) ? child : [child]) if (each?.type) parents.set(each, value as Node);
    }
  }
}

export function isNamed(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

export const isMember = (node: Node): node is Member => /^(?:Optional)?MemberExpression$/.test(node.type);
export const isInvocation = (node: Node): node is Invocation => /^(?:(?:Optional)?Call|New)Expression$/.test(node.type);
export const isFunction = (node: Node): node is t.Function => 'params' in node && 'body' in node;

/** Such as `Object.freeze`. A part that is no name is empty. */
export function dottedName(node: Node, depth = 0): string {
  if (isMember(node) && depth < 4) return `${dottedName(node.object, depth + 1)}.${keyOf(node) ?? ''}`;
  return node.type === 'Identifier' ? node.name : node.type === 'ThisExpression' ? 'this' : '';
}

/** The names that a node declares or imports. */
export function declaredBy(node: Node): string[] {
  const { id, params = [], param, local } = node as { id?: Node; params?: Node[]; param?: Node; local?: Node };
  return [id, param, node.type.startsWith('Import') ? local : null, ...params].flatMap(namesIn);
}

export function namesIn(target: Node | null | undefined): string[] {
  if (target?.type === 'Identifier') return [target.name];
  const inner = PATTERN_KEYS.flatMap(
    (key) => (target as unknown as Record<string, Node | Node[]> | undefined)?.[key] ?? [],
  );
  return inner.flatMap(namesIn);
}

export function changedBy(node: Node): Node | undefined {
  if (node.type === 'UpdateExpression') return node.argument;
  if (node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement') {
    return node.left.type === 'MemberExpression' ? node.left.object : node.left;
  }
  const isChange = node.type === 'MemberExpression' && ARRAY_CHANGES.some((method) => isNamed(node.property, method));
  return isChange ? node.object : undefined;
}

export function keyOf(node: ({ key: Node } | { property: Node }) & { computed?: boolean | null }): string | undefined {
  const key = 'key' in node ? node.key : node.property;
  if (key.type === 'PrivateName') return key.id.name;
  if (key.type === 'StringLiteral') return key.value;
  return key.type === 'Identifier' && !node.computed ? key.name : undefined;
}

export const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;
