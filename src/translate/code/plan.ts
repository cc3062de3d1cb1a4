// What a generated function does, in no particular language. For `\s+(?!\S)` to Rust, in the mode `all`:
//
//   { call: 'all', stepping: 'onward', finder: { kind: 'probe', pattern: '\s+(\s|$)', lookaheads: [1], groups: [] } }
//
// which searches for that pattern, ends each match where group 1 starts, and searches on from there.
import { tryRead } from '../../dialects/read.js';
import type { Dialect } from '../../dialects/registry.js';
import type { SplitRules } from '../../engines/stepping.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Insertion } from '../../syntax/template.js';

/** Each is also the name of the dialect or profile that is its standard library. */
export const CODE_LANGUAGES = ['rust', 'go', 'js', 'python', 'java', 'ruby'] as const;
export type CodeLanguage = (typeof CODE_LANGUAGES)[number];

/** The language whose standard library the target is, if any. JavaScript's code needs the flag `d`. */
export function languageOf(to: Dialect): CodeLanguage | undefined {
  const name = to.profile === 'safari' || to.profile === 'node' ? 'js' : (to.profile ?? to.name);
  const isTooOld = name === 'js' && to.release && tryRead(to, 'a', 'd') instanceof Error;
  const isPlain = !to.runOptions && !to.host?.mode && to.host?.flagsOn === undefined;
  return isPlain && !isTooOld ? CODE_LANGUAGES.find((each) => each === name) : undefined;
}

/** One run of one pattern, and what turns its match into the source's. Numbers are the pattern's own groups. */
export interface Probe extends PatternText {
  kind: 'probe';
  /** The match must start at the offset. */
  sticky?: boolean;
  /** It is tried only at offset 0. */
  onlyAtStart?: boolean;
  /** The pattern is given the text from where its run begins, and sees nothing before that. */
  sliced?: boolean;
  /** The run begins this many characters before the offset. The pattern consumes them, but they are not in the match. */
  context?: number;
  /** Each consumes what the source only looks at, so the match and the groups around it end where it starts. */
  lookaheads?: number[];
  /** Each stands for `\K`: the match starts at the last that took part. */
  keeps?: number[];
  /** The group for each of the source's, or 0 for one that cannot take part. Absent where the numbers are the same. */
  groups?: number[];
  /** Only for JavaScript, in the place of `groups`. */
  rebuilding?: Rebuilding;
  /** A match that starts after a final newline is none, as with Ruby's `^`. */
  notAfterFinalNewline?: boolean;
}

/** How the source's groups are worked out where the pattern's own cannot hold them. */
export interface Rebuilding {
  /** By the group around a loop's round: that group's text. The group before it marks where the loop starts. */
  loops: Record<number, string>;
  /** The pattern's groups for each of the source's. The one that matched last counts. */
  copies: number[][];
  /** The source's groups by name. */
  names: Record<string, number>;
}

/** The second is tried if the first finds nothing: from the same offset, or with `advances` from the next one. */
export interface Either {
  kind: 'either';
  first: Finder;
  second: Finder;
  advances: boolean;
}

/** A pattern that must find a match, or must find none. */
export interface Condition extends PatternText {
  negated: boolean;
  /** As a guard it is given this many characters before the start of the match, in place of the text from there on. */
  behind?: number;
}

/** The first match of `main` at whose start every guard holds. */
export interface Guarded {
  kind: 'guarded';
  main: Finder;
  guards: Condition[];
  /** Only the offset itself is tried. */
  sticky: boolean;
  /** It matches at just the starts where `main` does, but reads less, which keeps the retries linear. */
  candidates?: Finder;
}

/** A function from a text and an offset to the first match from there, or none. */
export type Finder = Probe | Either | Guarded;

/**
 * How the next match is found. `onward`: from the end of the last, which is never empty. `advance`: from one character
 * later if it was. `skip`: an empty match at the end of the last is passed over. `retry`: as `advance`, but a match that
 * is not empty is first tried at the same place.
 */
export type Stepping = 'onward' | 'advance' | 'skip' | 'retry';

export interface Scan {
  finder: Finder;
  stepping: Stepping;
  /** With the stepping `retry`. It is sticky. */
  retry?: Finder;
  /** The finder is one bare pattern, and the target's own iterator gives the source's matches. */
  isNative: boolean;
}

export interface SplitRule extends SplitRules {
  /** How many pieces the empty text has, where the rest of the rule would give another number. */
  ofEmptyText?: 0 | 1;
}

export type Plan =
  | { call: 'test'; conditions: Condition[] }
  | { call: 'find'; finder: Finder; sticky: boolean; onlyFromStart?: boolean }
  | ({ call: 'all'; replacement?: Insertion[] } & Scan)
  | ({ call: 'split'; rule: SplitRule } & Scan);

/** Its patterns. */
export function partsOf(whole: Plan | Finder | undefined): (Probe | Condition)[] {
  if (!whole) return [];
  if ('call' in whole)
    return whole.call === 'test'
      ? whole.conditions
      : [whole.finder, 'retry' in whole ? whole.retry : undefined].flatMap(partsOf);
  if (whole.kind === 'either') return [whole.first, whole.second].flatMap(partsOf);
  return whole.kind === 'probe' ? [whole] : [...whole.guards, ...[whole.main, whole.candidates].flatMap(partsOf)];
}

export type Adjustment =
  [helper: 'drop context' | 'end before' | 'start at', argument: number] | [helper: 'keep groups', argument: number[]];

/** In the order that they apply. */
export function adjustmentsOf({ context, lookaheads = [], keeps = [], groups }: Probe): Adjustment[] {
  return [
    ...(context ? [['drop context', context] as Adjustment] : []),
    ...lookaheads.map((group): Adjustment => ['end before', group]),
    ...keeps.map((group): Adjustment => ['start at', group]),
    ...(groups ? [['keep groups', groups] as Adjustment] : []),
  ];
}
