/** What must be the same. Each level includes the ones before it. */
export const COMPARE_LEVELS = ['match', 'span', 'captures'] as const;
export type Compare = (typeof COMPARE_LEVELS)[number];

/** The calls that ask for one match, from the start of the text. A host may have one of them fixed. */
export const FIRST_MATCH_MODES = ['search', 'full'] as const;
export const MODES = [...FIRST_MATCH_MODES, 'all', 'split', 'offset', 'sticky'] as const;
export type Mode = (typeof MODES)[number];

/** Whether the call also looks for matches from later places than the start of the text. */
export function startsAnywhere(mode: Mode): boolean {
  return mode !== 'search' && mode !== 'full';
}

/** Whether the engine itself goes from one match to the next. */
export const isStepped = (mode: Mode): boolean => mode === 'all' || mode === 'split';

export const LOCALES = ['C', 'C.UTF-8'] as const;
export type Locale = (typeof LOCALES)[number];

/** Whether a comparison at `compare` looks at what `level` names. */
export function reaches(compare: Compare, level: Compare): boolean {
  return COMPARE_LEVELS.indexOf(compare) >= COMPARE_LEVELS.indexOf(level);
}

/** A pattern as an engine is given it: the bare source, and flag letters of that engine's dialect. */
export interface PatternText {
  pattern: string;
  flags: string;
}

/** What the target's host adds, for one that has no profile. */
export interface HostRequest {
  /** Default: `mode`. */
  toMode?: Mode;
  /** The flags that are always on there. No other can then be set outside the pattern. */
  toFlags?: string;
}
