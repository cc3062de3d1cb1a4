import { groupOf } from '../../dialects/group.js';
import { type Dialect, type DialectOrProfile, dialectNamed } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import type { HostRequest } from '../../pattern/settings.js';
import { type CommonRequest, targetOf, text, texts } from '../request.js';

export interface TranslateRequest extends CommonRequest, HostRequest {
  /** With several, the translation is one text that holds on all of them. */
  to: DialectOrProfile | DialectOrProfile[];
  /** Refuse a translation that needs `except`. */
  strict?: boolean;
  /** `false` leaves out the alternatives, and the time that their search takes. */
  alternatives?: boolean;
  /** A replacement template in the source's syntax. */
  replacement?: string;
  /** Also quote each answer for source code, as `literal`: in one of `LITERAL_FORMS`, or `literal` for the target's own. */
  as?: string;
}

/** The targets that are named, and the one that stands for them all. */
export function targetsOf(request: Omit<TranslateRequest, 'pattern'>): { each: Dialect[]; to: Dialect } {
  const names = Array.isArray(request.to) ? texts('to', request.to) : text('to', request.to).split(',');
  const each = [...new Set(names.map((name) => targetOf(request, dialectNamed(name))))];
  if (each.length === 0) throw new UsageError('to names no dialect');
  if (each.length > 1 && request.replacement !== undefined) {
    throw new UsageError('a template is for the call of one target; translate for each');
  }
  return { each, to: groupOf(each, request.mode ?? 'search') };
}
