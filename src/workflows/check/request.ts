import {
  DIALECTS,
  type Dialect,
  type DialectOrProfile,
  defaultTargets,
  dialectNamed,
} from '../../dialects/registry.js';
import { LimitError, UsageError } from '../../pattern/errors.js';
import { LIMITS } from '../../pattern/limits.js';
import { type CommonRequest, type HostRequest, targetOf, texts } from '../request.js';

export interface CheckRequest extends CommonRequest, HostRequest {
  /** `all` stands for every dialect but the source. */
  to?: (DialectOrProfile | 'all')[];
  /** Tried on the engines besides the generated inputs. */
  inputs?: string[];
}

export function targetsOf(request: CheckRequest, from: Dialect): Dialect[] {
  return namedTargets(request, from).map((dialect) => targetOf(request, dialect));
}

function namedTargets({ to }: CheckRequest, from: Dialect): Dialect[] {
  if (to === undefined) return defaultTargets(from);
  const targets = texts('to', typeof to === 'string' ? [to] : to).flatMap((name) =>
    isAll(name) ? Object.values(DIALECTS).filter((dialect) => dialect !== from) : dialectNamed(name),
  );
  if (targets.length === 0) throw new UsageError('to names no dialect');
  return targets;
}

export function inputsOf(request: CheckRequest): string[] {
  const inputs = texts('inputs', request.inputs ?? []);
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
