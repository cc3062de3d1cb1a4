// Under REG_ICASE musl gives each character one other case at most, and leaves the subject as it is.
import { CharSet } from '../../pattern/char-set.js';
import { exactCase, remembering } from '../../syntax/posix/case-rule.js';
import type { Ctype } from '../../syntax/posix/ctype.js';
import type { CaseRule } from '../../syntax/posix/libc.js';

export function otherCasing(ctype: Ctype): CaseRule {
  const { seen, named } = exactCase(ctype);
  // A title-case letter such as U+01C5 is neither of its two cases, and so does not match itself.
  const literal = (point: number): CharSet => CharSet.of(ctype.toUpper.of(point), ctype.toLower.of(point));
  const otherCase = (point: number): number =>
    ctype.toUpper.of(point) === point ? ctype.toLower.of(point) : ctype.toUpper.of(point);
  return {
    seen,
    literal,
    escaped: literal,
    range: remembering((first, last) => {
      const inRange = (point: number): boolean => first <= point && point <= last;
      const cased = ctype.toUpper.changed(inRange).union(ctype.toLower.changed(inRange));
      return CharSet.range(first, last).union(CharSet.of(...Array.from(cased.codePoints(), otherCase)));
    }),
    named: remembering((name) => ctype.toUpper.preimage(named(name)).union(ctype.toLower.preimage(named(name)))),
  };
}
