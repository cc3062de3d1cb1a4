import type { Pattern } from '../../pattern/tree.js';
import { Ctype } from '../../syntax/posix/ctype.js';
import { type Escape, GNU_ESCAPES, type Libc } from '../../syntax/posix/libc.js';
import { readEre } from '../../syntax/posix/read.js';
import { glibcBehaviour } from './behaviour.js';
import { PACKED_CTYPE } from './ctype.generated.js';
import { upperCasing } from './ignore-case.js';

const ctype = new Ctype(PACKED_CTYPE);

const GLIBC: Libc = {
  name: 'glibc',
  ctype,
  ignoreCase: upperCasing(ctype),
  escapes: new Map<string, Escape>([
    ...GNU_ESCAPES,
    ['`', { kind: 'anchor', anchor: 'textStart' }],
    ["'", { kind: 'anchor', anchor: 'textEnd' }],
    ...Array.from('123456789', (digit) => [digit, { kind: 'backreference' }] as const),
  ]),
  // It reads a count token by token, and `\0` and `\,` are the tokens `0` and `,`.
  interval: /\{(?!\})((?:\d|\\0)*)(?:(\\?,)((?:\d|\\0)*))?\}/y,
  maxCount: 32767,
  repeatsAssertions: false,
  negatedEscapesSkipNewline: false,
  bracket: { collates: true, maxRangeEnd: 0x7f, laterRangeFromHyphen: false, maxNegatedClasses: Infinity },
  rules: {
    preference: 'longest',
    emptyRound: 'posix',
    resetsCaptures: false,
    unsetBackreference: 'fails',
    unit: 'codePoint',
  },
  behaviour: glibcBehaviour,
};

export function readGlibc(source: string, flags: string): Pattern {
  return readEre(GLIBC, source, flags);
}
