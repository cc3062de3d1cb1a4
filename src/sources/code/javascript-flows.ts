// Where JavaScript's values go. Exports, the members of instances and a script's globals are shared by name.
import type * as t from '@babel/types';
import { basename, dirname } from '../../platform/node/paths.js';
import {
  ABOUT_PATTERNS,
  byWord,
  type Call,
  type Flows,
  into,
  type Move,
  memberOf,
  perhaps,
  runsOf,
  type Tree,
} from '../flows.js';
import type { Invocation, Member } from './javascript-tree.js';
import {
  declaredBy,
  dottedName,
  isFunction,
  isInvocation,
  isMember,
  isNamed,
  keyOf,
  nameOf,
  namesIn,
  walkJavaScript,
} from './javascript-tree.js';

type Node = t.Node;

/** Stands for the parameters of the function that the method is given. */
const CALLS_BACK = { into: '' };

/** What a member does with its object, a regexp or a collection of them. Any other may be one that the object holds. */
const MEMBERS = byWord<Move[]>(
  [['offset'], 'test exec'],
  [['read'], 'source toString toLocaleString toJSON join sort toSorted compile'],
  [[], 'lastIndex flags global ignoreCase multiline length size has includes indexOf hasOwnProperty push unshift'],
  [[CALLS_BACK], 'some every forEach findIndex findLastIndex map flatMap'],
  [['up', CALLS_BACK], 'find findLast filter reduce reduceRight then'],
);
/** What a method of strings does with its first argument. */
const STRING_METHODS = byWord<Call>(
  ['all', 'match matchAll replace replaceAll'],
  ['search', 'search toMatch'],
  ['split', 'split'],
);
const FUNCTIONS = byWord<Move[]>(
  [['up'], 'Object.freeze Object.seal Object.values Object.entries Array.from Array.of Map Set'],
  [[], 'Object.keys Object.hasOwn Object.prototype.hasOwnProperty.call Array.isArray Boolean'],
  [['search'], 'assert.match assert.doesNotMatch'],
  [['read'], 'String'],
);
const HOLDERS =
  /^(?:(?:Array|Object|Logical|Sequence|Await|Parenthesized|Class)Expression|Class(?:Body|Declaration)|SpreadElement|TS.*(?:Expression|Assertion))$/;
const ENDS =
  /Statement$|^(?:Unary|Update)Expression$|^TS|^Import|Specifier$|Pattern$|^(?:RestElement|CatchClause|SwitchCase)$/;

const BLOCK = /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock|CatchClause|SwitchStatement|For.*Statement)$/;

export class JavaScriptFlows implements Tree<Node> {
  private readonly parents = new Map<Node, Node>();
  /** For each scope, its names, with what each is declared as if it is declared just once and never assigned. */
  private readonly scopes = new Map<Node, Map<string, Node | null>>();

  constructor(
    program: t.Program,
    private readonly flows: Flows,
  ) {
    for (const node of walkJavaScript(program, this.parents)) {
      const { id, init = node } = node as { id?: Node; init?: Node | null };
      const parent = this.parents.get(node) as Node;
      for (const name of declaredBy(node)) {
        const isId = id !== undefined && id !== null && isNamed(id, name);
        const isHoisted = parent.type === 'VariableDeclaration' && parent.kind === 'var';
        const isInner =
          node.type === 'CatchClause' || (isFunction(node) && !(isId && node.type.endsWith('Declaration')));
        const scope = isInner
          ? node
          : this.around(node, (each) => isFunction(each) || (!isHoisted && BLOCK.test(each.type)));
        const names = this.scopes.get(scope) ?? new Map();
        this.scopes.set(scope, names.set(name, isId && !names.has(name) ? init : null));
        const slot = flows.local(`${name} ${scope.start} ${scope.type}`);
        const statement = node.type === 'VariableDeclarator' ? this.parents.get(parent) : parent;
        // What a namespace exports is a member of it.
        if (scope.type === 'TSModuleBlock' && statement?.type === 'ExportNamedDeclaration')
          flows.add(slot, into(name), 1);
        if (scope !== program) continue;
        if (statement?.type === 'ExportNamedDeclaration') flows.add(slot, this.exported(name), 1);
        if (statement?.type === 'ExportDefaultDeclaration') flows.add(slot, this.exported('default'), 1);
        if (program.sourceType === 'script') flows.add(slot, into(name), 1);
      }
    }
    for (const node of this.parents.keys()) {
      const name = node.type === 'AssignmentExpression' && node.left.type === 'Identifier' && node.left.name;
      if (name) this.scopes.get(this.variable(node, name).scope as Node)?.set(name, null);
    }
  }

  trace(): void {
    const { flows } = this;
    for (const node of this.parents.keys()) {
      const link = (slot: string, moves: Move[]) => flows.add(slot, moves, this.lineOf(node));
      if (node.type === 'Identifier') {
        flows.follow(this.variable(node).slot, node, this);
      } else if (isMember(node)) {
        const key = keyOf(node);
        if (key !== undefined) flows.follow(key, node, this);
        if (dottedName(node).startsWith('this.')) flows.follow(flows.local(`this.${key ?? ''}`), node, this);
      } else if (node.type === 'ThisExpression') {
        this.traceThis(node);
      } else if (node.type === 'ClassDeclaration' || node.type === 'ClassExpression') {
        // A class stands for its instances, which are also the `this` of the class that it extends.
        const instance = this.instanceOf(node.body);
        flows.follow(instance, node.body, this);
        if (node.id) link(`${node.id.name} this`, perhaps(instance));
        if (node.superClass) link(instance, perhaps(`${dottedName(node.superClass).split('.').at(-1)} this`));
      } else if (isInvocation(node) && isNamed(node.callee, 'eval')) {
        for (let scope: Node | undefined = node; scope; scope = this.parents.get(scope)) {
          for (const name of this.scopes.get(scope)?.keys() ?? []) link(this.variable(node, name).slot, ['lost']);
        }
      } else if (node.type === 'TSParameterProperty') {
        const [name] = namesIn(node);
        link(this.variable(node, name).slot, [
          ...into(name),
          ...this.ofThis(name),
          memberOf(this.instanceOf(this.ownerOf(node))),
        ]);
      } else if (node.type === 'ObjectPattern') {
        for (const each of node.properties) if ('key' in each) link(keyOf(each) ?? '', this.bound(each.value));
      } else if (isInvocation(node) && (isNamed(node.callee, 'require') || node.callee.type === 'Import')) {
        const [path] = node.arguments;
        if (path?.type === 'StringLiteral') flows.follow(`${this.moduleOf(path.value)} module`, node, this);
      } else if (node.type === 'ImportDeclaration' || /^Export(?:Named|All)/.test(node.type)) {
        this.connect(node as t.ImportDeclaration, link);
      } else if (isFunction(node) && node.params.length > 0) {
        const parent = this.parents.get(node) as Node;
        const holder = 'key' in node ? node : parent.type === 'AssignmentExpression' ? parent.left : parent;
        const name = 'key' in holder || isMember(holder) ? keyOf(holder) : undefined;
        if (!name || !STRING_METHODS.has(name)) continue;
        const isShared = [...walkJavaScript(node)].some(
          (each) => 'name' in each && ABOUT_PATTERNS.test(`${each.name}`),
        );
        for (const slot of [`${name} own`, flows.local(`${name} 0`), ...(isShared ? [`${name} 0`] : [])])
          link(slot, this.bound(node.params[0]));
      }
    }
  }

  private traceThis(node: Node): void {
    const { flows } = this;
    const [parent, instance] = [this.parents.get(node) as Node, this.instanceOf(this.ownerOf(node))];
    if (listsMembers(parent)) flows.follow(flows.local('this.'), node, this);
    if (!isMember(parent)) flows.follow(instance, node, this);
    // A function that sets a member may be a constructor.
    else if (this.parents.get(parent)?.type === 'AssignmentExpression')
      flows.follow(instance, this.around(node, bindsThis), this);
  }

  /** The body of the class, or the object, that `this` belongs to at `node`. */
  private ownerOf(node: Node): Node | undefined {
    const holder = this.parents.get(
      this.around(node, (each) => bindsThis(each) || /^Class.*Property$/.test(each.type)),
    );
    const owner = holder?.type === 'ObjectProperty' ? this.parents.get(holder) : holder;
    return /^(?:ClassBody|ObjectExpression)$/.test(owner?.type ?? '') ? owner : undefined;
  }

  /** The functions of a file that have no owner share one slot. */
  private instanceOf(owner: Node | undefined): string {
    return this.flows.local(`this ${owner?.start}`);
  }

  /** What a function returns, it holds. */
  parentOf(node: Node): Node | undefined {
    return node.type === 'ReturnStatement' ? this.around(node, isFunction) : this.parents.get(node);
  }

  lineOf(node: Node): number {
    return node.loc?.start.line ?? 1;
  }

  moves(node: Node, parent: Node): Move[] {
    if (/^(?:Function|Class)Declaration$/.test(node.type) && 'id' in node && node.id) return this.bound(node.id);
    if (isMember(parent)) {
      if (node === parent.object) return this.accessed(parent);
      return parent.computed ? ['read'] : [];
    }
    if (isInvocation(parent)) return node === parent.callee ? ['up'] : this.given(node, parent);
    if ('key' in parent && node === parent.key) return 'computed' in parent && parent.computed ? ['read'] : [];
    if (isFunction(parent) && node !== parent.body && node.type !== 'ReturnStatement') return [];
    if ('key' in parent) {
      if (this.parents.get(parent)?.type === 'ObjectPattern') return [];
      const key = keyOf(parent as t.ObjectProperty);
      const isMethod = isFunction(parent) || isFunction(node);
      // Methods and an instance's members go by name, and `rule.test` is not taken to give what the object holds.
      const isShared = key !== undefined && (isMethod || parent.type.startsWith('Class') || MEMBERS.has(key));
      const moves = [...this.ofThis(key), ...(isShared ? into(key) : [])];
      if (!isMethod) moves.push(memberOf(this.instanceOf(this.parents.get(parent))));
      return !('static' in parent) || parent.static ? [...moves, 'up'] : moves;
    }
    if ('superClass' in parent && node === parent.superClass) return ['up', ...perhaps(this.instanceOf(parent.body))];
    if (isFunction(parent) || parent.type === 'ReturnStatement' || HOLDERS.test(parent.type)) return ['up'];
    switch (parent.type) {
      case 'VariableDeclarator':
        return node === parent.init ? this.bound(parent.id) : [];
      case 'AssignmentPattern':
      case 'ForOfStatement':
        return node === parent.right ? this.bound(parent.left) : [];
      case 'AssignmentExpression':
        if (parent.operator === '+=') return ['read'];
        return node === parent.right ? [...this.bound(parent.left), 'up'] : [];
      case 'ConditionalExpression':
        return node === parent.test ? [] : ['up'];
      case 'BinaryExpression':
        return /^(?:[=!]==|instanceof)$/.test(parent.operator) ||
          isBlank(parent.right) ||
          (parent.operator === 'in' && node === parent.right)
          ? []
          : ['read'];
      case 'ExportDefaultDeclaration':
      case 'TSExportAssignment':
        return this.exported('default');
      case 'TemplateLiteral':
        return ['read'];
      default:
        return ENDS.test(parent.type) && parent.type !== 'ThrowStatement' ? [] : ['lost'];
    }
  }

  private accessed(member: Member): Move[] {
    const [key, call] = [keyOf(member), this.parents.get(member) as Node];
    const isCalled = isInvocation(call) && call.callee === member;
    const isOwnMethod = isCalled && call.type !== 'NewExpression' && key && !(key in [] || key in Map.prototype);
    const moves = MEMBERS.get(key ?? '') ?? (isOwnMethod ? ['member', 'up'] : ['up']);
    if (!moves.includes(CALLS_BACK)) return moves;
    const callback = isCalled ? this.functionOf(call.arguments[0]) : undefined;
    const parameters: Move[] = callback
      ? [...callback.params.flatMap((each) => this.bound(each)), ...this.argumentsOf(callback)]
      : ['lost'];
    return [...moves.filter((move) => move !== CALLS_BACK), ...parameters];
  }

  private given(node: Node, call: Invocation): Move[] {
    const { callee, arguments: given } = call;
    const method = (isMember(callee) && keyOf(callee)) || '';
    const name = dottedName(callee);
    if (name === 'RegExp') return given.length === 1 ? ['up'] : ['read'];
    if (name === 'RE2') return [{ host: 're2' }, 'read'];
    const known = FUNCTIONS.get(name);
    if (known && !this.functionOf(callee)) return name === 'Array.from' && given.length > 1 ? ['lost'] : known;
    const ofString = node === given[0] && STRING_METHODS.get(method);
    if (ofString && this.isObject((callee as Member).object)) return [{ into: `${method} own`, otherwise: ['lost'] }];
    if (ofString) {
      const runs = runsOf(ofString, method === 'split' && given.length > 1);
      // The files may define a method of this name too.
      return [...runs, ...perhaps(`${method} 0`), ...into(this.flows.local(`${method} 0`))];
    }
    if (isFunction(node) && MEMBERS.get(method)?.includes(CALLS_BACK)) return ['up'];
    if (isMember(callee) && /^(?:push|unshift|set|add)$/.test(method) && name !== `this.${method}`)
      return this.stored(callee.object);
    const target = this.functionOf(callee);
    if (!target || given.some(({ type }) => type === 'SpreadElement')) return ['lost'];
    const parameter = target.params[given.indexOf(node as t.Expression)];
    return parameter ? [...this.bound(parameter), ...this.argumentsOf(target)] : ['lost'];
  }

  /** Whether the file shows that it is no string. */
  private isObject(node: Node): boolean {
    if (node.type === 'ThisExpression') return this.ownerOf(node) !== undefined;
    const value = node.type === 'Identifier' ? this.variable(node).value : node;
    return (
      /^(?:Object|New|Class)/.test(value?.type ?? '') &&
      !(value && 'callee' in value && isNamed(value.callee, 'String'))
    );
  }

  private argumentsOf({ start, type }: t.Function): Move[] {
    return into(this.flows.local(`arguments ${start} ${type}`));
  }

  /** The nearest node above that passes `test`, or else the program. */
  private around(node: Node, test: (above: Node) => boolean): Node {
    let above = this.parents.get(node) ?? node;
    while (this.parents.has(above) && !test(above)) above = this.parents.get(above) as Node;
    return above;
  }

  private variable(use: Node, name = (use as t.Identifier).name): { slot: string; scope?: Node; value?: Node | null } {
    const binds = name === 'arguments' ? bindsThis : (scope: Node) => Boolean(this.scopes.get(scope)?.has(name));
    const scope = this.around(use, binds);
    if (!binds(scope)) return { slot: name };
    const slot = this.flows.local(`${name} ${scope.start} ${scope.type}`);
    return { slot, scope, value: this.scopes.get(scope)?.get(name) };
  }

  private functionOf(node: Node | undefined): t.Function | undefined {
    const value = node?.type === 'Identifier' ? this.variable(node).value : node;
    return value && isFunction(value) ? value : undefined;
  }

  /** A method may reach a member through `this`, by its key or by a computed one. */
  private ofThis(key: string | undefined): Move[] {
    return [...perhaps(this.flows.local('this.')), ...into(this.flows.local(`this.${key ?? ''}`))];
  }

  /** Where a value goes that is bound or assigned to `target`. */
  private bound(target: Node | null): Move[] {
    if (!target) return [];
    if (isMember(target)) {
      const key = keyOf(target);
      if (/^(?:module\.)?exports\b/.test(dottedName(target)))
        return [...this.exported('default', 'common'), ...(key && key !== 'exports' ? perhaps(key) : [])];
      const isShared = key !== undefined && (target.object.type !== 'Identifier' || MEMBERS.has(key));
      return [...this.ofThis(key), ...(isShared ? into(key) : []), ...this.stored(target.object)];
    }
    switch (target.type) {
      case 'Identifier':
        return into(this.variable(target).slot);
      case 'ObjectPattern':
        return target.properties.flatMap((each) => ('key' in each ? this.part(each) : this.bound(each.argument)));
      case 'ArrayPattern':
        return target.elements.flatMap((each) => this.bound(each));
      case 'VariableDeclaration':
        return this.bound(target.declarations[0].id);
      case 'AssignmentPattern':
        return this.bound(target.left);
      case 'RestElement':
        return this.bound(target.argument);
      default:
        return ['lost'];
    }
  }

  private part(property: t.ObjectProperty): Move[] {
    const moves = MEMBERS.get(keyOf(property) ?? '');
    return moves?.includes('read') ? moves : this.bound(property.value);
  }

  /** An object that the file does not make may be anyone's, under any name. */
  private stored(object: Node): Move[] {
    if (object.type === 'ThisExpression') return [memberOf(this.instanceOf(this.ownerOf(object)))];
    const value = object.type === 'Identifier' && this.variable(object).value;
    const isOwn = isMember(object) || (value && /^(?:Object|Array|New|Class|Function|Arrow)/.test(value.type));
    return isOwn ? this.bound(object) : ['lost'];
  }

  private connect(node: t.ImportDeclaration | t.ExportNamedDeclaration | t.ExportAllDeclaration, link: Link): void {
    const module = node.source && this.moduleOf(node.source.value);
    const imported = (name: string) => (name === 'default' ? `${module} default` : name);
    if (node.type === 'ExportAllDeclaration') link(`${module} module`, this.exported('default'));
    for (const each of 'specifiers' in node ? node.specifiers : []) {
      const to = 'exported' in each ? this.exported(nameOf(each.exported)) : this.bound(each.local);
      if ('imported' in each || (each.type === 'ExportSpecifier' && module)) link(`${module} common`, to);
      if (each.type === 'ImportSpecifier') link(imported(nameOf(each.imported)), to);
      else if (each.type !== 'ExportSpecifier')
        link(`${module} ${/Default/.test(each.type) ? 'default' : 'module'}`, to);
      else link(node.source ? imported(each.local.name) : this.variable(each.local).slot, to);
    }
  }

  private exported(name: string, ...others: string[]): Move[] {
    const own = stemOf(this.flows.file);
    // `require('..')` holds no word of the folder's name.
    const modules = own === 'index' ? [own, basename(dirname(this.flows.file)), ''] : [own];
    const kinds = ['module', ...others, ...(name === 'default' ? [name] : [])];
    const slots = modules.flatMap((module) => kinds.map((kind) => `${module} ${kind}`));
    return into(...slots, ...(name === 'default' ? [] : [name]));
  }

  private moduleOf(path: string): string {
    return /^[./]*$/.test(path) ? '' : stemOf(path);
  }
}

type Link = (slot: string, moves: Move[]) => void;

const stemOf = (path: string): string =>
  basename(path)
    .replace(/\.[cm]?[jt]sx?$/, '')
    .replaceAll(' ', '');
const bindsThis = (node: Node): boolean => isFunction(node) && !node.type.startsWith('Arrow');
const listsMembers = (node: Node): boolean =>
  node.type === 'SpreadElement' || (isInvocation(node) && /^Object\.(?:values|entries)$/.test(dottedName(node.callee)));
const isBlank = (node: Node): boolean => node.type === 'NullLiteral' || isNamed(node, 'undefined');
