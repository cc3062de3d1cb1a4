// Releases as data. A `Change` is one thing that an engine's releases disagree on, and a reader asks about it where it
// meets the construct. Who answers depends on the target: the release that was named, the one that is installed, or
// all that are supported, when rxport writes.
//
//   requires(PYTHON.changes.atomic, span)   // throws for python@3.8, and adds a note for plain python

import { isAtLeast } from '../engines/runtime/version.js';
import { ASCII, CharSet } from '../pattern/char-set.js';
import { PatternError, RxportError } from '../pattern/errors.js';
import type { Finding, Span } from '../pattern/finding.js';
import { Memo } from '../pattern/memo.js';
import type { Caveat, Pattern } from '../pattern/tree.js';
import { commonlyAssigned, type UnicodeProperty, unicodeProperty } from '../pattern/unicode/properties.js';
import type { Change, ReleaseLine, Target } from './dialect.js';

/** A reader's question, with `either` where the releases in play disagree and the reading allows for both. */
export interface Use {
  change: Change;
  span: Span;
  has: boolean | 'either';
}

interface Frame {
  target: Target;
  uses: Use[];
  caveats: Caveat[];
  /** Answered the other way, to learn what other releases do. */
  flipped?: Change;
}

let frame: Frame | undefined;

/** The first release of `line` with the change. */
export function sinceIn(line: ReleaseLine, { since, elsewhere }: Change): string {
  return elsewhere?.[line.name] ?? since;
}

export function isIn(line: ReleaseLine, release: string, change: Change): boolean {
  return isAtLeast(release.replace('es', ''), sinceIn(line, change).replace('es', ''));
}

/** The oldest and the newest release that a reading must hold for. */
function rangeOf(line: ReleaseLine, target?: Target): readonly string[] {
  if (target?.across && !target.release) return [line.oldest, line.newest];
  const release = target?.release ?? line.installed?.();
  return release ? [release, release] : (line.assumed ?? [line.newest, line.newest]);
}

/** Whether the engine that runs here has the change. */
export function isInstalled(change: Change): boolean {
  return isIn(change.line, rangeOf(change.line)[0], change);
}

function ask(change: Change, span: Span): Use['has'] {
  const { target, uses, flipped } = frame ?? {};
  const line = target?.releases ?? change.line;
  const [inOldest, inNewest] = rangeOf(line, target).map((release) => isIn(line, release, change));
  let has: Use['has'] = inNewest;
  if (inOldest !== inNewest) {
    if (change.kind === 'changed') has = 'either';
    else if (target?.across === 'all' && change.kind !== 'removed') has = change.kind === 'fixed' && 'either';
  }
  if (change === flipped) has = !has;
  uses?.push({ change, span, has });
  return has;
}

/** For syntax that was added or removed: throws where it is not there. */
export function requires(change: Change, span: Span): true {
  if (ask(change, span) === (change.kind === 'added')) return true;
  const line = frame?.target.releases ?? change.line;
  throw new PatternError(describe(line, change), span);
}

/** Whether to read the text the newer way. Where both ways are in play, nothing is promised on `characters`. */
export function has(change: Change, span: Span, characters?: CharSet): boolean {
  const answer = ask(change, span);
  if (answer === 'either' && characters && !characters.isEmpty) {
    const message = `${describe(change.line, change)}; name a release, as in ${change.line.name}@${change.since}`;
    const except = !characters.overlaps(ASCII) && { except: characters };
    frame?.caveats.push({ code: 'engine-version', message, span, characters, level: 'match', ...except });
  }
  return answer !== false;
}

/** For a fault of older releases, which gets a caveat of its own. */
export function mayLack(change: Change, span: Span): boolean {
  return ask(change, span) !== true;
}

const unicodeChanges = (line: ReleaseLine): Change[] => Object.values(line.changes).filter(({ unicode }) => unicode);
const assignedIn = (version: string): CharSet => unicodeProperty(`age=${version}`).set;

/** A release knows only the scripts and blocks of its own Unicode version. */
export function requiresUnicode(line: ReleaseLine, { key }: UnicodeProperty, span: Span): void {
  if (!/^(?:scx?|blk|age)=/.test(key) || !line.unicode) return;
  const { set } = unicodeProperty(key.replace('scx=', 'sc='));
  const isKnownIn = (version: string): boolean =>
    key.startsWith('age=') ? isAtLeast(version, key.slice(4)) : set.overlaps(assignedIn(version));
  const change = !isKnownIn(line.unicode) && unicodeChanges(line).find(({ unicode = '' }) => isKnownIn(unicode));
  if (change) requires(change, span);
}

export function shown({ name }: ReleaseLine, release: string): string {
  return name === 'js' ? release.toUpperCase() : release;
}

export function describe(line: ReleaseLine, change: Change): string {
  const since = shown(line, sinceIn(line, change));
  const others = Object.entries(line === change.line ? (change.elsewhere ?? {}) : {});
  const also = others.map(([name, release]) => `${name}@${release}`).join(', ');
  if (change.kind === 'added') return `${line.title} has ${change.what} only from ${since} on${also && ` (${also})`}`;
  return `from ${line.title} ${since} on, ${change.what}`;
}

/** `target`'s reading, with the changes that it rests on. */
export function trace(target: Target, source: string, flags: string, flipped?: Change): [Pattern | RxportError, Use[]] {
  const [outer, line] = [frame, target.releases];
  frame = { target, uses: [], caveats: [], flipped };
  const { uses, caveats } = frame;
  try {
    const letters = flags + ((target.release && target.host?.flagsOn) || '');
    for (const change of letters && line ? Object.values(line.changes) : [])
      if (change.flag && letters.includes(change.flag)) requires(change, [0, source.length]);
    const pattern = target.read(source, flags);
    return [line ? completed(pattern, line, target, uses, caveats) : pattern, uses];
  } catch (error) {
    if (error instanceof RxportError) return [error, uses];
    throw error;
  } finally {
    frame = outer;
  }
}

/** Throws a `PatternError` for what the target's releases reject. */
export function readAs(target: Target, source: string, flags: string): Pattern {
  const [reading] = trace(target, source, flags);
  if (reading instanceof Error) throw reading;
  return reading;
}

/** The first use of each change that the supported releases disagree on. */
export function contested({ releases: line, release }: Target, uses: readonly Use[]): Use[] {
  const seen = new Set<Change>();
  if (!line || release) return [];
  return uses.filter(({ change }) => !seen.has(change) && seen.add(change) && !isIn(line, line.oldest, change));
}

/** Kept beside the notes, since a finding goes into JSON as it is. */
const changesNoted = new WeakMap<Finding, { line: ReleaseLine; change: Change }>();

export function isNoteOn(finding: Finding, line: ReleaseLine, change: Change): boolean {
  const noted = changesNoted.get(finding);
  return noted?.line === line && noted.change === change;
}

function completed(pattern: Pattern, line: ReleaseLine, target: Target, uses: Use[], caveats: Caveat[]): Pattern {
  const notes = contested(target, uses).map(({ change, span }) => {
    const note: Finding = { code: 'engine-version', severity: 'note', message: describe(line, change), span };
    changesNoted.set(note, { line, change });
    return note;
  });
  const drift = pattern.drift.isEmpty || target.across === 'newest' ? CharSet.empty : olderDrift(line, target);
  if (drift.isEmpty && uses.length === 0) return pattern;
  return {
    ...pattern,
    drift: pattern.drift.union(drift),
    caveats: [...pattern.caveats, ...caveats],
    findings: [...pattern.findings, ...notes],
  };
}

/** Characters of Unicode 6.2 whose category, case or script changed by version 11. */
const RECLASSIFIED = CharSet.fromRanges(
  `953-954 1063-109b 10d0-10ff 135f 13a0-13f4 166d 180e 1885-1886 19b0-19c9 1a1b 1bac-1bad 1c36 1cf2-1cf3 2308-230b a802
  a80b a92e a9bd a9cf aa7b fd3e-fd3f fdfd 16f8f-16f92 1f130-1f189`
    .split(/\s+/)
    .map((range) => {
      const [first, last = first] = range.split('-').map((digits) => Number.parseInt(digits, 16));
      return [first, last];
    }),
);
const drifts = new Memo<string, CharSet>(10);

/** What all other engines' tables agree on, and those of an old release do not. By default, of the installed one. */
export function olderDrift(line?: ReleaseLine, target?: Target): CharSet {
  if (!line?.unicode || isAtLeast(line.unicode, '12.1')) return CharSet.empty;
  const [oldest] = rangeOf(line, target);
  const version = unicodeChanges(line).findLast((change) => isIn(line, oldest, change))?.unicode ?? line.unicode;
  if (isAtLeast(version, '12.1')) return CharSet.empty;
  const reclassified = isAtLeast(version, '11') ? CharSet.empty : RECLASSIFIED;
  return drifts.get(version, () => commonlyAssigned().minus(assignedIn(version)).union(reclassified));
}
