import type { Witness } from '../../compare/differential.js';
import type { DialectName, SourceNames, TargetNames } from '../../dialects/registry.js';
import type { Code } from '../../pattern/codes.js';
import type { Finding } from '../../pattern/finding.js';
import type { Compare, HostRequest, Mode, PatternText } from '../../pattern/settings.js';

/** A pattern that a target rejects, or runs otherwise than the source's engine does. */
export interface Disagreement extends PatternText, TargetNames {
  verdict: 'differs' | 'rejected';
  witness?: Witness;
  finding: Finding;
}

export interface Cause {
  /** Of the finding that explains these. */
  code: Code;
  /** How often it was met, before shrinking. */
  count: number;
  /** The shortest for each target. */
  examples: Disagreement[];
}

/** A target on which some of the search got no answer. */
export interface Gap extends TargetNames {
  count: number;
  /** Of the first time. */
  reason: string;
}

export interface FuzzResult extends HostRequest, SourceNames {
  to: DialectName[];
  /** Where a target is a profile or has a release: the name of each target as it was asked for. */
  profiles?: string[];
  compare: Compare;
  alphabet: string;
  mode: Mode;
  seed: number;
  /** Valid patterns that were tried. */
  patterns: number;
  /** With a given pattern: the inputs that were tried. */
  inputs?: number;
  /** The most common first. */
  causes: Cause[];
  unknown: Gap[];
}
