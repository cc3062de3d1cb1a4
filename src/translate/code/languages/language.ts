// What a language tells the writer of modules: how things are named and declared, and the body of each kind of function.
import type { PatternText } from '../../../pattern/settings.js';
import type { Insertion } from '../../../syntax/template.js';
import type { Condition, Probe, SplitRule, Stepping } from '../plan.js';

/** Lines of code. Each may hold several, and one that is falsy is left out. */
export type Lines = readonly (string | false | 0 | undefined)[];

/** A search takes a text and an offset. The others take a text, and give what they are named for. */
export type Signature = 'search' | 'boolean' | 'matches' | 'texts' | 'pieces' | 'text';

export interface Head {
  name: string;
  isPublic: boolean;
  signature: Signature;
  /** What follows the name in a sentence, such as `returns the pieces of the text`. Never a user's text. */
  purpose?: string;
  /** Its matches are not the library's own, since a group or the start had to be moved. */
  adjusts: boolean;
  /** A piece may be a group that did not take part. */
  hasGaps: boolean;
}

/** How a constant is run, which in JavaScript decides its flags. */
export type Use = 'plain' | 'iterate' | 'search' | 'sticky';

export type NamedCondition = Condition & { constant: string };

export interface FileParts {
  /** The name of the class, package or module, if one was asked for. */
  name?: string;
  /** A comment. */
  header: string;
  imports: string[];
  /** It has only comments, so it must import nothing. */
  isEmpty: boolean;
  declarations: string[];
}

export interface Language {
  commentMark: string;
  /** What an offset counts. */
  unit: string;
  /** Besides `onward`, the stepping of the library's own iterator, where no pattern makes it step otherwise. */
  stepping?: Stepping;
  identifier(words: readonly string[], kind: 'constant' | 'function', isPublic: boolean): string;
  /** Keeps the compiler from acting on a line of a comment. */
  defuse?(comment: string): string;
  constant(name: string, text: PatternText, isPublic: boolean, use: Use): string;
  define(head: Head, body: string): string;
  file(parts: FileParts): string;
  /** Each is written once, where its key stands as a word in the code. */
  helpers: Readonly<Record<string, string>>;
  imports: Readonly<Record<string, string>>;

  probe(constant: string, probe: Probe, head: Head): Lines;
  either?(first: string, second: string, advances: boolean): Lines;
  /** Only for a library with no lookarounds. `candidates` is absent where the guards are tried at the offset alone. */
  guarded?(main: string, guards: readonly NamedCondition[], candidates?: string): Lines;
  test(conditions: readonly NamedCondition[]): Lines;
  /** It steps with the constants, and not with functions that search. */
  scansPatterns?: boolean;
  matches(find: string, stepping: Stepping, retry?: string): Lines;
  /** Every match by the library's own iterator, as an expression, where they are of the type that `matches` gives. */
  nativeMatches?(constant: string): string;
  nativeTexts(constant: string): Lines;
  /** For a rule that says nothing of empty matches or the empty text. */
  nativeSplit?(constant: string, rule: SplitRule): Lines;
  /** From here on, `matches` is an expression that gives every match in `text`. */
  texts(matches: string): Lines;
  split(matches: string, rule: SplitRule): Lines;
  replace(matches: string, parts: readonly Insertion[]): Lines;
}

export function joined(lines: Lines): string {
  return lines.filter((line) => typeof line === 'string').join('\n');
}

export function indented(code: string, indent: string): string {
  return code.replace(/^(?=.)/gm, indent);
}

/** The first layout that fits, or else the last. */
export function fitting(width: number, ...layouts: string[]): string {
  return (
    layouts.find((layout) => layout.split('\n').every((line) => line.length <= width)) ?? layouts[layouts.length - 1]
  );
}

/** As many of the items to a line as fit. */
export function filled(items: readonly (string | number)[], width: number, separator = ' '): string[] {
  const lines: string[] = [];
  for (const item of items) {
    const longer = `${lines.at(-1)}${separator}${item}`;
    if (lines.length > 0 && longer.length <= width) lines[lines.length - 1] = longer;
    else lines.push(`${item}`);
  }
  return lines;
}

/** `returns x` as `Returns x.`, over as many lines as it needs. */
export function sentence(words: string, mark: string, width: number): string {
  const lines = filled(`${capitalised(words)}.`.split(' '), width - mark.length);
  return lines.map((line) => mark + line).join('\n');
}

/** As Java and JavaScript write one. */
export function docComment(words: string, width: number): string {
  return fitting(width, `${sentence(words, '/** ', Infinity)} */`, `/**\n${sentence(words, ' * ', width)}\n */`);
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function camelCase(words: readonly string[]): string {
  return words.map((word, at) => (at === 0 ? word : capitalised(word))).join('');
}

export function snakeCase(words: readonly string[], kind: 'constant' | 'function' = 'function'): string {
  return kind === 'constant' ? words.join('_').toUpperCase() : words.join('_');
}

/** A string in double quotes as one in single quotes, where formatters would prefer that for its fewer escapes. */
export function withFewerEscapes(literal: string): string {
  const body = literal.slice(1, -1);
  if (!literal.startsWith('"') || body.split('"').length <= body.split("'").length) return literal;
  return `'${body.replace(/\\.|'/g, (token) => ({ '\\"': '"', "'": "\\'" })[token] ?? token)}'`;
}

type Spellings = Record<'match' | 'prematch' | 'postmatch', string> & {
  text(text: string): string;
  group(groups: readonly number[]): string;
};

/** An expression for each part of a replacement. `group` is given numbers, of which the last that took part counts. */
export function spelled(parts: readonly Insertion[], spellings: Spellings): string[] {
  return parts.map((part) => {
    if (part.kind === 'text') return spellings.text(part.text);
    return part.kind === 'group' ? spellings.group(part.groups) : spellings[part.kind];
  });
}
