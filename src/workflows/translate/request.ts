import type { DialectName } from '../../dialects/registry.js';
import type { CommonRequest } from '../request.js';

export interface TranslateRequest extends CommonRequest {
  to: DialectName;
  /** Refuse a translation that needs `except`. */
  strict?: boolean;
  /** A replacement template in the source's syntax. */
  replacement?: string;
}
