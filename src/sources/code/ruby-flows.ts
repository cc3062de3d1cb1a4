// Where Ruby's values go. Constants, instance variables and what methods return are shared by name.
import * as ruby from '@ruby/prism/src/nodes.js';
import type { DialectOrProfile } from '../../dialects/registry.js';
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
import type { RubyNames } from './ruby-names.js';
import {
  inheritedBy,
  isRegexpClass,
  nameOf,
  ownersOf,
  parentOf,
  positionalArguments,
  positionOf,
  scopeOf,
  walkRuby,
} from './ruby-tree.js';

/** Stands for the parameters of the call's block. */
const YIELDS = { into: '' };

/** What a method does with its receiver, a regexp or a collection of them. Any other may read its text. */
const AS_RECEIVER = byWord<Move[]>(
  [['search'], 'match match? =~ !~ === ~'],
  [[], 'names named_captures options casefold? nil? ! is_a? kind_of? frozen? class size length empty?'],
  [['up'], 'freeze dup clone [] dig first last values keys values_at to_a flatten compact reverse + * << push call'],
  [['up'], 'shift pop unshift append concat merge new allocate instance itself'],
  [[YIELDS], 'any? all? none? one? count find_index flat_map filter_map then'],
  [['up', YIELDS], 'each each_pair each_key each_value each_with_index reverse_each with_index map collect'],
  [['up', YIELDS], 'find detect select filter reject fetch tap'],
);
/** What a method of the core, or of a well-known library, does with a regexp as its first argument. */
const AS_ARGUMENT = byWord<Call>(
  ['search', 'match match? =~ !~ sub sub! [] slice slice! index byteindex partition start_with? grep grep_v'],
  ['search', 'any? all? none? one? assert_match assert_no_match refute_match must_match wont_match'],
  ['all', 'gsub gsub! scan'],
  ['split', 'split'],
  ['sticky', 'rindex byterindex rpartition skip check'],
  ['offset', 'scan_until skip_until check_until exist?'],
);
const HOSTS = byWord<DialectOrProfile>(
  ['fast-regexp', 'Fast::Regexp'],
  ['rust-regexp', 'RustRegexp'],
  ['re2', 'RE2::Regexp'],
);
const TAKES_OFFSET = /^(?:match\??|index|byteindex)$/;
const STORES = /^(?:<<|\[\]=|push|append|unshift|prepend|concat|store|add|merge!|update)$/;
const GIVES_BLOCK_VALUE = /^(?:map|collect|flat_map|filter_map|to_h|then|fetch|lambda|proc)$/;
const IGNORES_BLOCK_VALUE = /^(?:each.*|reverse_each|times|loop|tap|find|detect|select|filter|reject|count|.*\?)$/;
const TAKES_NAME = /send|method|_get$|delegat/;
/** They show, or reach, every instance variable of their receiver. */
const SHOWS_MEMBERS = /inspect$|^(?:to_(?:yaml|json|h)|as_json|instance_(?:var|values|eval|exec).*|pretty_print|send)$/;
const SEES_LOCALS = /^(?:binding|eval)$/;
/** Kernel's, whatever else the file defines by these names. */
const PRINTS = /^(?:puts|print|printf|p|pp|warn|raise|fail|format|sprintf|String)$/;
const HOLDERS =
  /^(?:Parentheses|Begin|Else|And|Or|Array|Splat|Hash|KeywordHash|AssocSplat|Implicit|Rescue|RescueModifier|Lambda)Node$/;
const ENDS = /^(?:Program|Class|Module|SingletonClass|While|Until|Defined|Ensure|MatchWrite|MatchPredicate)Node$/;
const MOST_ARGUMENTS = 8;

export class RubyFlows implements Tree<ruby.Node> {
  constructor(
    private readonly names: RubyNames,
    private readonly flows: Flows,
    private readonly routes: ReadonlySet<ruby.Node>,
  ) {}

  trace(node: ruby.Node): void {
    const slot = this.slotOf(node);
    const type = node.constructor.name;
    if (slot !== undefined && !/(?<!Or|And|Operator)(?:Write|Target|Parameter)Node$/.test(type)) {
      this.flows.follow(slot, node, this);
    }
    if (node instanceof ruby.CallNode && node.name === 'regexp' && mayBeMatchData(node.receiver)) {
      this.flows.follow(this.flows.local('regexp'), node, this);
    }
    if (node instanceof ruby.BlockArgumentNode && symbolOf(node.expression) === 'regexp') {
      this.flows.add(this.flows.local('regexp'), ['lost'], this.lineOf(node));
    }
    if (node instanceof ruby.CallNode && SEES_LOCALS.test(node.name)) {
      this.flows.add(this.local(node, '*'), ['lost'], this.lineOf(node));
    }
    if (node instanceof ruby.DefNode) this.define(node);
    this.traceInstances(node);
    if (node instanceof ruby.AliasMethodNode) {
      this.flows.add(symbolOf(node.oldName), into(symbolOf(node.newName)), this.lineOf(node));
    }
    if (node instanceof ruby.CallNode && TAKES_NAME.test(node.name)) {
      for (const name of positionalArguments(node).map(symbolOf)) {
        if (name) this.flows.add(name, ['lost'], this.lineOf(node));
      }
    }
  }

  /** The value of `node` is the pattern found where `at` stands. A match of it can give it back. */
  start(node: ruby.Node, at = node): void {
    const slot = this.flows.at(positionOf(at));
    this.flows.follow(slot, node, this);
    this.flows.add(slot, perhaps(this.flows.local('regexp')), this.lineOf(node));
  }

  parentOf(node: ruby.Node): ruby.Node | undefined {
    const parent = parentOf(node);
    return parent instanceof ruby.ArgumentsNode ? parentOf(parent) : parent;
  }

  lineOf(node: ruby.Node): number {
    return node.location.startLine();
  }

  moves(node: ruby.Node, parent: ruby.Node): Move[] {
    const type = parent.constructor.name;
    if (parent instanceof ruby.StatementsNode) return parent.body.at(-1) === node ? ['up'] : [];
    if (parent instanceof ruby.CallNode) {
      if (node === parent.receiver) return this.received(parent);
      return node === parent.block ? blockValue(parent) : this.given(node, parent);
    }
    // The patterns of `case … in` can bind the value, or any part of it.
    if ('predicate' in parent && node === parent.predicate) return parent instanceof ruby.CaseMatchNode ? ['lost'] : [];
    if (parent instanceof ruby.WhenNode) return node === parent.statements ? ['up'] : ['search'];
    if (parent instanceof ruby.InNode) return node === parent.statements ? ['up'] : ['search'];
    // Two regexps are the same key when their texts are.
    if (parent instanceof ruby.AssocNode) return node === parent.key ? ['read'] : ['up'];
    if (parent instanceof ruby.BlockNode || parent instanceof ruby.EmbeddedStatementsNode) return ['up'];
    if (HOLDERS.test(type) || 'predicate' in parent) return ENDS.test(type) ? [] : ['up'];
    if (parent instanceof ruby.InterpolatedRegularExpressionNode) return [isSafeHole(node, parent) ? 'part' : 'read'];
    if (type.startsWith('Interpolated')) return ['read'];
    if (parent instanceof ruby.DefNode) return into(parent.name);
    if (parent instanceof ruby.ReturnNode) {
      const scope = scopeOf(parent);
      return scope instanceof ruby.DefNode && !this.isInLambda(parent) ? into(scope.name) : ['lost'];
    }
    if (parent instanceof ruby.ForNode) return node === parent.collection ? this.targets(parent.index) : [];
    if (parent instanceof ruby.MultiWriteNode) return this.targets(...parent.lefts, parent.rest, ...parent.rights);
    if (parent instanceof ruby.ConstantPathNode) return [];
    if (parent instanceof ruby.ClassNode && node === parent.superclass) return perhaps(parent.name);
    if ('value' in parent && node === parent.value) return [...this.targets(parent), 'up'];
    if (type.startsWith('Index')) return ['receiver' in parent && node === parent.receiver ? 'up' : 'read'];
    return ENDS.test(type) ? [] : ['lost'];
  }

  /** A class stands for its instances. They are also the `self` of its methods, and of those that it inherits. */
  private traceInstances(node: ruby.Node): void {
    const { flows } = this;
    if (node instanceof ruby.ClassNode || node instanceof ruby.ModuleNode) {
      flows.add(node.name, perhaps(`${node.name} self`), this.lineOf(node));
      flows.add(
        `${node.name} self`,
        perhaps(...inheritedBy(node).map((each) => `${nameOf(each)} self`)),
        this.lineOf(node),
      );
    }
    const isOnSelf = node instanceof ruby.CallNode && (isSelf(node.receiver) || nameOf(node.receiver) === 'class');
    if (node instanceof ruby.SelfNode || (isOnSelf && node.name === 'new'))
      flows.follow(`${ownerOf(node)} self`, node, this);
    else if (isOnSelf && SHOWS_MEMBERS.test(node.name)) flows.add(`${ownerOf(node)} self`, ['read'], this.lineOf(node));
  }

  private slotOf(node: ruby.Node): string | undefined {
    const type = node.constructor.name;
    if (/^(?:LocalVariable|ItLocalVariable|.*ParameterNode$)/.test(type)) return this.local(node, nameOf(node) || 'it');
    if (node instanceof ruby.CallNode && node.name === 'constants') return this.constantsOf(node, node.receiver);
    const isShared = /^(?:Constant|(?:Instance|Class|Global)Variable|CallNode)/.test(type);
    return (
      (isShared && nameOf('target' in node ? (node.target as ruby.Node) : node).replace(/^[@$]+/, '')) || undefined
    );
  }

  private constantsOf(near: ruby.Node, owner?: ruby.Node | null): string {
    let scope = owner && !isSelf(owner) && nameOf(owner) !== 'class' ? owner : scopeOf(near);
    while (scope instanceof ruby.DefNode || scope instanceof ruby.SingletonClassNode) scope = scopeOf(scope);
    return `constants ${nameOf(scope)}`;
  }

  private local(near: ruby.Node, name: string): string {
    return this.flows.local(`${name} ${scopeOf(near)?.location.startOffset}`);
  }

  /** The slots that an assignment, or a list of parameters, binds. */
  private targets(...nodes: (ruby.Node | null)[]): Move[] {
    return nodes.flatMap((node): Move[] => {
      if (!node) return [];
      const type = node.constructor.name;
      if (/^(?:Numbered|It)Parameters/.test(type)) return into(...['it', '_1', '_2'].map((n) => this.local(node, n)));
      if (/Parameters|MultiTarget|Splat|ImplicitRest/.test(type)) return this.targets(...node.compactChildNodes());
      if (type.startsWith('Index')) return this.stored((node as ruby.IndexOrWriteNode).receiver);
      const slot = nameOf(node) || 'target' in node ? this.slotOf(node) : undefined;
      if (slot === undefined) return type.startsWith('BlockLocal') ? [] : ['lost'];
      // `constants` leads to a constant without its name, and `binding` to a local.
      if (type.startsWith('Constant')) return [...into(slot), ...perhaps(this.constantsOf(node))];
      return /^Local|Parameter/.test(type) ? [...into(slot), ...perhaps(this.local(node, '*'))] : this.kept(node, slot);
    });
  }

  /** A collection that is not made where it is named may be the caller's, or go by another name. */
  private stored(collection: ruby.Node | null): Move[] {
    if (!collection || collection instanceof ruby.CallNode) return ['lost'];
    const [made, slot] = [this.names.assignedTo(collection), this.slotOf(collection)];
    const isOwn = made
      ? /^(?:Array|Hash)Node$/.test(made.constructor.name)
      : !(collection instanceof ruby.LocalVariableReadNode);
    return slot !== undefined && isOwn ? this.kept(collection, slot) : ['lost'];
  }

  private kept(variable: ruby.Node, slot: string): Move[] {
    return [...into(slot), ...(variable.constructor.name.startsWith('Instance') ? inInstance(variable) : [])];
  }

  private received(call: ruby.CallNode): Move[] {
    const { name, block } = call;
    const unknown: Move[] = SHOWS_MEMBERS.test(name) ? ['read'] : ['member', 'read'];
    const moves = AS_RECEIVER.get(name) ?? (STORES.test(name) ? [] : unknown);
    const [first, offset] = positionalArguments(call);
    if (offset && TAKES_OFFSET.test(name)) return ['offset'];
    if (name === '*' && !(first instanceof ruby.IntegerNode)) return ['read'];
    if (!moves.includes(YIELDS)) return moves;
    const own = moves.filter((move) => move !== YIELDS && !(block && /^(?:map|collect)$/.test(name)));
    if (block instanceof ruby.BlockNode) return [...own, ...this.targets(block.parameters)];
    // With no block it gives an enumerator, or compares each member with its argument.
    if (!block && own.length === 0) return first ? ['read'] : /_map$|^then$/.test(name) ? ['up'] : [];
    if (!(block instanceof ruby.BlockArgumentNode)) return own;
    const called = AS_RECEIVER.get(symbolOf(block.expression));
    return called && !called.includes(YIELDS) ? [...own, ...called] : ['read'];
  }

  private given(node: ruby.Node, call: ruby.CallNode): Move[] {
    const { name, receiver } = call;
    const all = call.arguments_?.arguments_ ?? [];
    if (this.routes.has(call)) return [];
    const host = hostOf(call);
    if (host) return [{ host }, 'read'];
    // A rule of a Rouge lexer.
    if (name === 'rule' && !receiver && node === all[0]) return ['sticky', 'lost'];
    if (isRegexpClass(receiver)) return name === 'union' ? ['part'] : name === 'new' && !all[1] ? ['up'] : ['read'];
    const index = all.slice(0, MOST_ARGUMENTS).indexOf(node);
    // A hash or an array compares it with its own members.
    const collection = receiver && (this.names.assignedTo(receiver) ?? receiver);
    const isKey =
      name === '[]' ? collection instanceof ruby.HashNode : name === 'index' && collection instanceof ruby.ArrayNode;
    const known = index === 0 && !isKey ? AS_ARGUMENT.get(name) : undefined;
    if (known) return this.matched(call, known);
    if (/^(?:is_a|kind_of|instance_of)\?$/.test(name)) return [];
    if (receiver && STORES.test(name) && !(name === '[]=' && index === 0)) return [...this.stored(receiver), 'up'];
    if (name === '+' || (name === 'fetch' && index === 1)) return ['up'];
    if (!isSelf(receiver)) return ['lost'];
    if (/^validates(?:_format_of)?$/.test(name)) return ['search'];
    if (name.endsWith('=')) return [...into(name.slice(0, -1), this.flows.local(`${name} 0`)), ...inInstance(call)];
    const isPlaced = index >= 0 && !all.slice(0, index + 1).some((each) => each instanceof ruby.SplatNode);
    if (!isPlaced || PRINTS.test(name)) return ['lost'];
    return [{ into: this.flows.local(`${name} ${index}`), otherwise: ['lost'] }];
  }

  /** For a method that is named as one of the core's, which runs its first argument as `usual`. */
  private matched(call: ruby.CallNode, usual: Call): Move[] {
    const { name, receiver, block } = call;
    const all = call.arguments_?.arguments_ ?? [];
    const isSticky = /^(?:scan|match\?)$/.test(name) && this.isScanner(call);
    const mode = isSticky ? 'sticky' : all[1] && TAKES_OFFSET.test(name) ? 'offset' : usual;
    const runs = runsOf(mode, name === 'split' && all.length > 1 && all[1].location.slice() !== '0');
    if (!/^\w/.test(name)) return runs;
    // An enumerator shows its arguments.
    const isKept = (name.startsWith('gsub') && !block && all.length === 1) || nameOf(receiver) === 'lazy';
    // The files may define a method of this name too. Where the receiver's class does, that is the one.
    const method = `${name} of ${all.length}`;
    const otherwise = [...runs, ...perhaps(method), ...into(this.flows.local(method))];
    const owner = this.classOf(call);
    return [
      ...(owner ? [{ into: `${name} in ${owner}`, otherwise }] : otherwise),
      ...(isKept ? ['part' as const] : []),
    ];
  }

  /** The class or module of a call's receiver, where the file shows it. */
  private classOf(call: ruby.CallNode): string | undefined {
    if (isSelf(call.receiver)) return ownerOf(call);
    const made = this.names.assignedTo(call.receiver as ruby.Node) ?? call.receiver;
    const owner = made instanceof ruby.CallNode && made.name === 'new' ? made.receiver : made;
    return owner?.constructor.name.startsWith('Constant') ? nameOf(owner) : undefined;
  }

  /** Leads each argument to its parameter, or to all that it may be. */
  private define(method: ruby.DefNode): void {
    const { name, parameters } = method;
    if (!parameters) return;
    const { requireds, optionals, rest, posts, keywords, keywordRest } = parameters;
    const handsOn = [...walkRuby(method)].some((node) => node instanceof ruby.ForwardingSuperNode);
    const others = [...optionals, rest, ...posts, ...keywords, keywordRest];
    for (let index = 0; index < MOST_ARGUMENTS; index++) {
      const moves = handsOn ? (['lost'] as const) : this.targets(...(requireds[index] ? [requireds[index]] : others));
      this.flows.add(this.flows.local(`${name} ${index}`), moves, this.lineOf(method));
      if (index > 0 || !AS_ARGUMENT.has(name)) continue;
      const most = others.some(Boolean) ? MOST_ARGUMENTS : requireds.length;
      const slots = [`${name} in ${ownerOf(method)}`];
      for (let count = requireds.length; count <= most; count++) {
        const slot = `${name} of ${count}`;
        slots.push(this.flows.local(slot), ...(ABOUT_PATTERNS.test(method.location.slice()) ? [slot] : []));
      }
      for (const slot of slots) this.flows.add(slot, moves, this.lineOf(method));
    }
  }

  private isScanner(call: ruby.CallNode): boolean {
    const inherited = isSelf(call.receiver) ? ownersOf(call).slice(0, 1).flatMap(inheritedBy).map(nameOf) : [];
    return (
      [this.classOf(call), ...inherited].includes('StringScanner') || /scanner$|^@?ss$/.test(nameOf(call.receiver))
    );
  }

  private isInLambda(node: ruby.Node): boolean {
    const parent = this.parentOf(node);
    if (!parent || parent instanceof ruby.DefNode) return false;
    return parent instanceof ruby.LambdaNode || nameOf(parent) === 'lambda' || this.isInLambda(parent);
  }
}

/** The engine that a call hands its first argument to. */
export function hostOf({ receiver, name }: ruby.CallNode): DialectOrProfile | undefined {
  if (!receiver) return name === 'RE2' ? 're2' : undefined;
  const isMade = /^(?:new|compile)$/.test(name) && receiver.constructor.name.startsWith('Constant');
  return isMade ? HOSTS.get(receiver.location.slice().replace(/^::/, '')) : undefined;
}

const isSelf = (receiver: ruby.Node | null): boolean => !receiver || receiver instanceof ruby.SelfNode;
const ownerOf = (node: ruby.Node): string => ownersOf(node)[0]?.name ?? 'Object';

/** Where a value goes that `node` makes a member of `self`. A class does not show its own variables. */
function inInstance(node: ruby.Node): Move[] {
  const scope = scopeOf(node);
  const isOfInstance = scope instanceof ruby.DefNode && !scope.receiver;
  return isOfInstance ? [ownersOf(node).length > 0 ? memberOf(ownerOf(node)) : 'lost'] : [];
}

function blockValue({ name }: ruby.CallNode): Move[] {
  return GIVES_BLOCK_VALUE.test(name) ? ['up'] : IGNORES_BLOCK_VALUE.test(name) ? [] : ['lost'];
}

function symbolOf(node: ruby.Node | null): string {
  const isNamed = node instanceof ruby.SymbolNode || node instanceof ruby.StringNode;
  return isNamed ? node.unescaped.value.replace(/^[@$]+|.*::/, '') : '';
}

function mayBeMatchData(node: ruby.Node | null): boolean {
  const isVariable = /(?:Local|Instance)Variable/.test(node?.constructor.name ?? '');
  return isVariable || /^(?:\$~|last_match|m|md|.*match(?:_?data)?)$/.test(nameOf(node));
}

/** A regexp goes in as `(?-mix:…)`, which keeps its meaning but in a bracket, or after `(?u)` has widened `\d`. */
function isSafeHole(hole: ruby.Node, { parts }: ruby.InterpolatedRegularExpressionNode): boolean {
  const text = parts.map((part) =>
    part === hole ? '\0' : part instanceof ruby.StringNode ? part.location.slice() : '',
  );
  let depth = 0;
  for (const [token] of text.join('').matchAll(/\\.|\(\?[a-z-]*u|\[\^?\]|[[\]\0]/gs)) {
    depth += token[0] === '[' ? 1 : token === ']' ? -1 : 0;
    if (depth < 0 || token[0] === '(' || (token === '\0' && depth > 0)) return false;
  }
  return true;
}
