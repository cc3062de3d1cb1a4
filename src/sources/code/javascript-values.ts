// The strings and regexps of JavaScript expressions that are known without running the program.
import type { BlockStatement, CallExpression, Node, Program, TemplateLiteral } from '@babel/types';
import type { PatternText } from '../../pattern/settings.js';
import { SKIPS, type Skip } from '../skips.js';
import type { JavaScriptModules } from './javascript-modules.js';
import { changedBy, isNamed, walkJavaScript } from './javascript-tree.js';
import { joined, joinedBy, type Known, KnownStrings } from './strings.js';

/** Where a name can be bound: a declaration, a parameter, an import or a `catch`. */
const BINDING_KEYS = ['id', 'params', 'param', 'local'];
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];
const DEEPEST_CONSTANT = 3;
const DEEPEST_IMPORT = 12;
const DEEPEST_VALUE = 1000;

export class JavaScriptValues {
  private constants?: Map<string, Constant>;
  private readonly strings = new KnownStrings<Node>(DEEPEST_VALUE);

  /** With `builds` it follows templates, `source`, `join` and any name that is bound once. */
  constructor(
    private readonly program: Program,
    private readonly builds: boolean,
    private readonly modules?: JavaScriptModules,
  ) {}

  /** `undefined` for a node that makes no regexp. */
  regexp(node: Node): PatternText | Skip | undefined {
    if (node.type === 'RegExpLiteral') return { pattern: node.pattern, flags: node.flags };
    if (node.type !== 'NewExpression' && node.type !== 'CallExpression') return undefined;
    if (!isNamed(node.callee, 'RegExp') && !isMemberOf(node.callee, GLOBAL_OBJECTS, 'RegExp')) return undefined;
    const [source, options] = node.arguments;
    if (!source) return { pattern: '', flags: '' };
    const copied = this.builds ? this.resolve(source) : source;
    const pattern = copied.type === 'RegExpLiteral' && options ? copied.pattern : this.string(source);
    const flags = options ? this.string(options) : '';
    if (pattern !== undefined && flags !== undefined) return { pattern, flags };
    return source.type.includes('Template') ? SKIPS.interpolated : SKIPS.dynamic;
  }

  string(expression: Node): Known {
    const node = this.resolve(expression);
    return this.strings.of(node, () => this.textOf(node));
  }

  private resolve(node: Node, depth = 0): Node {
    if (node.type === 'TSAsExpression' || node.type === 'TSSatisfiesExpression')
      return this.resolve(node.expression, depth);
    const shared = depth < DEEPEST_IMPORT && this.modules?.valueOf(node, (inner) => this.resolve(inner, depth + 1));
    if (shared) return this.resolve(shared, depth + 1);
    // A node of another file has that file's name.
    if (node.type !== 'Identifier' || depth >= DEEPEST_CONSTANT || node.loc?.filename) return node;
    this.constants ??= constantsOf(this.program, this.builds);
    const { value, scope } = this.constants.get(node.name) ?? {};
    const isInScope = scope && (scope.start ?? 0) <= (node.start ?? 0) && (node.end ?? 0) <= (scope.end ?? 0);
    return value && isInScope ? this.resolve(value, depth + 1) : node;
  }

  private textOf(node: Node): Known {
    switch (node.type) {
      case 'StringLiteral':
        return node.value;
      case 'TemplateLiteral':
        return this.template(node, 'cooked');
      case 'TaggedTemplateExpression':
        return isMemberOf(node.tag, ['String'], 'raw') ? this.template(node.quasi, 'raw') : undefined;
      case 'BinaryExpression':
        return node.operator === '+' ? joined([this.string(node.left), this.string(node.right)]) : undefined;
      case 'MemberExpression': {
        const regexp = this.builds && !node.computed && this.regexp(this.resolve(node.object));
        if (!regexp || 'code' in regexp) return undefined;
        if (isNamed(node.property, 'source')) return regexp.pattern || '(?:)';
        return isNamed(node.property, 'flags') ? regexp.flags : undefined;
      }
      case 'CallExpression':
        return this.builds ? this.called(node) : undefined;
      default:
        return undefined;
    }
  }

  private template({ quasis, expressions }: TemplateLiteral, form: 'cooked' | 'raw'): Known {
    if (expressions.length > 0 && !this.builds) return undefined;
    const holes = [...expressions.map((expression) => this.shown(expression)), ''];
    return joined(quasis.flatMap(({ value }, index) => [value[form] ?? undefined, holes[index]]));
  }

  private called({ callee, arguments: given }: CallExpression): Known {
    if (callee.type !== 'MemberExpression' || callee.computed) return undefined;
    const values = given.map((each) => this.shown(each));
    if (isNamed(callee.property, 'concat')) return joined([this.string(callee.object), ...values]);
    const list = this.resolve(callee.object);
    if (!isNamed(callee.property, 'join') || list.type !== 'ArrayExpression') return undefined;
    const items = list.elements.map((item) => (item ? this.shown(item) : undefined));
    return joinedBy(given.length > 0 ? values[0] : ',', items);
  }

  private shown(expression: Node): Known {
    const node = this.resolve(expression);
    return node.type === 'NumericLiteral' ? String(node.value) : this.string(node);
  }
}

function isMemberOf(node: Node, objects: readonly string[], property: string): boolean {
  if (node.type !== 'MemberExpression' || node.computed) return false;
  return objects.some((object) => isNamed(node.object, object)) && isNamed(node.property, property);
}

interface Constant {
  value: Node;
  scope: Node;
}

/**
 * Each top-level `const` whose name is bound nowhere else in the file, so that any use of the name means it. With
 * `anywhere`, also those in blocks, and a `let` or `var` that is never changed.
 */
function constantsOf(program: Program, anywhere: boolean): Map<string, Constant> {
  const bindings = new Map<string, number>();
  const blocks: (Program | BlockStatement)[] = [program];
  for (const node of walkJavaScript(program)) {
    const targets = Object.entries(node).filter(([key]) => BINDING_KEYS.includes(key));
    for (const bound of walkJavaScript([targets, anywhere && changedBy(node)])) {
      if (bound.type === 'Identifier') bindings.set(bound.name, (bindings.get(bound.name) ?? 0) + 1);
    }
    if (anywhere && node.type === 'BlockStatement') blocks.push(node);
  }
  const constants = new Map<string, Constant>();
  for (const scope of blocks) {
    for (const statement of scope.body) {
      const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
      if (declaration?.type !== 'VariableDeclaration' || (declaration.kind !== 'const' && !anywhere)) continue;
      for (const { id, init } of declaration.declarations) {
        if (id.type === 'Identifier' && init && bindings.get(id.name) === 1)
          constants.set(id.name, { value: init, scope });
      }
    }
  }
  return constants;
}
