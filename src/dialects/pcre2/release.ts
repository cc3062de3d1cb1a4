// PCRE2 changed its syntax several times after 10.42. A pattern is read as the host's release reads it.
import { isAtLeast, runtimeVersion } from '../../engines/runtime/version.js';
import { CharSet } from '../../pattern/char-set.js';
import type { Scanner } from '../../syntax/perl/scanner.js';

/** With no library to ask, a current one is assumed. */
export function isSince(release: string): boolean {
  return isAtLeast(runtimeVersion('pcre2') ?? release, release);
}

/** For a fault of older releases, which cannot be ruled out with no library to ask. */
export function mayBeBefore(release: string): boolean {
  return !isAtLeast(runtimeVersion('pcre2') ?? '10', release);
}

/** For syntax that older releases reject. `what` completes "PCRE2 has …". */
export function hasSince(release: string, what: string, scanner: Scanner, start: number): true {
  if (!isSince(release)) scanner.fail(`PCRE2 has ${what} only from ${release} on`, start);
  scanner.noteRelease(`PCRE2 has ${what} only from ${release} on`, start);
  return true;
}

/** For text that older releases read another way, as far as `characters` go. `how` completes "from 10.43 on, …". */
export function changedIn(
  release: string,
  how: string,
  scanner: Scanner,
  start: number,
  characters = CharSet.all,
): boolean {
  const message = `from PCRE2 ${release} on, ${how}`;
  if (runtimeVersion('pcre2') === undefined) scanner.caveat(message, start, characters);
  else scanner.noteRelease(message, start);
  return isSince(release);
}
