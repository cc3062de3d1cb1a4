// Under REG_ICASE glibc puts the pattern and the subject in upper case, and then matches them as they are.
import { CharSet } from '../../pattern/char-set.js';
import { remembering } from '../ere/case-rule.js';
import type { Ctype } from '../ere/ctype.js';
import type { CaseRule } from '../ere/libc.js';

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
