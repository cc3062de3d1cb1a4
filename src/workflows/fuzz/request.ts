import type { DialectOrProfile } from '../../dialects/registry.js';
import type { HostRequest } from '../../pattern/settings.js';
import type { ImitationName } from '../imitations.js';
import type { CommonRequest } from '../request.js';

export interface FuzzRequest extends Omit<CommonRequest, 'pattern'>, HostRequest {
  /** Without one, patterns of the `from` dialect are generated too. */
  pattern?: string;
  /** Oniguruma's other syntaxes need a `pattern`. */
  to?: (DialectOrProfile | ImitationName)[];
  /** How many inputs to draw for `pattern`, or else how many patterns. */
  runs?: number;
  onProgress?(done: number, total: number): void;
}

export const DEFAULT_RUNS = { inputs: 50_000, patterns: 300 } as const;
