import { ASCII, CharSet, MAX_CODE_POINT } from '../../pattern/char-set.js';
import type { Pattern } from '../../pattern/tree.js';
import { usualRules } from '../../syntax/dialect.js';
import { type CaseRule, Ctype, exactCase, remembering } from '../../syntax/posix/ctype.js';
import { type Escape, GNU_ESCAPES, type Libc } from '../../syntax/posix/libc.js';
import { readPosix } from '../../syntax/posix/read.js';
import { muslBehaviour } from './behaviour.js';
import { PACKED_CTYPE } from './ctype.generated.js';

const ctype = new Ctype(PACKED_CTYPE);

const CONTROLS = { t: 0x09, n: 0x0a, r: 0x0d, f: 0x0c, a: 0x07, e: 0x1b };

export const MUSL: Libc = {
  name: 'musl',
  ctype,
  ignoreCase: otherCasing(ctype),
  escapes: new Map<string, Escape>([
    ...GNU_ESCAPES,
    ['d', { kind: 'class', name: 'digit', negated: false }],
    ['D', { kind: 'class', name: 'digit', negated: true }],
    ['x', { kind: 'hex' }],
    ...Object.entries(CONTROLS).map(([letter, point]) => [letter, { kind: 'character', point }] as const),
  ]),
  interval: /(\d+)(?:(,)(\d*))?/y,
  maxCount: 255,
  repeatsAssertions: true,
  stacksRepeats: true,
  negatedEscapesSkipNewline: true,
  bracket: { collates: false, maxRangeEnd: MAX_CODE_POINT, laterRangeFromHyphen: true, maxNegatedClasses: 64 },
  rules: { ...usualRules('posix'), preference: 'longest', resetsCaptures: true },
  behaviour: muslBehaviour,
};

const ascii = new Ctype(PACKED_CTYPE, ASCII);

const asciiCasing = otherCasing(ascii);
/** In the locale C a high byte is the wide character U+DF80 or above. */
const BELOW_HIGH_BYTES = 0xdf7f;

export const MUSL_IN_LOCALE_C: Libc = {
  ...MUSL,
  bytes: true,
  ctype: ascii,
  ignoreCase: {
    ...asciiCasing,
    // A range that ends in a high byte passes over letters such as ı, whose other case is ASCII.
    range: (first, last) => {
      const passed = first < 0x80 && last >= 0x80 && MUSL.ignoreCase.range(0x80, BELOW_HIGH_BYTES).intersect(ASCII);
      return asciiCasing.range(first, last).union(passed || CharSet.empty);
    },
  },
};

export function readMusl(source: string, flags: string): Pattern {
  return readPosix(MUSL, source, flags);
}

/** Under REG_ICASE musl gives each character one other case at most, and leaves the subject as it is. */
function otherCasing(ctype: Ctype): CaseRule {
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
