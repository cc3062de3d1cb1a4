import { withEvidence } from '../../compare/modelled.js';
import { sourceNames } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { conclude } from './conclusion.js';
import { expectationOf } from './expectation.js';
import { observe } from './observation.js';
import { type EquivRequest, sidesOf } from './request.js';
import type { EquivResult } from './result.js';

/** Says how the inputs that two patterns match lie to each other. `compare` is `match` unless given. */
export async function equiv(request: EquivRequest): Promise<EquivResult> {
  return withCallLimit(() => compareSides(request));
}

async function compareSides(request: EquivRequest): Promise<EquivResult> {
  const sources = sidesOf(request);
  const expected = expectationOf(sources[0], sources[1]);
  const observed = await observe(sources[0], sources[1], expected);
  const [a, b] = sources.map(({ dialect, pattern }) => ({
    pattern: pattern.source,
    flags: pattern.flags,
    ...sourceNames(dialect),
  }));
  const result = { a, b, compare: sources[0].settings.compare, ...conclude(sources, expected, observed) };
  return withEvidence(
    result,
    sources.map(({ dialect }) => dialect),
  );
}
