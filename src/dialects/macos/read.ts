// Apple's regcomp, a fork of TRE, as Libc-1725 has it. `\d` is the letter d unless the caller sets REG_ENHANCED.
import { ASCII, CharSet, MAX_CODE_POINT } from '../../pattern/char-set.js';
import type { Reader } from '../../syntax/dialect.js';
import { BACKREFERENCES, type Libc } from '../../syntax/posix/libc.js';
import { readPosix } from '../../syntax/posix/read.js';
import { MUSL, MUSL_IN_LOCALE_C } from '../musl/read.js';
import { appleBehaviour } from './behaviour.js';
import { AppleParser } from './parser.js';

export interface AppleOptions {
  /** Without REG_EXTENDED. */
  basic?: boolean;
  /** With REG_ENHANCED. */
  enhanced?: boolean;
  /** In the locale C. */
  bytes?: boolean;
}

/** The tables are those of ASCII. Where a character beyond it would ask the locale's, a caveat says so. */
const { ctype, ignoreCase } = MUSL_IN_LOCALE_C;

export function appleReader({ basic, enhanced, bytes }: AppleOptions): Reader {
  const libc: Libc = {
    ...MUSL,
    name: 'macOS',
    basic,
    bytes,
    lacksGnuOperators: !enhanced,
    braces: 'beforeDigit',
    ctype,
    ignoreCase: {
      ...ignoreCase,
      escaped: CharSet.of,
      range: (first, last) =>
        CharSet.range(first, last).union(ignoreCase.range(first, Math.min(last, 0x7f)).intersect(ASCII)),
    },
    escapes: new Map([...(enhanced ? MUSL.escapes : []), ...(enhanced || basic ? BACKREFERENCES : [])]),
    repeatsAssertions: false,
    bracket: { collates: true, maxRangeEnd: MAX_CODE_POINT, laterRangeFromHyphen: false, maxNegatedClasses: Infinity },
    rules: { ...MUSL.rules, standardGroups: true },
    behaviour: appleBehaviour,
  };
  return (source, flags) => readPosix(libc, source, flags, AppleParser);
}
