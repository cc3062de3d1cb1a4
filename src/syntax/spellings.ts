// What a writer must know of a dialect. Most of it is lists of spellings to try: what each one
// means is asked of the dialect's reader, so that it is written down in one place only.
import type { PatternText } from '../pattern/settings.js';

/** What is switched on for the whole pattern. */
export interface Options {
  ignoreCase: boolean;
  dotAll: boolean;
  multiline: boolean;
  /** One of the dialect's `variants`, or empty. */
  variant: string;
}

export type Feature =
  'lazy' | 'look' | 'atomic' | 'backreference' | 'call' | 'conditional' | 'absence' | 'keep' | 'grapheme';

export interface GroupNames {
  /** What stands between `(?` and the name. */
  opener: string;
  valid: RegExp;
  /** Further names, for a group that nothing refers to. */
  unreferenced?: RegExp;
  /** Once a group has a name, plain groups do not capture, and references go by name. */
  allOrNone?: boolean;
  /** It has no `\k<name>`, so references and conditions go by number. */
  referencesByNumber?: boolean;
  /** Named groups are numbered after all plain ones. */
  numberedLast?: boolean;
  /** Makes a name valid. By default it gets a leading `_`, and another for each character that is no part of a word. */
  repair?(name: string): string;
}

export interface Syntax {
  /** Puts the options in front of `body`, or into flags. */
  withOptions(body: string, options: Options): PatternText;
  /** Modes to try when the plain one fails or is clumsy, such as JavaScript's `u`. */
  variants: readonly string[];
  /** Output carries its flags as `(?i)`, because the dialect's users often cannot pass any. */
  inlineFlags?: boolean;
  /** Options that the host has decided. */
  fixed?: Partial<Options>;
  /** Characters besides `\`, `[` and `]` that need a backslash anywhere in a bracket. */
  reservedInBrackets?: string;
  /** In a bracket, `\-` cannot be the start of a range. */
  dashStartsNoRange?: boolean;
  /** Nor can any other escape. */
  escapeStartsNoRange?: boolean;
  /** It has `(?i:…)` and `(?-i:…)`. */
  scopedCase?: boolean;
  /** The characters are bytes, so those beyond ASCII are written as escapes. */
  bytes?: boolean;
  /** The characters are always UTF-16 units, so an astral one is written as a pair. */
  codeUnits?: boolean;
  /** A backslash in a bracket is itself, so `]`, `^` and `-` are told by their places. */
  posixBrackets?: boolean;
  /** It has no `(?:…)`, and a reference is one digit. */
  allGroupsCapture?: boolean;
  /** No branch, group or class may be empty. */
  nothingEmpty?: boolean;
  /** It matches whole texts, and has no anchor. */
  noAnchors?: boolean;
  /** The longest match wins, so branches have no order and no repeat is lazy. */
  longestMatch?: boolean;
  /** Many of its hosts can set no flag, so flags are a last resort. */
  avoidsFlags?: boolean;
  /** POSIX's BRE: written as an ERE is, but with no alternation, and with anchors only at its two ends. */
  basic?: boolean;
  /** An ERE has no ranges beyond ASCII, so a bracket lists those characters: this many at most. */
  mostListed?: number;
  /** A locale decides its classes and word boundaries, so where that can show they are spelled out. */
  followsLocale?: boolean;
  /** Parentheses in a lookaround do not capture. */
  noGroupsInLooks?: boolean;
  features: readonly Feature[];
  /** Of `look` it has only the lookahead. */
  noLookbehind?: boolean;
  /** Each alternative of a lookbehind must have one length. */
  fixedLookbehind?: boolean;
  /** And that length must be the same for all of them. */
  oneLookbehindLength?: boolean;
  /** Its `^` for the start of a line does not match in the empty text. */
  noLineInEmptyText?: boolean;
  /** The characters that `\t`, `\n`, `\v`, `\f` and `\r` may be written for, if not all five. */
  controlEscapes?: string;
  /** The escape for a character by its number. */
  escape?(codePoint: number, options: Options): string | undefined;
  /** Named classes that may stand in a bracket. */
  classes: readonly string[];
  /** The name in `\p{…}` of a property's key. */
  propertyName?(key: string): string | undefined;
  /** Ways to match any character, besides a dot. */
  anyCharacter: readonly string[];
  /** An atom that never matches. */
  never: string;
  /** Some engines misread `never`, so a pattern that needs a character outside the alphabet keeps it. */
  avoidsNever?: boolean;
  /** Anchors and boundaries, the plainest first. */
  assertions: readonly string[];
  names?: GroupNames;
  maxRepeat: number;
  /** The limit is on the product of nested counts. */
  repeatsMultiply?: boolean;
}

/** The letters of the options that are on; an option with no letter is one that the dialect lacks. */
export function optionLetters(options: Options, letters: { dotAll?: string; multiline?: string }): string {
  const { dotAll = '', multiline = '' } = letters;
  return (options.ignoreCase ? 'i' : '') + (options.multiline ? multiline : '') + (options.dotAll ? dotAll : '');
}

export function inline(body: string, letters: string): PatternText {
  return { pattern: letters ? `(?${letters})${body}` : body, flags: '' };
}

export function hex(codePoint: number, digits = 2): string {
  return codePoint.toString(16).toUpperCase().padStart(digits, '0');
}

/** `\x41` and `\x{1F600}`. */
export function bracedHexEscape(codePoint: number): string {
  return codePoint < 0x80 ? `\\x${hex(codePoint)}` : `\\x{${hex(codePoint)}}`;
}
