// What the scanners of tree-sitter's languages share: parsing, comments, and the names that a file binds once.
// A language says which nodes bind a name, what a string expression is worth, and which calls take a pattern.
import type { Node, Point } from 'web-tree-sitter';
import { LIMITS } from '../../pattern/limits.js';
import { parserFor } from '../../platform/node/tree-sitter.js';
import { MENTIONS } from '../kinds.js';
import type { Found, Position, Read, Reading } from '../reading.js';
import { SKIPS, type Skip } from '../skips.js';

export type { Node };

export interface Binding {
  name: Node;
  /** Absent for a parameter, a loop's variable and the like. */
  value?: Node;
  /** It changes a name that may have been declared further out. */
  changes?: boolean;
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
}

/** How a call uses its pattern. Flags that are `undefined` are known only at run time. */
export type Use = Pick<Found, 'from' | 'mode' | 'doubt'> & { flags: string | undefined };

const COMMENTS = ['comment', 'line_comment', 'block_comment'];
const DEEPEST_VALUE = 200;

export function scannerOf(language: Language): Read {
  return async (saved, _, reading) => {
    const text = language.keepsLineEnds ? saved : saved.replace(/\r\n?/g, '\n');
    const tree = (await parserFor(language.grammar)).parse(text);
    if (!tree) throw new Error('the parser gave up');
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
      if (!mayHoldPatterns) return;
      const file = new SourceFile(tree.rootNode, text, language, reading);
      file.addComments();
      language.find(file);
    } finally {
      tree.delete();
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

export class SourceFile {
  private readonly bound = new Map<string, Binding[]>();
  private readonly strings = new Map<number, string | undefined>();
  private depth = 0;

  constructor(
    readonly root: Node,
    readonly text: string,
    private readonly language: Language,
    readonly reading: Reading,
  ) {
    for (const node of this.all(...Object.keys(language.bindings))) {
      for (const binding of language.bindings[node.type](node)) {
        const namesakes = this.bound.get(binding.name.text) ?? [];
        namesakes.push(binding);
        this.bound.set(binding.name.text, namesakes);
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
        trailing: this.text.slice(startIndex - startPosition.column, startIndex).trim() !== '',
      });
    }
  }

  /** Remembered, since constants that each double the last would otherwise take for ever. */
  string(node: Node | null | undefined): string | undefined {
    if (!node || node.hasError || this.depth > DEEPEST_VALUE) return undefined;
    if (!this.strings.has(node.id)) {
      this.strings.set(node.id, undefined);
      this.depth++;
      const value = this.language.string(node, this);
      this.depth--;
      if (value !== undefined && value.length <= 2 * LIMITS.patternLength) this.strings.set(node.id, value);
    }
    return this.strings.get(node.id);
  }

  /** The expression that `name` stands for at `use`, if the innermost scope that binds it does so just once. */
  valueOf(use: Node, name = use.text): Node | undefined {
    const namesakes = this.bound.get(name) ?? [];
    const innermost = this.scopeOf(use);
    for (let scope = innermost; scope; scope = this.scopeOf(scope)) {
      if (scope.id !== innermost?.id && this.language.hides?.(scope, name)) continue;
      const { id, startIndex, endIndex } = scope;
      const inside = namesakes.filter(({ name }) => name.startIndex >= startIndex && name.endIndex <= endIndex);
      const declared = inside.filter(({ name, changes }) => !changes && this.scopeOf(name)?.id === id);
      if (declared.length === 0) continue;
      const [{ name: definition, value }] = declared;
      // Before a local name is declared, it may mean one further out.
      const comesLater = id === innermost?.id && id !== this.root.id && definition.startIndex > use.startIndex;
      return declared.length > 1 || comesLater || inside.some(({ changes }) => changes) ? undefined : value;
    }
    return undefined;
  }

  /** Where the value of `expression` is used: there, or wherever the name stands that it is bound to. */
  usesOf(expression: Node): Node[] {
    const name = [...this.bound.values()].flat().find(({ value }) => value?.id === expression.id)?.name;
    if (!name) return [expression];
    const scope = this.scopeOf(name) ?? this.root;
    return scope.descendantsOfType(name.type).filter(({ id, text }) => text === name.text && id !== name.id);
  }

  /** Records the pattern that `node` makes, or that its text is not known. */
  add(node: Node, pattern: string | undefined, { flags, ...use }: Use, last = node): void {
    if (pattern === undefined || flags === undefined) {
      this.skip(node, SKIPS.dynamic, last);
    } else {
      const { line: endLine, column: endColumn } = positionOf(last.endPosition);
      this.reading.patterns.push({
        ...positionOf(node.startPosition),
        endLine,
        endColumn,
        pattern,
        flags,
        ...use,
      });
    }
  }

  skip(node: Node, { code, reason }: Skip, last = node): void {
    this.reading.skip(positionOf(node.startPosition), code, reason, this.text.slice(node.startIndex, last.endIndex));
  }

  private scopeOf(node: Node): Node | undefined {
    let above = node.parent;
    while (above?.parent && !this.language.scopes.includes(above.type)) above = above.parent;
    return above ?? undefined;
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
  letterOf: (name: string) => string | undefined,
): string | undefined {
  const letters = new Set<string>();
  const pending = expression ? [expression] : [];
  for (let steps = 0, node = pending.pop(); node; node = pending.pop()) {
    const operands = /^[|+]$/.test(field(node, 'operator')?.text ?? '') || node.type === 'parenthesized_expression';
    const inner = operands ? parts(node) : [file.valueOf(node) ?? []].flat();
    const own = inner.length > 0 ? '' : letterOf(node.text);
    if (own === undefined || ++steps > DEEPEST_VALUE) return undefined;
    for (const letter of own) letters.add(letter);
    pending.push(...inner);
  }
  return [...letters].sort().join('');
}
