import type { Engine, EngineName, Rejected, RunOptions, Unanswered } from '../engines/engine.js';
import type { Span } from '../pattern/finding.js';
import type { Compare, Mode, PatternText } from '../pattern/settings.js';
import type { Pattern } from '../pattern/tree.js';
import type { Quoting } from './quoting.js';
import type { Syntax } from './spellings.js';
import type { TemplateSyntax } from './template.js';
import type { Vocabulary } from './vocabulary.js';

/** A flag's effect that another dialect may have a flag for. */
export type SharedMeaning = 'ignoreCase' | 'dotAll' | 'multiline' | 'extended' | 'ungreedy' | 'crlf';

/** `unicode` is how the other engines always work; `inert` changes no match; `own` has no counterpart. */
export type FlagMeaning = SharedMeaning | 'unicode' | 'inert' | 'own';

/** Throws a `PatternError` for what the engine rejects. Flag letters were checked before. */
export type Reader = (source: string, flags: string) => Pattern;

/**
 * How an engine looks for a match, which decides how its time can grow. An `automaton` backtracks only for what none
 * can do, such as a backreference. `memoised` backtracking never tries the same choice at the same place twice.
 */
export type Running = 'automaton' | 'memoised' | 'backtracking';

/** Why a host refuses a pattern that its engine accepts. */
export interface Fault {
  message: string;
  span?: Span;
}

/** What a program that hands patterns to an engine adds to the engine's own rules. */
export interface Host {
  /** It always matches this way. */
  mode?: Mode;
  /** It shows no more of a match than this. */
  compare?: Compare;
  /** These flags are always on, and no other can be set outside the pattern. */
  flagsOn?: string;
  /** It gives the engine one line at a time. */
  linewise?: boolean;
  /** The text that means in the dialect what `pattern` means to the host. It keeps the length, and so the spans. */
  respell?(pattern: string): string;
  fault?(pattern: Pattern): Fault | undefined;
  /** The engine to run `text` on in the place of `own`, or why none is run. */
  engines?(text: PatternText, own: Engine): Promise<Engine | Rejected | Unanswered>;
}

/** All that is true of a dialect. The registry lists these, and derives the names' type from them. */
export interface DialectDefinition<Name extends string = string> {
  name: Name;
  /** For a dialect as one host has it: the profile's name. */
  profile?: string;
  host?: Host;
  /** As it is called in a sentence. */
  title: string;
  /** For the table in the docs, as Markdown. */
  description: string;
  /** It is checked when no target is named. */
  isDefaultTarget?: boolean;
  /** Other names that people give it, in lower case. */
  aliases: readonly string[];
  /** The engine that judges it as a source. */
  engine: EngineName;
  running: Running;
  /** As a target it stands for all of these, and each must agree. */
  members?: readonly DialectDefinition<Name>[];
  /** The same target with the extensions that most of its users have. What holds only there is an alternative. */
  extended?: DialectDefinition<Name>;
  /** Every valid flag letter. */
  flags: Readonly<Record<string, FlagMeaning>>;
  /** Its engine takes C strings, so no input holds NUL. */
  nulTerminated?: boolean;
  /** When it goes through all matches, it passes over an empty one right after another. */
  skipsEmptyAfterMatch?: boolean;
  /** After an empty match it looks for a longer one at the same place, where the others move on. */
  retriesAfterEmpty?: boolean;
  /** After an empty match it moves on by a UTF-16 unit, and so into an astral character. */
  stepsByCodeUnit?: boolean;
  read: Reader;
  /** A libc's reader for the locale C, where each byte of a pattern and of a subject is a character. */
  readInLocaleC?: Reader;
  /** What is otherwise in its engine's mode for bytes, if it is no libc and has one. `prefix` opens a translation. */
  onBytes?: Pick<DialectDefinition, 'title' | 'read'> &
    Partial<Pick<DialectDefinition, 'engine' | 'flags' | 'neededFlags'>> & { prefix?: string };
  /** Flags that every pattern is given. */
  neededFlags?: string;
  /** For a dialect in a mode for bytes: what its engine is told. */
  runOptions?: Pick<RunOptions, 'bytes' | 'locale'>;
  /** Why it cannot be run as it was asked to. */
  unfit?: string;
  /** Splits a literal such as `/a.b/i`; `undefined` when the text is none. */
  parseLiteral?(text: string): PatternText | undefined;
  /** How its users quote a pattern in source code, the usual way first. */
  quotings: readonly Quoting[];
  syntax: Syntax;
  template: TemplateSyntax;
  vocabulary: Vocabulary;
}

/** The dialects that must each agree when `dialect` is the target. */
export function membersOf<Name extends string>(dialect: DialectDefinition<Name>): readonly DialectDefinition<Name>[] {
  return dialect.members ?? [dialect];
}

/** The same, for listing in a report. Members that have their dialect's name share one row. */
export function rowsOf<Name extends string>(dialect: DialectDefinition<Name>): readonly DialectDefinition<Name>[] {
  return dialect.members?.[0].name === dialect.name ? [dialect] : membersOf(dialect);
}

/** A dialect of the libcs as it is read in the locale C. Any other is returned as it is. */
export function inLocaleC<Name extends string>(dialect: DialectDefinition<Name>): DialectDefinition<Name> {
  const { readInLocaleC: read, title, members } = dialect;
  if (!read || read === dialect.read) return dialect;
  return { ...dialect, read, title: `${title} in the locale C`, members: members?.map(inLocaleC) };
}
