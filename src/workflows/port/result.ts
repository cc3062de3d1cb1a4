import type { DialectOrProfile } from '../../dialects/registry.js';
import type { Finding } from '../../pattern/finding.js';
import type { Mode, PatternText } from '../../pattern/settings.js';
import type { Notice, Place, Skipped } from '../../sources/entry.js';
import type { Alternative, Translation } from '../translate/result.js';

/** `weaker`: something was written that is not exact. `refused`: nothing was. `unknown`: an engine or a budget gave out. */
export type PortStatus = 'ported' | 'weaker' | 'refused' | 'unknown';

export interface PortedPattern extends Place, PatternText {
  from: DialectOrProfile;
  /** In the source. */
  name?: string;
  keyPath?: (string | number)[];
  status: PortStatus;
  /** What was written for it, unless that is only a function. */
  translation?: Translation;
  /** What the module calls the translation. */
  constant?: string;
  /** The functions that were written for its calls. */
  functions?: { mode: Mode; name: string }[];
  /** Why it is not ported, and the conditions of what was written. */
  findings: Finding[];
  /** Where it is not ported exactly, the nearest first. */
  alternatives?: Alternative[];
}

export interface PortedFile {
  /** As it was asked for; `-` where there was no `output`. */
  file: string;
  /** `stale`: with `check`, it is not what would be written. */
  state: 'written' | 'unchanged' | 'stale' | 'unwritten';
  /** Of a stale file: from what it is to what would be written. */
  diff?: string;
  /** Where there was no `output`. */
  text?: string;
}

export interface PortResult {
  to: DialectOrProfile[];
  /** Empty if there are `errors`: nothing is written from inputs that were read in part. */
  files: PortedFile[];
  patterns: PortedPattern[];
  skipped: Skipped[];
  errors: Notice[];
  warnings: Notice[];
  summary: Record<PortStatus | 'skipped' | 'exitStatus', number>;
}
