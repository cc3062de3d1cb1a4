import { MAX_CODE_POINT } from '../../pattern/char-set.js';
import type { Pattern } from '../../pattern/tree.js';
import { Ctype } from '../../syntax/posix/ctype.js';
import { type Escape, GNU_ESCAPES, type Libc } from '../../syntax/posix/libc.js';
import { readEre } from '../../syntax/posix/read.js';
import { muslBehaviour } from './behaviour.js';
import { PACKED_CTYPE } from './ctype.generated.js';
import { otherCasing } from './ignore-case.js';

const ctype = new Ctype(PACKED_CTYPE);

const CONTROLS = { t: 0x09, n: 0x0a, r: 0x0d, f: 0x0c, a: 0x07, e: 0x1b };

const MUSL: Libc = {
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
  interval: /\{(\d+)(?:(,)(\d*))?\}/y,
  maxCount: 255,
  repeatsAssertions: true,
  negatedEscapesSkipNewline: true,
  bracket: { collates: false, maxRangeEnd: MAX_CODE_POINT, laterRangeFromHyphen: true, maxNegatedClasses: 64 },
  rules: {
    preference: 'longest',
    emptyRound: 'posix',
    resetsCaptures: true,
    unsetBackreference: 'fails',
    unit: 'codePoint',
  },
  behaviour: muslBehaviour,
};

export function readMusl(source: string, flags: string): Pattern {
  return readEre(MUSL, source, flags);
}
