import type { Assessment } from '../../compare/verdict.js';
import type { DialectName, TargetNames } from '../../dialects/registry.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Alternative, Translation } from '../translate/result.js';

export type { Witness } from '../../compare/differential.js';
export type { Evidence, Verdict } from '../../compare/verdict.js';
export type { Reach } from '../../pattern/reach.js';

export interface TargetResult extends TargetNames, Assessment {
  /** What to write instead. It holds for every input of the alphabet. */
  translation?: Translation;
  /** Where there is no such translation: one that holds but for the characters in its `except`. */
  nearTranslation?: Translation;
  /** Where there is neither, or it is long or spells odd characters: what to paste, best first. */
  alternatives?: Alternative[];
}

/** Which of the engines whose time is always linear can run the pattern. */
export interface LinearEngines {
  asItIs: DialectName[];
  translated: DialectName[];
  /** Where none can: what in the pattern needs a backtracking engine. Absent if something else stands in the way. */
  obstacle?: Finding;
}

export interface CheckResult {
  results: TargetResult[];
  /** It means what the source means, in the source's own dialect and on every target. It alone may replace the source. */
  neutral?: PatternText;
  /** Only when `to` holds `all`, and translations are sought. */
  linear?: LinearEngines;
}
