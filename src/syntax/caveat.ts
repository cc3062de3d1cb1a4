import type { CharSet } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import type { Compare } from '../pattern/settings.js';
import type { Caveat } from '../pattern/tree.js';

export function engineCaveat(message: string, span: Span, characters: CharSet, level: Compare = 'match'): Caveat {
  return { code: 'engine-quirk', message, span, characters, level };
}
