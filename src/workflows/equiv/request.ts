import { underOneMode } from '../../compare/hosts.js';
import type { Source } from '../../compare/source.js';
import type { DialectOrProfile } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import { startsAnywhere } from '../../pattern/settings.js';
import { type CommonRequest, sourceOf } from '../request.js';
import { SIDES } from './result.js';

export interface EquivSide {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
  from?: DialectOrProfile;
}

export interface EquivRequest extends Omit<CommonRequest, keyof EquivSide> {
  a: EquivSide | string;
  b: EquivSide | string;
  /** For a side that names no dialect of its own. */
  from?: DialectOrProfile;
  /** For a side that has no flags of its own. */
  flags?: string;
}

export function sidesOf(request: EquivRequest): Source[] {
  const [a, b] = SIDES.map((name) => {
    const given = request?.[name];
    const side = typeof given === 'string' ? { pattern: given } : given;
    if (typeof side !== 'object' || side === null)
      throw new UsageError(`${name} must be a pattern, or an object with one`);
    const { pattern, from = request.from ?? 'ruby', flags = request.flags } = side as EquivSide;
    return sourceOf({
      ...request,
      compare: request.compare ?? (request.mode && startsAnywhere(request.mode) ? 'span' : 'match'),
      pattern,
      from,
      flags,
    });
  });
  return underOneMode(a, b);
}
