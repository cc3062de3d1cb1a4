// What the scanners of tree-sitter's languages share: parsing, comments, and the names that a file binds once.
// A language says which nodes bind a name, what a string expression is worth, and which calls take a pattern.
import { entryOf, groupedBy } from '../../pattern/maps.js';
import { remembered } from '../../pattern/memo.js';
import { parserFor } from '../../platform/node/tree-sitter.js';
import type { Region } from '../entry.js';
import { type Flows, into, type Move, type Tree } from '../flows.js';
import { MENTIONS } from '../kinds.js';
import type { ProjectFile } from '../project.js';
import { type Found, type Read, Reading } from '../reading.js';
import { SKIPS, type Skip } from '../skips.js';
import { type Binding, COMMENTS, field, isField, type Node, namesIn, parts } from './nodes.js';
import { joined, type Known, KnownStrings } from './strings.js';

export interface Language {
  kind: keyof typeof MENTIONS;
  title: string;
  grammar: string;
  /** A line end inside a string stays as it was saved. */
  keepsLineEnds?: boolean;
  /** A second opinion, where the grammar refuses many valid programs. */
  isBroken?(text: string): boolean;
  /** The types of the nodes whose names are their own. */
  scopes: readonly string[];
  /** Whether a name bound in `scope` is hidden from the scopes inside it. */
  hides?(scope: Node, name: string): boolean;
  /** By the type of the node that binds. */
  bindings: Readonly<Record<string, (node: Node) => Binding[]>>;
  /** The operator that joins two strings. */
  concatenation?: string;
  /** The value of any other expression, if it is known without running the program: by its type, or else by `any`. */
  strings: Readonly<Record<string, (node: Node, file: SourceFile) => Known>>;
  find(file: SourceFile): void;
  /** Absent where no value holds a compiled pattern. */
  tracing?: Tracing;
}

export type Moves = readonly Move[] | undefined;

export interface Tracing {
  /** By the type of a node such as `a.b`, the field that names the member. Members are shared by name. */
  members: Readonly<Record<string, string>>;
  /** The types of the nodes that have or hold a value in them, and of those that only test it or are no expressions. */
  holders: RegExp;
  ends: RegExp;
  /** By the type of any other parent. With no answer, the value is lost. */
  moves: Readonly<Record<string, (node: Node, parent: Node, file: SourceFile) => Moves>>;
  /** Notes where values go that no expression names. */
  implicit(file: SourceFile, flows: Flows): void;
}

/** How a call uses its pattern. Flags that are `undefined` are known only at run time. */
export type Use = Pick<Found, 'from' | 'mode' | 'doubt' | 'calls' | 'edition'> & {
  flags: string | undefined;
  /** The expression whose value is the compiled pattern. It gives the name, and is followed to the calls. */
  made?: Node;
};

const MOST_FLAG_STEPS = 200;
/** Other files can name what such a scope binds. */
const SHARED_SCOPE = /class|interface|enum|record|mod|impl/;
const LONGEST_INDENT = 200;

export function scannerOf(language: Language): Read {
  return async (saved, _, reading) => {
    reading.language = language.tracing && language.kind;
    const parser = await parserFor(language.grammar);
    const roots: Node[] = [];
    const parse = (source: string): [root: Node, text: string] => {
      const text = language.keepsLineEnds ? source : source.replace(/\r\n?/g, '\n');
      const root = parser.parse(text)?.rootNode;
      if (!root) throw new Error('the parser gave up');
      roots.push(root);
      return [root, text];
    };
    const open = remembered((other: ProjectFile): SourceFile => {
      const own = Object.assign(new Reading(other.input.name), { project: reading.project });
      return new SourceFile(...parse(other.text), language, own, open);
    });
    try {
      const [root, text] = parse(saved);
      const mayHoldPatterns = MENTIONS[language.kind].test(text);
      if (root.hasError) {
        // The grammars refuse a few valid programs, which should not fail a run for nothing.
        const { line, column } = regionOf(firstFault(root));
        const message = `cannot be parsed as ${language.title} from column ${column} on`;
        if (mayHoldPatterns && (language.isBroken?.(text) ?? true)) reading.error(line, 'bad-syntax', message);
        else
          reading.warn(line, 'bad-syntax', mayHoldPatterns ? `${message}, so patterns there may be missed` : message);
      }
      if (!mayHoldPatterns && !reading.flows) return;
      const file = new SourceFile(root, text, language, reading, open);
      file.addComments();
      language.find(file);
      file.trace();
    } finally {
      for (const { tree } of roots) tree.delete();
    }
  };
}

function firstFault(root: Node): Node {
  for (let node = root; ; ) {
    const inner = node.children.find((child) => child.hasError || child.isMissing);
    if (!inner) return node;
    node = inner;
  }
}

function regionOf({ startPosition: start, endPosition }: Node, { row, column } = endPosition): Region {
  return { line: start.row + 1, column: start.column + 1, endLine: row + 1, endColumn: column + 1 };
}

export class SourceFile implements Tree<Node> {
  /** By a scope and a name: the bindings that declare it there, and whether any in or under it changes it. */
  private readonly bound = new Map<string, { declared: Binding[]; isChanged: boolean }>();
  private readonly byValue = new Map<number, Node>();
  private readonly boundNames = new Map<number, Binding>();
  private readonly scopes = new Map<number, Node | undefined>();
  private readonly namesakes = new Map<string, Map<string, Node[]>>();
  private readonly strings = new KnownStrings<number>();

  constructor(
    readonly root: Node,
    readonly text: string,
    private readonly language: Language,
    readonly reading: Reading,
    /** Parses another file of `reading.project`. */
    readonly open: (other: ProjectFile) => SourceFile,
  ) {
    for (const node of this.all(...Object.keys(language.bindings))) {
      for (const binding of language.bindings[node.type](node)) {
        const { name, value, changes } = binding;
        if (value) this.byValue.set(value.id, name);
        if (!changes) this.boundNames.set(name.id, binding);
        for (let scope = this.scopeOf(name); scope; scope = changes ? this.scopeOf(scope) : undefined) {
          const key = `${scope.id} ${name.text}`;
          const entry = entryOf(this.bound, key, () => ({ declared: [], isChanged: false }));
          if (changes) entry.isChanged = true;
          else entry.declared.push(binding);
        }
      }
    }
  }

  all(...types: string[]): Node[] {
    return this.root.descendantsOfType(types).filter((node) => node.isNamed);
  }

  addComments(): void {
    for (const { text, startIndex, startPosition, endPosition } of this.all(...COMMENTS)) {
      this.reading.comments.push({
        line: startPosition.row + 1,
        endLine: endPosition.row + (text.endsWith('\n') ? 0 : 1),
        text: text.replace(/^[\s#/*!]+|\*\/$/g, ''),
        trailing:
          this.text.slice(startIndex - Math.min(startPosition.column, LONGEST_INDENT), startIndex).trim() !== '',
      });
    }
  }

  string(node: Node | null | undefined): Known {
    if (!node || node.hasError) return undefined;
    return this.strings.of(node.id, () => {
      const { concatenation, strings } = this.language;
      const isJoin = concatenation && node.type.startsWith('binary') && field(node, 'operator')?.text === concatenation;
      if (isJoin || node.type === 'parenthesized_expression')
        return joined(parts(node).map((part) => this.string(part)));
      return (strings[node.type] ?? strings.any)?.(node, this);
    });
  }

  /** The expression that `name` stands for at `use`, if the innermost scope that binds it does so just once. */
  valueOf(use: Node, name = use.text): Node | undefined {
    const { scope, declared = [], isChanged } = this.lookUp(use, name) ?? {};
    if (declared.length !== 1 || isChanged) return undefined;
    const [{ name: definition, value }] = declared;
    // Before a local name is declared, it may mean one further out.
    const isLocal = scope?.id === this.scopeOf(use)?.id && scope?.id !== this.root.id;
    return isLocal && definition.startIndex > use.startIndex ? undefined : value;
  }

  /** The bindings of `name` in the innermost scope around `use` that declares it. */
  declarationsOf(use: Node, name = use.text): readonly Binding[] {
    return this.lookUp(use, name)?.declared ?? [];
  }

  /** Where the value of `expression` is used: there, or wherever the name stands that it is bound to. */
  usesOf(expression: Node): Node[] {
    const name = this.byValue.get(expression.id);
    if (!name) return [expression];
    const scope = this.scopeOf(name) ?? this.root;
    const byText = entryOf(this.namesakes, `${scope.id} ${name.type}`, () =>
      groupedBy(scope.descendantsOfType(name.type), ({ text }) => text),
    );
    const all = byText.get(name.text) ?? [];
    // The other bindings of a name count as uses anyway.
    return this.declarationsOf(name).length > 1 ? all : all.filter(({ id }) => id !== name.id);
  }

  /** Records the pattern that `node` makes, or why it is skipped, or that its text is not known. */
  add(node: Node, pattern: Known | Skip, { flags, made, ...use }: Partial<Use> = {}, last = node): void {
    const { flows } = this.reading;
    const at = regionOf(node, last.endPosition);
    const isKnown = typeof pattern === 'string' && flags !== undefined;
    const found = isKnown ? { pattern, flags } : typeof pattern === 'object' ? pattern : SKIPS.dynamic;
    const text = this.text.slice(node.startIndex, last.endIndex);
    this.reading.add(at, found, text, { name: made && this.nameOf(made), ...use });
    if (isKnown && made && this.language.tracing) flows?.follow(flows.at(at), made, this);
  }

  /** Notes where the value of each name and member goes. */
  trace(): void {
    const [{ flows }, { tracing }] = [this.reading, this.language];
    if (!flows || !tracing) return;
    tracing.implicit(this, flows);
    const members = new Set<number>();
    for (const node of this.all('identifier', ...Object.keys(tracing.members))) {
      const member = this.memberOf(node);
      if (member) {
        members.add(member.id);
        flows.follow(member.text, node, this);
      } else if (this.boundNames.has(node.id)) {
        const { imports } = this.boundNames.get(node.id) as Binding;
        if (imports) flows.add(imports, this.into(node), this.lineOf(node));
        if (this.isShared(node)) flows.add(`${node.text} set`, into(this.slotOf(node)), this.lineOf(node));
      } else if (!members.has(node.id)) {
        flows.follow(this.slotOf(node), node, this);
      }
    }
  }

  slotOf(use: Node, name = use.text): string {
    const scope = this.lookUp(use, name)?.scope;
    return (scope && this.reading.flows?.local(`${name} ${scope.startIndex}`)) ?? name;
  }

  /** Where a value goes that is bound or assigned to a name or a member. */
  into(target: Node | undefined): Move[] {
    const name = target && (this.memberOf(target) ?? target);
    if (!name?.type.endsWith('identifier')) return ['lost'];
    if (name !== target || !this.lookUp(name, name.text)) return into(name.text, `${name.text} set`);
    return into(this.slotOf(name), ...(this.isShared(name) ? [name.text] : []));
  }

  /** The same for each name in a target such as `(a, b)`. */
  intoEach(target: Node | undefined): Move[] {
    return namesIn(target).flatMap(({ name }) => this.into(name));
  }

  parentOf(node: Node): Node | null {
    return node.parent;
  }

  lineOf(node: Node): number {
    return node.startPosition.row + 1;
  }

  moves(node: Node, parent: Node): readonly Move[] {
    const name = this.byValue.get(node.id);
    if (name) return [...this.into(name), ...(parent.type.startsWith('assignment') ? ['up' as const] : [])];
    const { holders, ends, moves } = this.language.tracing as Tracing;
    if (parent.type === 'parenthesized_expression' || holders.test(parent.type)) return ['up'];
    if (parent.type === 'expression_statement' || ends.test(parent.type)) return [];
    return moves[parent.type]?.(node, parent, this) ?? ['lost'];
  }

  private nameOf(made: Node): string | undefined {
    const name = this.byValue.get(made.id);
    return name && this.isShared(name) ? name.text : undefined;
  }

  private memberOf(node: Node): Node | undefined {
    const name = this.language.tracing?.members[node.type];
    return name === undefined ? undefined : field(node, name);
  }

  private isShared(name: Node): boolean {
    const scope = this.lookUp(name, name.text)?.scope;
    return !scope || scope.id === this.root.id || SHARED_SCOPE.test(scope.type);
  }

  private lookUp(use: Node, name: string): { scope: Node; declared: Binding[]; isChanged: boolean } | undefined {
    const innermost = this.scopeOf(use);
    for (let scope = innermost; scope; scope = this.scopeOf(scope)) {
      if (scope.id !== innermost?.id && this.language.hides?.(scope, name)) continue;
      const entry = this.bound.get(`${scope.id} ${name}`);
      if (entry?.declared.length) return { scope, ...entry };
    }
    return undefined;
  }

  /** Remembered, since tree-sitter finds a parent by a descent from the root. */
  private scopeOf(node: Node): Node | undefined {
    if (!this.scopes.has(node.id)) {
      let scope = node.id === this.root.id ? undefined : this.root;
      for (let at = scope; at && at.id !== node.id; at = at.childWithDescendant(node) ?? undefined) {
        if (this.language.scopes.includes(at.type) && !isField(node, at, 'name')) scope = at;
      }
      this.scopes.set(node.id, scope);
    }
    return this.scopes.get(node.id);
  }
}

/** The letters of a flags expression such as `A | B`, with `letterOf` for each operand that is no constant of the file. */
export function flagLetters(
  expression: Node | undefined,
  file: SourceFile,
  letterOf: (node: Node, file: SourceFile) => Known,
): Known {
  const letters = new Set<string>();
  const pending = expression ? [expression] : [];
  for (let steps = 0, node = pending.pop(); node; node = pending.pop()) {
    const operands = /^[|+]$/.test(field(node, 'operator')?.text ?? '') || node.type === 'parenthesized_expression';
    const inner = operands ? parts(node) : [file.valueOf(node) ?? []].flat();
    const own = inner.length > 0 ? '' : letterOf(node, file);
    if (own === undefined || ++steps > MOST_FLAG_STEPS) return undefined;
    for (const letter of own) letters.add(letter);
    pending.push(...inner);
  }
  return [...letters].sort().join('');
}
