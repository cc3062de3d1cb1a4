import { ASCII, CharSet } from '../../pattern/char-set.js';
import type { Pattern } from '../../pattern/tree.js';
import { usualRules } from '../../syntax/dialect.js';
import { type CaseRule, Ctype, remembering } from '../../syntax/posix/ctype.js';
import { BACKREFERENCES, type Escape, GNU_ESCAPES, type Libc } from '../../syntax/posix/libc.js';
import { readPosix } from '../../syntax/posix/read.js';
import { glibcBehaviour } from './behaviour.js';
import { PACKED_CTYPE } from './ctype.generated.js';

const ctype = new Ctype(PACKED_CTYPE);

export const GLIBC: Libc = {
  name: 'glibc',
  ctype,
  ignoreCase: upperCasing(ctype),
  escapes: new Map<string, Escape>([
    ...GNU_ESCAPES,
    ['`', { kind: 'anchor', anchor: 'textStart' }],
    ["'", { kind: 'anchor', anchor: 'textEnd' }],
    ...BACKREFERENCES,
  ]),
  // It reads a count token by token, and `\0` and `\,` are the tokens `0` and `,`.
  interval: /((?:\d|\\0)*)(?:(\\?,)((?:\d|\\0)*))?/y,
  maxCount: 32767,
  repeatsAssertions: false,
  stacksRepeats: false,
  negatedEscapesSkipNewline: false,
  bracket: { collates: true, maxRangeEnd: 0x7f, laterRangeFromHyphen: false, maxNegatedClasses: Infinity },
  rules: { ...usualRules('posix'), preference: 'longest' },
  behaviour: glibcBehaviour,
};

const ascii = new Ctype(PACKED_CTYPE, ASCII);

export const GLIBC_IN_LOCALE_C: Libc = {
  ...GLIBC,
  bytes: true,
  ctype: ascii,
  ignoreCase: upperCasing(ascii),
  bracket: { ...GLIBC.bracket, maxRangeEnd: 0xff },
};

export function readGlibc(source: string, flags: string): Pattern {
  return readPosix(GLIBC, source, flags);
}

/** Under REG_ICASE glibc puts the pattern and the subject in upper case, and then matches them as they are. */
function upperCasing(ctype: Ctype): CaseRule {
  const seen = (point: number): number => ctype.toUpper.of(point);
  const range = remembering((first: number, last: number) => ctype.toUpper.preimage(CharSet.range(first, last)));
  const literal = (point: number): CharSet => range(seen(point), seen(point));
  return {
    seen,
    range,
    literal,
    // An ASCII letter behind a backslash keeps its case, so `\d` matches neither `d` nor `D`.
    escaped: (point) => (point > 0x7f ? literal(point) : range(point, point)),
    named: remembering((name) =>
      ctype.toUpper.preimage(ctype.members(name === 'lower' || name === 'upper' ? 'alpha' : name)),
    ),
  };
}
