// How each engine goes from one match to the next, and what its `split` makes of the matches. Engines that agree on
// every single match still differ here: `[a-z]*` on "a b" has four matches in Ruby, and two in Rust.
import type { EngineName, Match, Piece } from './engine.js';

export interface SplitRules {
  /** Which groups go between the pieces. With `all`, one that took no part is `null`. */
  groups: 'none' | 'matched' | 'all';
  /** Whether an empty match splits there. */
  emptyAtStart: boolean;
  emptyAfterMatch: boolean;
  emptyAtEnd: boolean;
  /** Its plain call leaves out the empty pieces at the end. */
  dropsTrailing?: boolean;
  /** It has no such call, so these are the pieces between its matches. */
  isAbsent?: boolean;
}

export interface Calls {
  /** It finds an empty match right where another match ended. */
  emptyAfterMatch: boolean;
  /** After an empty match it looks for a longer one at the same place. */
  retries?: boolean;
  /** By how much it moves on after an empty match. */
  unit: 'character' | 'codeUnit' | 'byte';
  /** It has no call with an offset, so it is given the rest of the text, and sees nothing before that. */
  slices?: boolean;
  /** The flag that anchors a match at the offset. */
  stickyFlag?: string;
  split: SplitRules;
}

function calls(emptyAfterMatch: boolean, split: Partial<SplitRules>, more?: Partial<Calls>): Calls {
  const between = { groups: 'none', emptyAtStart: true, emptyAfterMatch, emptyAtEnd: true } as const;
  return { emptyAfterMatch, unit: 'character', split: { ...between, ...split }, ...more };
}

const RUBY = calls(true, { groups: 'matched', emptyAtStart: false, emptyAfterMatch: false, dropsTrailing: true });
const LIKE_SED = calls(false, { isAbsent: true });

const CALLS: Partial<Record<EngineName, Calls>> = {
  ruby: RUBY,
  cruby: RUBY,
  oniguruma: calls(true, { isAbsent: true }),
  js: calls(
    true,
    { groups: 'all', emptyAtStart: false, emptyAfterMatch: false, emptyAtEnd: false },
    { stickyFlag: 'y' },
  ),
  python: calls(true, { groups: 'all' }, { retries: true }),
  pcre2: calls(true, { isAbsent: true }, { retries: true, stickyFlag: 'A' }),
  java: calls(true, { emptyAtStart: false, dropsTrailing: true }, { unit: 'codeUnit' }),
  icu: calls(true, { isAbsent: true }),
  dotnet: calls(true, { groups: 'matched' }),
  go: calls(false, { emptyAtStart: false, emptyAtEnd: false }, { slices: true }),
  rust: calls(false, {}),
  fancy: calls(false, {}),
  'rust-bytes': calls(false, {}, { unit: 'byte' }),
  postgres: calls(true, { emptyAtStart: false, emptyAfterMatch: false, emptyAtEnd: false }),
  re2: LIKE_SED,
  glibc: LIKE_SED,
  musl: LIKE_SED,
  bre: LIKE_SED,
  'bre-musl': LIKE_SED,
  macos: LIKE_SED,
  'bre-macos': LIKE_SED,
};

/** Nothing for an engine that is only ever asked for the first match. */
export const callsOf = (engine: EngineName): Calls | undefined => CALLS[engine];

/** The pieces that a `split` with these rules makes of all the matches. */
export function piecesOf(subject: string, matches: readonly Match[], rules: SplitRules): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  for (const { span, groups } of matches) {
    const isIgnored =
      (span[1] === 0 && !rules.emptyAtStart) ||
      (span[1] === start && start > 0 && !rules.emptyAfterMatch) ||
      (span[0] === subject.length && !rules.emptyAtEnd);
    if (isIgnored) continue;
    const kept = rules.groups === 'none' ? [] : groups.filter((group) => group !== null || rules.groups === 'all');
    pieces.push(subject.slice(start, span[0]), ...kept);
    start = span[1];
  }
  return [...pieces, subject.slice(start)];
}
