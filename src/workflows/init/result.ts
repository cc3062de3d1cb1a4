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

export interface Crossing {
  /** A dialect or a profile, or `karafka` for routes. */
  from: string;
  /** The engines that read these patterns. */
  to: string[];
  patterns: number;
  files: string[];
}

export interface InitResult {
  config: InitFile;
  baseline: InitFile;
  /** By the config that was written. */
  excluded: Exclusion[];
  /** Always false: with no targets named, the config that is written gates what crosses engines. */
  hasDefaultTargets: boolean;
  /** With no targets named: what was found to cross. */
  crossings?: Crossing[];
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
