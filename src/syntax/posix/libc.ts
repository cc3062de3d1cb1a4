// All that one libc's regcomp does in its own way. The parser beside this file is the same for each.
import type { Anchor, Caveat, MatchRules, Node, WordBoundary } from '../../pattern/tree.js';
import type { CaseRule, ClassName, Ctype } from './ctype.js';

/** What a backslash and one character mean, where that is not the character itself. */
export type Escape =
  | { kind: 'character'; point: number }
  | { kind: 'hex' }
  | { kind: 'class'; name: ClassName | 'word'; negated: boolean }
  | { kind: 'anchor'; anchor: Anchor['kind'] }
  | { kind: 'boundary'; boundary: WordBoundary['kind'] }
  | { kind: 'backreference' };

/** A pattern as the standard would have it run, before the libc's own ways are applied. */
export interface Parsed {
  source: string;
  libc: Libc;
  root: Node;
  groupCount: number;
  caseless: boolean;
  /** REG_NEWLINE */
  multiline: boolean;
}

/** The tree that the engine really runs, and where even that cannot be relied on. */
export interface Behaviour {
  root: Node;
  caveats(): Caveat[];
}

export interface Libc {
  name: string;
  /** It is called without REG_EXTENDED. */
  basic?: boolean;
  /** Its BRE has no `\+`, `\?` and `\|`. */
  lacksGnuOperators?: boolean;
  /** Where a `{` opens a count in its ERE, if not `always`. Elsewhere it is a plain brace. */
  braces?: 'always' | 'beforeDigit' | 'never';
  /** In the locale C each byte of a pattern and of a subject is a character. */
  bytes?: boolean;
  ctype: Ctype;
  ignoreCase: CaseRule;
  escapes: ReadonlyMap<string, Escape>;
  /** An escape by number, in a bracket or outside. Sticky; its group is the octal digits. */
  octal?: RegExp;
  /** What stands between the braces of a count. Sticky; its groups are the lower bound, the comma and the upper bound. */
  interval: RegExp;
  /** RE_DUP_MAX */
  maxCount: number;
  /** `^*` and its like are valid. */
  repeatsAssertions: boolean;
  /** In a BRE, `*` and a count may follow another repeat. */
  stacksRepeats: boolean;
  /** Under REG_NEWLINE, `\W` leaves out the newline as `[^a]` does. */
  negatedEscapesSkipNewline: boolean;
  bracket: {
    /** `[.a.]` and `[=a=]` are valid, for one ASCII character. */
    collates: boolean;
    /** The highest character that can start or end a range. */
    maxRangeEnd: number;
    /** `[a-z--@]` has a second range, which starts at the hyphen. */
    laterRangeFromHyphen: boolean;
    maxNegatedClasses: number;
    /** In awk a backslash makes these characters, and with `others` hides any character. */
    escapes?: { controls: ReadonlyMap<string, number>; others: boolean };
  };
  rules: MatchRules;
  behaviour(parsed: Parsed): Behaviour;
}

export const BACKREFERENCES: readonly (readonly [string, Escape])[] = Array.from('123456789', (digit) => [
  digit,
  { kind: 'backreference' },
]);

/** The escapes that both libcs took over from GNU. */
export const GNU_ESCAPES: readonly (readonly [string, Escape])[] = [
  ['w', { kind: 'class', name: 'word', negated: false }],
  ['W', { kind: 'class', name: 'word', negated: true }],
  ['s', { kind: 'class', name: 'space', negated: false }],
  ['S', { kind: 'class', name: 'space', negated: true }],
  ['b', { kind: 'boundary', boundary: 'any' }],
  ['B', { kind: 'boundary', boundary: 'none' }],
  ['<', { kind: 'boundary', boundary: 'start' }],
  ['>', { kind: 'boundary', boundary: 'end' }],
];
