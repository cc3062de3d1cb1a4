import type { DialectName } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { UsageError } from '../../pattern/errors.js';
import { sourceOf } from '../request.js';
import type { CommonRequest } from '../types.js';
import { conclude } from './conclusion.js';
import { expectationOf } from './expectation.js';
import { observe } from './observation.js';
import { type EquivResult, SIDES } from './result.js';

export type { EquivFinding, EquivResult, EquivWitness, SetRelation } from './result.js';

export interface EquivSide {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
  from?: DialectName;
}

export interface EquivRequest extends Omit<CommonRequest, keyof EquivSide> {
  a: EquivSide | string;
  b: EquivSide | string;
  /** For a side that names no dialect of its own. */
  from?: DialectName;
  /** For a side that has no flags of its own. */
  flags?: string;
}

/** Says how the inputs that two patterns match lie to each other. `compare` is `match` unless given. */
export async function equiv(request: EquivRequest): Promise<EquivResult> {
  return withCallLimit(() => compareSides(request));
}

async function compareSides(request: EquivRequest): Promise<EquivResult> {
  const sources = SIDES.map((name) => {
    const given = request?.[name];
    const side = typeof given === 'string' ? { pattern: given } : given;
    if (typeof side !== 'object' || side === null)
      throw new UsageError(`${name} must be a pattern, or an object with one`);
    const { pattern, from = request.from ?? 'ruby', flags = request.flags } = side as EquivSide;
    return sourceOf({ ...request, compare: request.compare ?? 'match', pattern, from, flags });
  });
  const expected = expectationOf(sources[0], sources[1]);
  const observed = await observe(sources[0], sources[1], expected);
  const [a, b] = sources.map(({ dialect, pattern }) => ({
    pattern: pattern.source,
    flags: pattern.flags,
    from: dialect.name,
  }));
  return { a, b, compare: sources[0].settings.compare, ...conclude(sources, expected, observed) };
}
