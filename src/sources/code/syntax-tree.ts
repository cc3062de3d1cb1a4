// What the scanners of tree-sitter's languages share: parsing, comments, and the names that a file binds once.
// A language says which nodes bind a name, what a string expression is worth, and which calls take a pattern.
import type { Node, Point } from 'web-tree-sitter';
import { entryOf, groupedBy } from '../../pattern/maps.js';
import { parserFor } from '../../platform/node/tree-sitter.js';
import { present } from '../fields.js';
import { into, type Move, type Tree } from '../flows.js';
import { MENTIONS } from '../kinds.js';
import type { ProjectFile } from '../project.js';
import { type Found, type Position, type Read, Reading } from '../reading.js';
import { SKIPS, type Skip } from '../skips.js';
import { KnownStrings } from './strings.js';

export type { Node };

export interface Binding {
  name: Node;
  /** Absent for a parameter, a loop's variable and the like. */
  value?: Node;
  /** It changes a name that may have been declared further out. */
  changes?: boolean;
  /** The name that it has in the file that it is imported from. */
  imports?: string;
}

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
  /** The value of an expression that is known without running the program. */
  string(node: Node, file: SourceFile): string | undefined;
  find(file: SourceFile): void;
  /** Absent where no value holds a compiled pattern. */
  tracing?: Tracing;
}

export interface Tracing {
  /** By the type of a node such as `a.b`, the field that names the member. Members are shared by name. */
  members: Readonly<Record<string, string>>;
  /** Asked of all but the value of a binding, parentheses and a statement. With no answer, the value is lost. */
  moves(node: Node, parent: Node, file: SourceFile): readonly Move[] | undefined;
}

/** How a call uses its pattern. Flags that are `undefined` are known only at run time. */
export type Use = Pick<Found, 'from' | 'mode' | 'doubt' | 'calls' | 'edition'> & {
  flags: string | undefined;
  /** The expression whose value is the compiled pattern. It gives the name, and is followed to the calls. */
  made?: Node;
};

const COMMENTS = ['comment', 'line_comment', 'block_comment'];
const MOST_FLAG_STEPS = 200;
/** Other files can name what such a scope binds. */
const SHARED_SCOPE = /class|interface|enum|record|mod|impl/;
const LONGEST_INDENT = 200;

export function scannerOf(language: Language): Read {
  return async (saved, _, reading) => {
    reading.language = language.tracing && language.kind;
    const text = language.keepsLineEnds ? saved : saved.replace(/\r\n?/g, '\n');
    const parser = await parserFor(language.grammar);
    const tree = parser.parse(text);
    if (!tree) throw new Error('the parser gave up');
    const trees = [tree];
    const others = new Map<ProjectFile, SourceFile | undefined>();
    const open = (other: ProjectFile): SourceFile | undefined => {
      if (!others.has(other)) {
        const source = other.text.replace(/\r\n?/g, '\n');
        const parsed = parser.parse(source);
        if (parsed) trees.push(parsed);
        const own = Object.assign(new Reading(other.input.name), { project: reading.project });
        others.set(other, parsed ? new SourceFile(parsed.rootNode, source, language, own, open) : undefined);
      }
      return others.get(other);
    };
    try {
      const mayHoldPatterns = MENTIONS[language.kind].test(text);
      if (tree.rootNode.hasError) {
        // The grammars refuse a few valid programs, which should not fail a run for nothing.
        const { line, column } = positionOf(firstFault(tree.rootNode).startPosition);
        const message = `cannot be parsed as ${language.title} from column ${column} on`;
        if (mayHoldPatterns && (language.isBroken?.(text) ?? true)) reading.error(line, 'bad-syntax', message);
        else
          reading.warn(line, 'bad-syntax', mayHoldPatterns ? `${message}, so patterns there may be missed` : message);
      }
      if (!mayHoldPatterns && !reading.flows) return;
      const file = new SourceFile(tree.rootNode, text, language, reading, open);
      file.addComments();
      language.find(file);
      file.trace();
    } finally {
      for (const each of trees) each.delete();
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

function positionOf({ row, column }: Point): Required<Position> {
  return { line: row + 1, column: column + 1 };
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
    readonly open: (other: ProjectFile) => SourceFile | undefined,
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

  string(node: Node | null | undefined): string | undefined {
    return !node || node.hasError ? undefined : this.strings.of(node.id, () => this.language.string(node, this));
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

  /** Records the pattern that `node` makes, or that its text is not known. */
  add(node: Node, pattern: string | undefined, { flags, made, ...use }: Use, last = node): void {
    if (pattern === undefined || flags === undefined) {
      this.skip(node, SKIPS.dynamic, last);
      return;
    }
    const { flows, patterns } = this.reading;
    const at = positionOf(node.startPosition);
    const { line: endLine, column: endColumn } = positionOf(last.endPosition);
    patterns.push(present({ ...at, endLine, endColumn, pattern, flags, name: made && this.nameOf(made), ...use }));
    if (made && this.language.tracing) flows?.follow(flows.at(at), made, this);
  }

  /** Notes where the value of each name and member goes. */
  trace(): void {
    const [{ flows }, { tracing }] = [this.reading, this.language];
    if (!flows || !tracing) return;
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

  /** Where a value goes that is bound or assigned to a name or a member. */
  into(target: Node | undefined): Move[] {
    const name = target && (this.memberOf(target) ?? target);
    if (!name?.type.endsWith('identifier')) return ['lost'];
    if (name !== target || !this.lookUp(name, name.text)) return into(name.text, `${name.text} set`);
    return into(this.slotOf(name), ...(this.isShared(name) ? [name.text] : []));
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
    if (parent.type === 'parenthesized_expression') return ['up'];
    if (parent.type === 'expression_statement') return [];
    return this.language.tracing?.moves(node, parent, this) ?? ['lost'];
  }

  skip(node: Node, { code, reason }: Skip, last = node): void {
    this.reading.skip(positionOf(node.startPosition), code, reason, this.text.slice(node.startIndex, last.endIndex));
  }

  private nameOf(made: Node): string | undefined {
    const name = this.byValue.get(made.id);
    return name && this.isShared(name) ? name.text : undefined;
  }

  private memberOf(node: Node): Node | undefined {
    const name = this.language.tracing?.members[node.type];
    return name === undefined ? undefined : field(node, name);
  }

  private slotOf(name: Node): string {
    const scope = this.lookUp(name, name.text)?.scope;
    return (scope && this.reading.flows?.local(`${name.text} ${scope.startIndex}`)) ?? name.text;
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
        if (this.language.scopes.includes(at.type) && field(at, 'name')?.id !== node.id) scope = at;
      }
      this.scopes.set(node.id, scope);
    }
    return this.scopes.get(node.id);
  }
}

export function field(node: Node | null | undefined, name: string): Node | undefined {
  return node?.childForFieldName(name) ?? undefined;
}

/** The named children but for comments. */
export function parts(node: Node | null | undefined): Node[] {
  return node?.namedChildren.filter(({ type }) => !COMMENTS.includes(type)) ?? [];
}

/** Every name in `target`, bound to something unknown. */
export function namesIn(target: Node | undefined, changes = false, type = 'identifier'): Binding[] {
  return target?.descendantsOfType(type).map((name) => ({ name, changes })) ?? [];
}

/** The letters of a flags expression such as `A | B`, with `letterOf` for each operand that is no constant of the file. */
export function flagLetters(
  expression: Node | undefined,
  file: SourceFile,
  letterOf: (name: string, node: Node) => string | undefined,
): string | undefined {
  const letters = new Set<string>();
  const pending = expression ? [expression] : [];
  for (let steps = 0, node = pending.pop(); node; node = pending.pop()) {
    const operands = /^[|+]$/.test(field(node, 'operator')?.text ?? '') || node.type === 'parenthesized_expression';
    const inner = operands ? parts(node) : [file.valueOf(node) ?? []].flat();
    const own = inner.length > 0 ? '' : letterOf(node.text, node);
    if (own === undefined || ++steps > MOST_FLAG_STEPS) return undefined;
    for (const letter of own) letters.add(letter);
    pending.push(...inner);
  }
  return [...letters].sort().join('');
}
