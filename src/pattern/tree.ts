// The meaning tree. Flags are resolved and non-capturing groups are gone, so two nodes of the same
// shape mean the same whichever dialect they were read in. What engines do differently with one and
// the same tree is in `MatchRules`. Nodes are never changed once a reader has returned them.

import type { CharSet } from './char-set.js';
import type { Code } from './codes.js';
import type { Finding, Span } from './finding.js';
import type { Compare } from './settings.js';

interface Located {
  /** Where it stands in the source; absent on nodes that a rewrite made up. */
  span?: Span;
}

/** One member of a class as it was written, before case folding and before the class's own `^`. */
export interface ClassItem {
  /** `named`: `\d`, `\P{L}`, `[:alpha:]`, a nested class or a set operation. */
  kind: 'character' | 'range' | 'named';
  set: CharSet;
  span: Span;
  /** Set when the item is exactly one Unicode property, or its complement. */
  property?: { key: string; negated: boolean };
}

/** How a `chars` node was written. It lets a writer keep the author's spelling and has no meaning. */
export interface Spelling {
  /** `literal` and `escape` (`\d`, `\p{L}`) have one item, `dot` has none. */
  form: 'literal' | 'escape' | 'bracket' | 'dot';
  items: ClassItem[];
  /** A bracket that opens with `^`. */
  negated: boolean;
  /** It stood under a flag that ignores case. */
  caseless: boolean;
}

/** One character out of `set`: exactly those the engine matches, with case folding applied. */
export interface Chars extends Located {
  type: 'chars';
  set: CharSet;
  spelling?: Spelling;
}

/** With no items it matches the empty string. */
export interface Sequence extends Located {
  type: 'sequence';
  items: Node[];
}

/** Branches are in order of priority; there are at least two. */
export interface Alternation extends Located {
  type: 'alternation';
  branches: Node[];
  /** `fold`: one caseless atom that also matches longer spellings (`ß` as `ss`). `linebreak`: `\R`. `dot`: ICU's, which matches CR LF at once. */
  origin?: 'fold' | 'linebreak' | 'dot';
}

/** A possessive repeat is a greedy one inside an `atomic` node. */
export interface Repeat extends Located {
  type: 'repeat';
  body: Node;
  min: number;
  /** `Infinity` when there is no bound. */
  max: number;
  lazy: boolean;
}

export interface Capture extends Located {
  type: 'capture';
  body: Node;
  /** The engine's number for the group, from 1. */
  index: number;
  name?: string;
}

export interface Atomic extends Located {
  type: 'atomic';
  body: Node;
}

export interface Look extends Located {
  type: 'look';
  body: Node;
  behind: boolean;
  negated: boolean;
}

/** `finalNewline` is `\Z`; `searchStart` is `\G`, and JavaScript's flag `y`. */
export interface Anchor extends Located {
  type: 'anchor';
  kind: 'textStart' | 'textEnd' | 'finalNewline' | 'searchStart';
  /** Java's `finalNewline`: the last line may end in any of these, or in CR LF. */
  terminators?: CharSet;
  /** With `terminators`: it does not match between `\r` and `\n`. */
  crlf?: boolean;
}

export interface LineAnchor extends Located {
  type: 'line';
  edge: 'start' | 'end';
  terminators: CharSet;
  /** It does not match between `\r` and `\n`. */
  crlf?: boolean;
  /** Ruby's `^`: no line starts after a terminator that ends the text. */
  notAtEnd?: boolean;
}

/** The half kinds look at one side only: no word character before a start, or after an end. */
export interface WordBoundary extends Located {
  type: 'boundary';
  kind: 'any' | 'none' | 'start' | 'end' | 'halfStart' | 'halfEnd';
  word: CharSet;
  /** Java's: a run of these marks is part of a word too, where it follows one of `bases`. */
  marks?: { set: CharSet; bases: CharSet };
}

export interface Backreference extends Located {
  type: 'backreference';
  /** More than one where groups share a name, in the order that the engine tries them. */
  groups: number[];
  caseless: boolean;
}

/** A subexpression call; group 0 is the whole pattern. */
export interface Call extends Located {
  type: 'call';
  group: number;
}

export interface Conditional extends Located {
  type: 'conditional';
  /** `yes` is taken when one of these groups has matched. */
  groups: number[];
  yes: Node;
  no: Node;
}

/** Ruby's `(?~body)`: text with no match of `body` inside it, the longest first. */
export interface Absence extends Located {
  type: 'absence';
  body: Node;
}

/** `\K`: the reported match starts here. */
export interface Keep extends Located {
  type: 'keep';
}

/** Valid syntax whose meaning rxport does not model, such as `\X` or a callout. */
export interface Opaque extends Located {
  type: 'opaque';
  /** `grapheme` for `\X`; otherwise a noun phrase that can stand in a message. */
  construct: string;
}

export type Node =
  | Chars
  | Sequence
  | Alternation
  | Repeat
  | Capture
  | Atomic
  | Look
  | Anchor
  | LineAnchor
  | WordBoundary
  | Backreference
  | Call
  | Conditional
  | Absence
  | Keep
  | Opaque;

/** How an engine runs a tree. */
export interface MatchRules {
  /** Of the matches that start leftmost: the first by priority, or the longest. */
  preference: 'first' | 'longest';
  /** Whose rule decides what a repeat does when a round of it matches nothing. */
  emptyRound:
    | 'onigmo'
    | 'oniguruma'
    | 'ecmascript'
    | 're2'
    | 'rust'
    | 'python'
    | 'java'
    | 'fancy'
    | 'pcre2'
    | 'dotnet'
    | 'icu'
    | 'posix';
  /** Each round of a repeat first clears the groups inside it. */
  resetsCaptures: boolean;
  /** What a backreference to a group that has not matched does. */
  unsetBackreference: 'fails' | 'empty';
  /** With `longest`: where a text can match in two ways, its groups are those that POSIX asks for. */
  standardGroups?: boolean;
  /** With `codeUnit` the subject is UTF-16 units, and sets hold surrogates but nothing astral. */
  unit: 'codePoint' | 'codeUnit';
}

/**
 * A place where the engine may not do what the tree says: a known engine bug, or a caveat with no
 * exact tree. Nothing is promised for the inputs that it covers.
 */
export interface Caveat {
  code: Code;
  message: string;
  span: Span;
  /** Inputs with none of these are unaffected. `CharSet.all` stands for every input, even the empty one. */
  characters: CharSet;
  /** The lowest level at which it can show. */
  level: Compare;
  /** Inputs that are likely to show it. */
  inputs?: string[];
  /** The tree is right for the engine's usual release and state but for these, so a translation may follow it. */
  except?: CharSet;
  /** Where what the engine does is known, though no tree says it: a rewrite may follow the engine there. */
  cause?: 'call-depth' | 'recursive-groups' | 'lookbehind-groups';
  /** With `call-depth`: how many calls may be open at once. */
  depth?: number;
}

/** A pattern as one dialect reads it. */
export interface Pattern {
  source: string;
  flags: string;
  root: Node;
  groupCount: number;
  rules: MatchRules;
  caveats: Caveat[];
  /** Characters whose place in the Unicode tables that this pattern uses depends on the Unicode version. */
  drift: CharSet;
  /** Valid, but worth saying: syntax that POSIX leaves undefined, a flag that is not about meaning. */
  findings: Finding[];
  /** Where the engine has a state: what the pattern means before the engine is in it. */
  fresh?: Pattern;
}
