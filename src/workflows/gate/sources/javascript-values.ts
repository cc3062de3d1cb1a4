// The strings of JavaScript expressions that are known without running the program.
import type { Node, Program } from '@babel/types';

/** Where a name can be bound: a declaration, a parameter, an import or a `catch`. */
const BINDING_KEYS = ['id', 'params', 'param', 'local'];
const DEEPEST_CONSTANT = 3;

/** Every node at or under `root`, in no particular order. */
export function* walkJavaScript(root: unknown): Generator<Node> {
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    if ('type' in value) yield value as Node;
    else if (!Array.isArray(value)) continue;
    for (const child of Object.values(value)) pending.push(child);
  }
}

export class JavaScriptValues {
  private constants?: Map<string, Node>;

  constructor(private readonly program: Program) {}

  string(node: Node, depth = 0): string | undefined {
    switch (node.type) {
      case 'StringLiteral':
        return node.value;
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? (node.quasis[0].value.cooked ?? undefined) : undefined;
      case 'TaggedTemplateExpression':
        return isMember(node.tag, ['String'], 'raw') && node.quasi.expressions.length === 0
          ? node.quasi.quasis[0].value.raw
          : undefined;
      case 'BinaryExpression': {
        if (node.operator !== '+') return undefined;
        const [left, right] = [this.string(node.left, depth), this.string(node.right, depth)];
        return left === undefined || right === undefined ? undefined : left + right;
      }
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return this.string(node.expression, depth);
      case 'Identifier': {
        this.constants ??= unshadowedConstants(this.program);
        const value = this.constants.get(node.name);
        return value && depth < DEEPEST_CONSTANT ? this.string(value, depth + 1) : undefined;
      }
      default:
        return undefined;
    }
  }
}

export function isMember(node: Node, objects: readonly string[], property: string): boolean {
  if (node.type !== 'MemberExpression' || node.computed) return false;
  return objects.some((object) => isNamed(node.object, object)) && isNamed(node.property, property);
}

export function isNamed(node: Node, name: string): boolean {
  return node.type === 'Identifier' && node.name === name;
}

/** Each top-level `const` whose name is bound nowhere else in the file, so that any use of the name means it. */
function unshadowedConstants(program: Program): Map<string, Node> {
  const bindings = new Map<string, number>();
  for (const node of walkJavaScript(program)) {
    const targets = Object.entries(node).filter(([key]) => BINDING_KEYS.includes(key));
    for (const bound of walkJavaScript(targets)) {
      if (bound.type === 'Identifier') bindings.set(bound.name, (bindings.get(bound.name) ?? 0) + 1);
    }
  }
  const constants = new Map<string, Node>();
  for (const statement of program.body) {
    const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
    if (declaration?.type !== 'VariableDeclaration' || declaration.kind !== 'const') continue;
    for (const { id, init } of declaration.declarations) {
      if (id.type === 'Identifier' && init && bindings.get(id.name) === 1) constants.set(id.name, init);
    }
  }
  return constants;
}
