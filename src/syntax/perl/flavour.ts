// The table that steers the reader of the Perl-like family. The reader knows the grammar that the family shares:
// branches, repeats, groups, brackets and escapes. Which of them a dialect has, and what they mean, is data here.
// Wherever a function is given `start`, that is where the construct began; the scanner stands after its opening.
import type { CharSet } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import type { ClassItem, MatchRules, Node, Repeat } from '../../pattern/tree.js';
import type { Lexicon, Scanner } from './scanner.js';

/** A part of a class as it was written, and what it matches under the flags in force. */
export interface Member {
  item: ClassItem;
  set: CharSet;
}

/** Reads what `letter` opens. With `undefined` the reader steps back, and goes on as if the entry were not there. */
export type Entry<T> = (scanner: Scanner, start: number, letter: string) => T | undefined;

/** By the character that follows the backslash. */
export type Entries<T> = ReadonlyMap<string, Entry<T>>;

/** What the opening of a group turned out to be. */
export type Opening =
  /** `(?i)`, read up to its `)`. */
  | { kind: 'flags' }
  /** `(?P=name)` or `(*FAIL)`, read up to its `)`. */
  | { kind: 'whole'; node: Node }
  | { kind: 'capture'; name?: string }
  /** `wrap` is called with the scanner after the `)`. With `resetsNumbers`, all branches number their groups alike. */
  | { kind: 'body'; wrap?(body: Node, span: Span, branches: Node[]): Node; resetsNumbers?: boolean };

/** `opening` is sticky, and is tried after the `(`. */
export type GroupRow = readonly [
  opening: RegExp,
  read: (scanner: Scanner, start: number, match: RegExpExecArray) => Opening | undefined,
];

export interface Counts {
  min: number;
  max: number;
}

export interface RepeatRules {
  /** Reads `{1,2}` from its brace; `undefined` where the brace is plain text. */
  counts(scanner: Scanner): Counts | undefined;
  maxCount: number;
  /** `maxCount` also bounds the product of nested counts. */
  countsMultiply?: boolean;
  /** `a*+` gives nothing back. */
  possessive?: boolean;
  /** The flag `U` swaps greedy and lazy. */
  ungreedy?: boolean;
  /** `a**` is a repeat of a repeat. */
  stacks?: boolean;
  /** The `?` or `+` after a repeat may stand apart from it. */
  spacedMode?: boolean;
  /** A repeat after `(?i)` or `\Q\E` applies to the term before that, even one that is a repeat. */
  reachesBack?: boolean;
  /** A `{` with nothing to repeat is plain text, repeats the empty string, or is an error even if no count follows. */
  strayBrace?: 'text' | 'empty' | 'error';
  /** Rejects what the engine will not repeat, or gives the node that it makes of it. `at` is the operator's place. */
  check?(scanner: Scanner, node: Repeat, at: number, possessive: boolean): Node | undefined;
}

export interface BracketRules {
  /** Reads `[:alpha:]`, if one comes next. */
  posixClass?(scanner: Scanner): Member | undefined;
  /** `[:alpha:]` counts as a class at either end of a dash. */
  posixInRanges?: boolean;
  /** In `[\d-a]` the dash is plain text, not an error. */
  dashAfterClass?: boolean;
  /** A sticky pattern for a dash that makes no range; by default, one before the `]`. */
  plainDash?(scanner: Scanner): RegExp;
  /** Dashes at the start, or else one `]`, begin no range. */
  plainLeaders?: boolean;
  /** `[a[b]]` is a class in a class. */
  nests?: boolean;
  /** Sticky, for some of `&&`, `--` and `~~`. They bind alike, from the left, and looser than a union. */
  operators?: RegExp;
  /** `[a-z-[aeiou]]`: a last class is taken away from the rest, after that was negated. */
  subtracts?: boolean;
  /** What the engine makes of a member that it has read, where that is not the member's set. */
  admit?(scanner: Scanner, member: Member): CharSet;
  /** What `[^…]` matches, where that is not the complement. */
  negate?(
    scanner: Scanner,
    set: CharSet,
    start: number,
    left: readonly ClassItem[],
    right: readonly CharSet[],
  ): CharSet;
}

export interface Flavour extends Lexicon {
  rules: MatchRules;
  /** `.`, `^` and `$`, where they are not as in Python. */
  dot?(scanner: Scanner, start: number): CharSet;
  caret?(scanner: Scanner): Node;
  dollar?(scanner: Scanner): Node;
  /** Escapes that stand only outside brackets, where they are tried first: assertions, references. */
  atoms: Entries<Node>;
  /** Escapes for a character, given as its code point, or for a class. */
  escapes: Entries<number | Member>;
  /** Any other character that passes this stands for itself after a backslash; by default, all but ASCII letters and digits. */
  plainEscape?: RegExp;
  /** What to say of an escape that is none of these, where there is more to say than that. */
  badEscape?(letter: string): string | undefined;
  /** Under the flag `i`: what `set` matches. It is the union of `items`, which are characters and ranges. */
  fold(scanner: Scanner, set: CharSet, items: readonly ClassItem[]): CharSet;
  brackets: BracketRules;
  repeats: RepeatRules;
  /** Tried in order. A `(` that no row accepts captures. */
  groups: readonly GroupRow[];
  /** Space may stand between the `(` and the rest of a group's opening. */
  spacedGroups?: boolean;
  /** Two groups may bear one name. */
  sharesNames?(scanner: Scanner): boolean;
  /** Sees each atom and bracket, and may give another node for it. */
  onAtom?(scanner: Scanner, node: Node): Node | undefined;
  /** For an engine that rearranges branches. */
  alternation?(branches: readonly Node[], span: Span): Node;
  /** Changes the tree in ways that depend on the whole of it. */
  finish?(root: Node, scanner: Scanner): Node;
  /** Tells the scanner where the engine does not do what the finished tree says. It may also reject the pattern. */
  inspect?(root: Node, scanner: Scanner): void;
}

/** Each key lists the letters that its entry is for. */
export function byLetter<T>(table: Readonly<Record<string, Entry<T>>>): Entries<T> {
  return new Map(Object.entries(table).flatMap(([letters, entry]) => [...letters].map((letter) => [letter, entry])));
}
