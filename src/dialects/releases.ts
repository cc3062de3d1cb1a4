// A dialect at one release, or across all that are supported.
//
//   atRelease(python, '3.8')          // rejects (?>…), and is run by its model where the installed Python would not
//   acrossReleases(python, 'all')     // what the writer is held to: no (?>…), no \z, and the same on every machine

import { isAtLeast } from '../engines/runtime/version.js';
import type { PatternText } from '../pattern/settings.js';
import { type Change, membersOf, type ReleaseLine, type Target, vary } from '../syntax/dialect.js';
import { contested, isIn, isInstalled, shown, trace } from '../syntax/releases.js';
import type { Syntax } from '../syntax/spellings.js';

/** Nothing unless `given` is one of the target's releases. One newer than all that rxport knows is read as the newest. */
export function atRelease<Name extends string>(target: Target<Name>, given: string): Target<Name> | undefined {
  const line = target.releases;
  const match = line?.form.exec(given === 'es6' ? 'es2015' : given);
  if (!line || !match) return undefined;
  const release = match[1] ?? match[0];
  if (!isAtLeast(release.replace('es', ''), (line.earliest ?? line.oldest).replace('es', ''))) return undefined;
  const lacked = lackedBy(line, release);
  return vary(target, `@${release}`, ({ title, syntax, running }) => ({
    release,
    title: `${title === line.title ? title : `${title} on ${line.title}`} ${shown(line, release)}`,
    syntax: without(syntax, lacked),
    running: lacked.find(({ runningBefore }) => runningBefore)?.runningBefore ?? running,
  }));
}

/** A target with no release named, as it is read for writing. */
export function acrossReleases<Name extends string>(target: Target<Name>, across: 'all' | 'newest'): Target<Name> {
  const linesOf = (each: Target): ReleaseLine[] =>
    membersOf(each).flatMap(({ releases, release }) => (releases && !release ? releases : []));
  if (target.across || linesOf(target).length === 0) return target;
  return vary(target, `across ${across}`, (each) => {
    const lacked = across === 'all' ? linesOf(each).flatMap((line) => lackedBy(line, line.oldest)) : [];
    return { across, syntax: without(each.syntax, lacked), unbound: each };
  });
}

function lackedBy(line: ReleaseLine, release: string): Change[] {
  return Object.values(line.changes).filter((change) => !isIn(line, release, change));
}

function without(syntax: Syntax, lacked: readonly Change[]): Syntax {
  let less = syntax;
  for (const change of lacked) if (change.without) less = { ...less, ...change.without(less) };
  return less;
}

/** A change that `text` rests on, and on whose other side the engine at hand is. That engine is then no judge of it. */
export function unrunnable(target: Target, { pattern, flags }: PatternText): Change | undefined {
  if (!target.releases || !(target.release ?? target.across === 'newest')) return undefined;
  const [, uses] = trace(target, pattern, flags);
  return uses.find(({ change, has }) => has !== 'either' && has !== isInstalled(change))?.change;
}

/** Whether no change stands between the two, as far as `text` goes. With no release named, both are the user's own. */
export function inOneRelease(a: Target, b: Target, { pattern, flags }: PatternText): boolean {
  if (a.releases === b.releases && a.release === b.release) return true;
  const [first, second] = [a, b].map((each) => trace(each, pattern, flags)[1].map(({ has }) => has));
  return first.join() === second.join();
}

/** Such as "PCRE2 10.40 and later", for a text that the oldest supported release lacks something for. */
export function neededRelease(target: Target, { pattern, flags }: PatternText): string | undefined {
  const needs = membersOf(target).flatMap((member) => {
    const changes = contested(member, trace(member, pattern, flags)[1]).map(({ change }) => change);
    const latest = changes.find((change) => changes.every((other) => isIn(change.line, change.since, other)));
    return latest ? `${latest.line.title} ${shown(latest.line, latest.since)} and later` : [];
  });
  return needs.join(', ') || undefined;
}
