import type { Source } from '../../compare/source.js';
import { DIALECTS, type Dialect, type DialectOrProfile, dialectNamed, lacksBytes } from '../../dialects/registry.js';
import { byteString } from '../../engines/bytes.js';
import { LimitError, UsageError } from '../../pattern/errors.js';
import { LIMITS } from '../../pattern/limits.js';
import type { HostRequest } from '../../pattern/settings.js';
import {
  asksForBytes,
  asRequested,
  type CommonRequest,
  sourceOf,
  targetOf,
  text,
  texts,
  usualTargets,
} from '../request.js';
import type { TargetResult } from './result.js';

export interface CheckRequest extends CommonRequest, HostRequest {
  /** `all` stands for every dialect but the source. */
  to?: (DialectOrProfile | 'all')[];
  /** Tried on the engines besides the generated inputs. With the alphabet `bytes`, a string gives its UTF-8. */
  inputs?: (string | Uint8Array)[];
  /** `false` leaves out each target's translation and alternatives, whose search is most of a check's time. */
  translations?: boolean;
  /** `false` leaves out the alternatives. */
  alternatives?: boolean;
  /** A verdict that a model or a stand-in would give is `unknown`. */
  strict?: boolean;
  /** Called with the verdicts, before the search for what to write. */
  onVerdicts?(results: TargetResult[]): void;
}

export interface CheckPlan {
  source: Source;
  targets: Dialect[];
  inputs: string[];
  strict?: boolean;
}

export function planOf(request: CheckRequest): CheckPlan {
  const source = sourceOf(request);
  const targets = namedTargets(request, source.dialect).map((dialect) => targetOf(request, dialect));
  return { source, targets, inputs: inputsOf(request), strict: request.strict };
}

function namedTargets(request: CheckRequest, from: Dialect): Dialect[] {
  const { to } = request;
  if (to === undefined) return usualTargets(request, from);
  const fits = (each: Dialect): boolean =>
    asRequested(request, each) !== from && !lacksBytes(asRequested(request, each));
  const targets = texts('to', typeof to === 'string' ? [to] : to).flatMap((name) =>
    isAll(name) ? Object.values(DIALECTS).filter(fits) : dialectNamed(name),
  );
  if (targets.length === 0) throw new UsageError('to names no dialect');
  return targets;
}

function inputsOf(request: CheckRequest): string[] {
  const given: unknown = request.inputs ?? [];
  const inputs =
    asksForBytes(request) && Array.isArray(given)
      ? given.map((input) => byteString(input instanceof Uint8Array ? input : text('each of inputs', input)))
      : texts('inputs', given);
  if (inputs.some((input) => input.length > LIMITS.subjectLength)) {
    throw new LimitError(`an input is longer than the limit of ${LIMITS.subjectLength} characters`);
  }
  return inputs;
}

export function asksForAll({ to }: CheckRequest): boolean {
  return [to ?? []].flat().some(isAll);
}

function isAll(name: string): boolean {
  return name.trim().toLowerCase() === 'all';
}
