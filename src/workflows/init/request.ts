import type { DialectOrProfile } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import { isFields } from '../../sources/fields.js';
import { type Asked, type GateRequest, readRequest } from '../gate/request.js';

export interface InitRequest extends Pick<GateRequest, 'cwd' | 'jobs' | 'onProgress' | 'signal'> {
  /** With none, only the patterns that cross engines are gated. */
  to?: DialectOrProfile[];
}

export function readInitRequest(request: InitRequest): Asked {
  if (!isFields(request as unknown)) throw new UsageError('the request must be an object');
  const { cwd, to, jobs, onProgress, signal } = request;
  return readRequest({ cwd, to, jobs, onProgress, signal });
}
