/** What must be the same. Each level includes the ones before it. */
export const COMPARE_LEVELS = ['match', 'span', 'captures'] as const;
export type Compare = (typeof COMPARE_LEVELS)[number];

export const MODES = ['search', 'full'] as const;
export type Mode = (typeof MODES)[number];

export const LOCALES = ['C', 'C.UTF-8'] as const;
export type Locale = (typeof LOCALES)[number];

/** Whether a comparison at `compare` looks at what `level` names. */
export function reaches(compare: Compare, level: Compare): boolean {
  return COMPARE_LEVELS.indexOf(compare) >= COMPARE_LEVELS.indexOf(level);
}

/** A pattern as an engine takes it: the bare source, and flag letters of that engine's dialect. */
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
