import type { EngineName } from '../engines/engine.js';
import type { PatternText } from '../pattern/settings.js';
import type { Pattern } from '../pattern/tree.js';
import type { Syntax } from '../syntax/spellings.js';
import type { TemplateSyntax } from '../syntax/template.js';

export const DIALECT_NAMES = ['ruby', 'oniguruma', 're2', 'rust', 'js', 'glibc', 'musl', 'posix'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];

/** A flag's effect that another dialect may have a flag for. */
export type SharedMeaning = 'ignoreCase' | 'dotAll' | 'multiline' | 'extended' | 'ungreedy' | 'crlf';

/** `unicode` is how the other engines always work; `inert` changes no match; `own` has no counterpart. */
export type FlagMeaning = SharedMeaning | 'unicode' | 'inert' | 'own';

/** Throws a `PatternError` for what the engine rejects. Flag letters were checked before. */
export type Reader = (source: string, flags: string) => Pattern;

export interface Dialect {
  name: DialectName;
  /** As it is called in a sentence. */
  title: string;
  /** Other names that people give it, in lower case. */
  aliases: readonly string[];
  /** The engine that judges it as a source. */
  engine: EngineName;
  /** As a target it stands for all of these, and each must agree. */
  members?: readonly DialectName[];
  /** Every valid flag letter. */
  flags: Readonly<Record<string, FlagMeaning>>;
  /** Its engine takes C strings, so no input holds NUL. */
  nulTerminated?: boolean;
  /** When it goes through all matches, it passes over an empty one right after another. */
  skipsEmptyAfterMatch?: boolean;
  read: Reader;
  /** Splits a literal such as `/a.b/i`; `undefined` when the text is none. */
  parseLiteral?(text: string): PatternText | undefined;
  /** How its users quote a pattern in source code. */
  literalForm: 'ruby' | 'js' | 'rust' | 'go' | 'c' | 'shell' | 'json';
  syntax: Syntax;
  template: TemplateSyntax;
}
