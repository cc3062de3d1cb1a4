import { CharSet } from '../pattern/char-set.js';
import type { Span } from '../pattern/finding.js';
import type { Compare } from '../pattern/settings.js';
import type { Caveat } from '../pattern/tree.js';

/** A span, or what stands in the source and so has one. */
export type Place = Span | { span?: Span };

export function engineCaveat(message: string, at: Place, characters = CharSet.all, level: Compare = 'match'): Caveat {
  return { code: 'engine-quirk', message, span: Array.isArray(at) ? at : (at.span as Span), characters, level };
}
