// Ruby's Onigmo is a fork of Oniguruma, so one parser reads both. This table tells them apart, with the hooks of
// `OwnSyntax` and `OwnChecks`.

import type { CharSet } from '../../pattern/char-set.js';
import type { MatchRules } from '../../pattern/tree.js';
import type { UnicodeProperty } from '../../pattern/unicode/properties.js';
import type { ReleaseLine } from '../dialect.js';

/** The options in force at a place in the pattern. */
export interface Options {
  ignoreCase: boolean;
  dotAll: boolean;
  extended: boolean;
  /** Which of `\w`, `\d` and `\s` match ASCII only. */
  asciiWord?: boolean;
  asciiDigit?: boolean;
  asciiSpace?: boolean;
  asciiBrackets?: boolean;
  asciiBoundary?: boolean;
  /** Oniguruma's `(?P)`, which narrows every class with a POSIX name, however it is spelled. */
  asciiPosix?: boolean;
  /** Only ASCII letters have another case. */
  asciiCase?: boolean;
  longest?: boolean;
  /** `\X` matches a word, not a grapheme. */
  wordSegments?: boolean;
}

export interface OptionLetter {
  on: Partial<Options>;
  /** Absent where the letter cannot follow a `-`. */
  off?: Partial<Options>;
  /** It must stand at the start and cover the whole pattern. */
  whole?: boolean;
}

export function toggle(option: keyof Options): OptionLetter {
  return { on: { [option]: true }, off: { [option]: false } };
}

/** One of `?`, `*`, `+`, `??`, `*?` and `+?`. */
export type Shorthand = '?' | '*' | '+' | '??' | '*?' | '+?';

/** A class with a POSIX name, `word` included, and how it was spelled. */
export interface NamedClass {
  name: string;
  form: 'escape' | 'bracket' | 'property';
}

/** The members of a class before its own `^`. Onigmo folds only the `crossing` ones into or out of ASCII. */
export interface Members {
  set: CharSet;
  crossing: CharSet;
}

export interface Flavour {
  rules: MatchRules;
  /** Options before any flag. */
  defaults?: Partial<Options>;
  /** By their spelling inside `(?…)`. */
  optionLetters: ReadonlyMap<string, OptionLetter>;
  releases?: ReleaseLine;
  findProperty(name: string): UnicodeProperty | undefined;
  /** The name of the property behind a POSIX bracket, where it is not the bracket's own. */
  bracketProperties?: Readonly<Record<string, string>>;
  isAscii(named: NamedClass, options: Options): boolean | undefined;
  foldClass(members: Members): CharSet;
  /** Under `i`, `\p{…}` outside brackets is folded as a class is. */
  foldsProperties?: boolean;
  /** Neighbouring literals make one string, however they were spelled or grouped. */
  joinsStrings?: boolean;
  /** `s{2}` is folded as `ss` is. */
  joinsRepeatedStrings?: boolean;
  /** A caseless class also matches the longer texts that its members fold to: `[ßx]` matches `ss`. */
  expandsClasses?: boolean;
  /** The longer texts of a class match all that folds to them: `[ﬃx]` matches `ﬀi`. */
  foldsInputInClass?: boolean;
  /** Inside a lookbehind, a caseless `ß` still matches `ss`. */
  expandsInLookbehind?: boolean;
  /** A class of one character is compiled as that character. */
  unwrapsSingletons?: boolean;
  /** `[a[b]-c]` has the range `a-c`. */
  rangeSkipsNestedClass?: boolean;
  /** Not only a negated class can look a longer character up by its first byte. */
  plainClassReadsFirstByte?: boolean;
  /** `\x{…}`, `\o{…}` and `\uHHHH`; Ruby resolves its `\u` before the engine sees it. */
  codePointEscapes?: boolean;
  /** Outside brackets, `\501` is `\101`, not an error. */
  wrapsOctal?: boolean;
  /** `{3,1}` is a possessive `{1,3}`, not an error. */
  reversedInterval?: boolean;
  repeatsAssertions?: boolean;
  /** `(?:ab){1}+` is compiled as `ab+`. */
  splitsGroupAfterOne?: boolean;
  /** What `(?:a+?)*` and `(?:a+?)+` are reduced to, where they are. */
  lazyPlusReductions?: Partial<Record<Shorthand, Shorthand>>;
  /** A group's name may hold any character, not only those of words. */
  freeNames?: boolean;
  /** A digit of any script is a digit to the parser. */
  anyDigits?: boolean;
  /** `\k<+1>` counts forwards. */
  forwardReferences?: boolean;
  /** Plain groups stop capturing once any group has a name. */
  namesSilencePlainGroups?: boolean;
  /** In looking for recursion that never ends, a call under `{0}` counts, and a recursive call may be empty. */
  waryOfRecursion?: boolean;
  deepestCall?: number;
  /** A leading `.*` anchors the search to line starts whatever stands before or after it. */
  alwaysAnchorsDotStar?: boolean;
}
