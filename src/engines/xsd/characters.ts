import { CharSet } from '../../pattern/char-set.js';

export const NOT_IN_XML = CharSet.range(0, 0x1f).minus(CharSet.fromText('\t\n\r')).union(CharSet.of(0xfffe, 0xffff));
