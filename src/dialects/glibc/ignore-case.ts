// Under REG_ICASE glibc puts the pattern and the subject in upper case, and then matches them as they are.
import { CharSet } from '../../pattern/char-set.js';
import type { Caveat } from '../../pattern/tree.js';
import { contains } from '../../pattern/walk.js';
import { engineQuirk } from '../../syntax/caveat.js';
import { remembering } from '../../syntax/posix/case-rule.js';
import type { Ctype } from '../../syntax/posix/ctype.js';
import type { CaseRule, Parsed } from '../../syntax/posix/libc.js';

export function upperCasing(ctype: Ctype): CaseRule {
  const seen = (point: number): number => ctype.toUpper.of(point);
  const range = remembering((first: number, last: number) => ctype.toUpper.preimage(CharSet.range(first, last)));
  const literal = (point: number): CharSet => range(seen(point), seen(point));
  return {
    seen,
    range,
    literal,
    // An ASCII letter behind a backslash keeps its case, so `\d` matches neither `d` nor `D`.
    escaped: (point) => (point > 0x7f ? literal(point) : range(point, point)),
    named: remembering((name) => {
      if (name === 'word') return ctype.toUpper.preimage(ctype.word);
      return ctype.toUpper.preimage(ctype.members(name === 'lower' || name === 'upper' ? 'alpha' : name));
    }),
  };
}

let growing: CharSet | undefined;
let shrinking: CharSet | undefined;

function utf8Length(point: number): number {
  return 1 + Number(point > 0x7f) + Number(point > 0x7ff) + Number(point > 0xffff);
}

/** glibc loses its place in a subject that changes its length in bytes on the way to upper case. */
export function resizedCharacterQuirks({ source, root, ctype, caseless }: Parsed): Caveat[] {
  if (!caseless) return [];
  growing ??= ctype.toUpper.changed((from, to) => utf8Length(from) < utf8Length(to));
  shrinking ??= ctype.toUpper.changed((from, to) => utf8Length(from) > utf8Length(to));
  // A letter that shrinks only misleads a word boundary: `\>` matches between the bytes of `ſ`.
  const resized = contains(root, ({ type }) => type === 'boundary') ? growing.union(shrinking) : growing;
  const message =
    'when it ignores case, glibc may go wrong after a letter whose upper case has another length in UTF-8';
  return [engineQuirk(message, [0, source.length], resized)];
}
