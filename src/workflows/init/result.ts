import type { GateResult } from '../gate/result.js';

export interface InitFile {
  file: string;
  /** False if it was there, and was left as it is. */
  written: boolean;
}

export interface Exclusion {
  /** In the syntax of .gitignore. */
  pattern: string;
  reason: string;
}

export interface InitResult {
  config: InitFile;
  baseline: InitFile;
  /** By the config that was written. */
  excluded: Exclusion[];
  /** The config that was written names no targets. */
  hasDefaultTargets: boolean;
  /** The job to add, and the file that it goes into, from the root of the repository. */
  job: {
    file: string;
    text: string;
    /** Where there is no package.json: the CI variable that must say where to get rxport. */
    variable?: string;
  };
  /** What the next `gate` gives. */
  gate: GateResult;
}
