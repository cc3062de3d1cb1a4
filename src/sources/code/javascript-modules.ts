// What a top-level name, an import or a member of a constant object stands for, in any file of a run.
import type { Node, Program, Statement } from '@babel/types';
import { dirname, joinWithSlashes } from '../../platform/node/paths.js';
import type { Project } from '../project.js';
import { changedBy, declaredBy, dottedName, isNamed, keyOf, nameOf, walkJavaScript } from './javascript-tree.js';

/** An expression, or what a path gives: one of its exports, or with no name the module. */
type Value = Node | { path: string; name?: string };

interface Module {
  name: string;
  program: Program;
  /** Only the names that are bound once in the whole file, and never changed. */
  values: Map<string, Value>;
  /** Nothing for one that is assigned twice. */
  exports: Map<string, Value | undefined>;
  /** The paths of `export *`. */
  stars: string[];
}

const ENDINGS = ['.js', '.ts', '.mjs', '.cjs', '.mts', '.cts', '.jsx', '.tsx'];
const LONGEST_CHAIN = 12;

export class JavaScriptModules {
  private readonly own: Module;

  /** `parse` must give each node the name of its file. */
  constructor(
    program: Program,
    name: string,
    private readonly project: Project,
    private readonly parse: (text: string, name: string) => Program | undefined,
  ) {
    this.own = moduleOf(program, name);
  }

  /** A module stands for itself as its `Program`. */
  valueOf(node: Node, resolve: (inner: Node) => Node): Node | undefined {
    const home = this.homeOf(node);
    if (!home) return undefined;
    if (node.type === 'Identifier') return this.found(home.values.get(node.name), home);
    if (node.type === 'CallExpression') return frozen(node) ?? this.found(required(node), home);
    if (node.type !== 'MemberExpression') return undefined;
    const [key, object] = [keyOf(node), resolve(node.object)];
    if (object.type === 'Program') return this.exported(this.homeOf(object), key ?? '');
    const properties = object.type === 'ObjectExpression' ? object.properties : [];
    const last = properties.findLast((each) => each.type === 'SpreadElement' || (keyOf(each) ?? key) === key);
    return key !== undefined && last?.type === 'ObjectProperty' && keyOf(last) === key ? last.value : undefined;
  }

  private homeOf({ loc }: Node): Module | undefined {
    return loc?.filename ? this.named(loc.filename) : this.own;
  }

  private named(name: string): Module | undefined {
    const file = this.project.named(name);
    const parse = (text: string) => {
      const program = this.parse(text, name);
      return program && moduleOf(program, name);
    };
    return file && this.project.parsed(file, parse);
  }

  private found(value: Value | undefined, home: Module, depth = 0): Node | undefined {
    if (!value || 'type' in value) return value;
    if (!value.path.startsWith('.')) return undefined;
    // TypeScript imports `a.ts` as `a.js`.
    const path = joinWithSlashes(dirname(home.name), value.path);
    const stems = [path.replace(/\.[cm]?jsx?$/, ''), joinWithSlashes(path, 'index')];
    const name = [path, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))].find((each) =>
      this.project.named(each),
    );
    const module = name === undefined ? undefined : this.named(name);
    return value.name === undefined ? module?.program : this.exported(module, value.name, depth + 1);
  }

  private exported(module: Module | undefined, name: string, depth = 0): Node | undefined {
    if (!module || depth > LONGEST_CHAIN) return undefined;
    if (module.exports.has(name)) return this.found(module.exports.get(name), module, depth);
    for (const path of depth < 4 ? module.stars : []) {
      const value = this.found({ path, name }, module, depth);
      if (value) return value;
    }
    return undefined;
  }
}

function moduleOf(program: Program, name: string): Module {
  const module: Module = { name, program, values: new Map(), exports: new Map(), stars: [] };
  for (const statement of program.body) addStatement(statement, module);
  const seen = new Set<string>();
  for (const node of walkJavaScript(program)) {
    const changed = [...walkJavaScript(changedBy(node))].flatMap((each) =>
      each.type === 'Identifier' ? each.name : [],
    );
    const again = declaredBy(node).filter((each) => seen.has(each) || !seen.add(each));
    for (const each of [...changed, ...again]) module.values.delete(each);
  }
  return module;
}

function addStatement(statement: Statement, module: Module): void {
  const { values, exports } = module;
  const give = (name: string | undefined, value: Value) =>
    name && exports.set(name, exports.has(name) ? undefined : value);
  const path = 'source' in statement ? statement.source?.value : undefined;
  if (statement.type === 'ExportAllDeclaration') module.stars.push(statement.source.value);
  if (statement.type === 'ExportDefaultDeclaration') give('default', statement.declaration);
  for (const each of ('specifiers' in statement && statement.specifiers) || []) {
    if (each.type === 'ExportSpecifier')
      give(nameOf(each.exported), path ? { path, name: each.local.name } : each.local);
    else if (path && 'local' in each) {
      const name =
        'imported' in each ? nameOf(each.imported) : each.type === 'ImportDefaultSpecifier' ? 'default' : undefined;
      values.set(each.local.name, { path, name });
    }
  }
  const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  for (const { id, init } of declaration?.type === 'VariableDeclaration' ? declaration.declarations : []) {
    if (id.type === 'Identifier' && init) values.set(id.name, init);
    if (id.type === 'Identifier' && declaration !== statement) give(id.name, id);
    const from = init && required(init);
    for (const each of from && id.type === 'ObjectPattern' ? id.properties : []) {
      const isPlain = each.type === 'ObjectProperty' && each.value.type === 'Identifier';
      if (isPlain) values.set(nameOf(each.value as never), { path: from?.path ?? '', name: keyOf(each) ?? '' });
    }
  }
  const assignment = statement.type === 'ExpressionStatement' ? statement.expression : undefined;
  if (assignment?.type !== 'AssignmentExpression' || assignment.left.type !== 'MemberExpression') return;
  const { left, right } = assignment;
  const isExports = (node: Node) => /^(?:module\.)?exports$/.test(dottedName(node));
  if (isExports(left.object)) give(keyOf(left), right);
  const whole = frozen(right) ?? right;
  for (const each of isExports(left) && whole.type === 'ObjectExpression' ? whole.properties : []) {
    if (each.type === 'ObjectProperty') give(keyOf(each), each.value);
  }
}

function required(node: Node): { path: string } | undefined {
  const [path] = node.type === 'CallExpression' && isNamed(node.callee, 'require') ? node.arguments : [];
  return path?.type === 'StringLiteral' ? { path: path.value } : undefined;
}

function frozen(node: Node): Node | undefined {
  return node.type === 'CallExpression' && dottedName(node.callee) === 'Object.freeze' ? node.arguments[0] : undefined;
}
