// A dialect, and a dialect as one request has it. A `DialectDefinition` says what is always true of a syntax. A `Target`
// adds who calls it and how: `grep-e` under `--locale C` is ERE, with grep as its host, on an engine that reads bytes.
import type { Engine, EngineName, Rejected, RunOptions, Unanswered } from '../engines/engine.js';
import type { CharSet } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import type { Compare, Mode, PatternText } from '../pattern/settings.js';
import type { MatchRules, Node, Pattern } from '../pattern/tree.js';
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
  /** It has a call that replaces, though it shows no groups. */
  replaces?: boolean;
  /** These flags are always on, and no other can be set outside the pattern. */
  flagsOn?: string;
  /** It gives the engine one line at a time. */
  linewise?: boolean;
  /** The text that means in the dialect what `pattern` means to the host. It keeps the length, and so the spans. */
  respell?(pattern: string): string;
  /** Of the modes past the first match, it has only these. */
  calls?: readonly Mode[];
  /** The call that gives a group, where its plain calls give none or only the whole match. */
  extracts?(group: number): string;
  fault?(pattern: Pattern): Fault | undefined;
  /** The engine to run `text` on in the place of `own`, or why none is run. */
  engines?(text: PatternText, own: Engine): Promise<Engine | Rejected | Unanswered>;
}

/** One thing that an engine's releases disagree on. */
export interface Change {
  /** Syntax is `added` or `removed`, and a meaning `changed`. What is `fixed` no author can have meant the old way. */
  kind: 'added' | 'removed' | 'changed' | 'fixed';
  line: ReleaseLine;
  /** The first release with the change. */
  since: string;
  /** The same in other lines, by their names. */
  elsewhere?: Readonly<Record<string, string>>;
  /** The syntax that was added; else how it is from then on. */
  what: string;
  /** Where that is laid down, as Markdown. */
  source: string;
  /** The releases on its two sides give this different answers. */
  example?: readonly [pattern: string, input: string, flags?: string];
  /** The flag, or the version of Unicode, that it brings. */
  flag?: string;
  unicode?: string;
  /** What the writer has to do without in earlier releases. */
  without?(syntax: Syntax): Partial<Syntax>;
  /** Whether it may let the writer say the node, or say it briefly. */
  helps?(node: Node): boolean;
  runningBefore?: Running;
}

/** The releases of one engine. */
export interface ReleaseLine<Key extends string = string> {
  name: string;
  title: string;
  /** What a release looks like; its group, if it has one, is the release without a prefix. */
  form: RegExp;
  /** The first that may be named, if it is before `oldest`. */
  earliest?: string;
  /** What rxport writes holds from `oldest` to `newest`. */
  oldest: string;
  newest: string;
  /** The version of Unicode in `oldest`, where the rows follow it. */
  unicode?: string;
  installed?(): string | undefined;
  /** The range that a verdict is for when none is installed. Default: `newest`. */
  assumed?: readonly [string, string];
  changes: Readonly<Record<Key, Change>>;
}

/** All that is true of a dialect. The registry lists these, and derives the names' type from them. */
export interface DialectDefinition<Name extends string = string> {
  name: Name;
  /** As it is called in a sentence. */
  title: string;
  /** For the table in the docs, as Markdown. */
  description: string;
  /** Other names that people give it, in lower case. */
  aliases: readonly string[];
  /** The engine that judges it as a source. */
  engine: EngineName;
  running: Running;
  releases?: ReleaseLine;
  /** Every valid flag letter. */
  flags: Readonly<Record<string, FlagMeaning>>;
  /** It is a C library's `regcomp`: no input holds NUL, and its tables of characters are its own. */
  libc?: boolean;
  /** It is no libc, and still no input holds NUL. */
  refusesNul?: boolean;
  /** Other characters that no input of its can hold. */
  cannotHold?: CharSet;
  /** Or by a byte, and so into any character beyond ASCII. */
  stepsByByte?: boolean;
  read: Reader;
  /** A libc's reader for the locale C, where each byte of a pattern and of a subject is a character. */
  readInLocaleC?: Reader;
  /** What is otherwise in its engine's mode for bytes, if it is no libc and has one. `prefix` opens a translation. */
  onBytes?: Pick<Target, 'title' | 'read'> &
    Partial<Pick<Target, 'engine' | 'flags' | 'neededFlags'>> & { prefix?: string };
  /** Splits a literal such as `/a.b/i`; `undefined` when the text is none. */
  parseLiteral?(text: string): PatternText | undefined;
  /** How its users quote a pattern in source code, the usual way first. */
  quotings: readonly Quoting[];
  syntax: Syntax;
  template: TemplateSyntax;
  vocabulary: Vocabulary;
}

/** A dialect with its host, its engine's mode and the engines that must agree. A source is one too. */
export interface Target<Name extends string = string> extends DialectDefinition<Name> {
  /** The name of the profile that `host` comes from. */
  profile?: string;
  host?: Host;
  /** What follows the `@` in its name: a release such as `3.8`, or a build such as `macos`. */
  release?: string;
  /**
   * It is read for writing, so alike on every machine. `all`: a text must hold on all supported releases. `newest`: it may
   * have newer syntax, as a source may.
   */
  across?: 'all' | 'newest';
  /** With `across`: the target that it was made from. */
  unbound?: Target<Name>;
  /** What its engine is told, where it does not read characters. */
  runOptions?: Pick<RunOptions, 'bytes' | 'locale'>;
  /** Flags that every pattern is given. */
  neededFlags?: string;
  /** It stands for all of these, and each must agree. */
  members?: readonly Target<Name>[];
  /** The same with the extensions that most of its users have. What holds only there is an alternative. */
  extended?: Target<Name>;
}

/** The rules of most engines, which differ only in what a repeat does after a round that matches nothing. */
export function usualRules(emptyRound: MatchRules['emptyRound']): MatchRules {
  return { preference: 'first', emptyRound, resetsCaptures: false, unsetBackreference: 'fails', unit: 'codePoint' };
}

/** The targets that must each agree. */
export function membersOf<Name extends string>(target: Target<Name>): readonly Target<Name>[] {
  return target.members ?? [target];
}

/** The same, for listing in a report. Members that have their dialect's name share one row. */
export function rowsOf<Name extends string>(target: Target<Name>): readonly Target<Name>[] {
  return target.members?.[0].name === target.name ? [target] : membersOf(target);
}

const variants = new WeakMap<Target, Map<string, Target>>();

/** `target` and each of its members, changed. Targets are told apart by identity, so a `key` gives the same one again. */
export function vary<Name extends string>(
  target: Target<Name>,
  key: string,
  change: (each: Target<Name>) => Partial<Target<Name>>,
): Target<Name> {
  const known = variants.get(target) ?? new Map<string, Target>();
  variants.set(target, known);
  if (!known.has(key)) {
    const members = target.members?.map((member) => vary(member, key, change));
    const extended = target.extended && vary(target.extended, key, change);
    known.set(key, { ...target, members, extended, ...change(target) });
  }
  return known.get(key) as Target<Name>;
}

/** Other hosts than those of the libcs and of PCRE2 hand their engines text. */
export function takesBytes({ name, profile, readInLocaleC, onBytes }: Target): boolean {
  return readInLocaleC !== undefined || (onBytes !== undefined && (profile === undefined || name === 'pcre2'));
}

/** It was asked about bytes and has no mode for them, so its engine gives no answer. */
export function lacksBytes(target: Target): boolean {
  return Boolean(target.runOptions?.bytes) && !takesBytes(target);
}
