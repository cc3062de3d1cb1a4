import type { Assessment } from '../../compare/verdict.js';
import type { DialectName } from '../../dialects/registry.js';
import type { Translation } from '../translate/result.js';

export type { Witness } from '../../compare/differential.js';
export type { Evidence, Verdict } from '../../compare/verdict.js';

export interface TargetResult extends Assessment {
  to: DialectName;
  /** What to write instead. It holds for every input of the alphabet. */
  translation?: Translation;
  /** Where there is no such translation: one that holds but for the characters in its `except`. */
  nearTranslation?: Translation;
}

export interface CheckResult {
  results: TargetResult[];
}
