import type { DialectOrProfile } from '../../dialects/registry.js';
import type { HostRequest } from '../../pattern/settings.js';
import type { CommonRequest } from '../request.js';

export interface TranslateRequest extends CommonRequest, HostRequest {
  to: DialectOrProfile;
  /** Refuse a translation that needs `except`. */
  strict?: boolean;
  /** `false` leaves out the alternatives, and the time that their search takes. */
  alternatives?: boolean;
  /** A replacement template in the source's syntax. */
  replacement?: string;
  /** Also quote each answer for source code, as `literal`: in one of `LITERAL_FORMS`, or `literal` for the target's own. */
  as?: string;
}
