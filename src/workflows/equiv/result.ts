import type { Witness } from '../../compare/differential.js';
import type { Evidence } from '../../compare/verdict.js';
import type { SourceNames } from '../../dialects/registry.js';
import type { Outcome } from '../../engines/engine.js';
import type { Finding, Span } from '../../pattern/finding.js';
import type { Reach } from '../../pattern/reach.js';
import type { Compare, Mode, PatternText } from '../../pattern/settings.js';

export const SIDES = ['a', 'b'] as const;
export type SideName = (typeof SIDES)[number];

/** How the inputs that A matches lie to those that B matches: with `subset`, B matches all of them and more. */
export type SetRelation = 'same' | 'subset' | 'superset' | 'overlapping' | 'disjoint' | 'unknown';

export const REGIONS = ['onlyA', 'onlyB', 'both'] as const;
export type Region = (typeof REGIONS)[number];

/** An input that was run on both engines, with what each made of it. */
export interface EquivWitness extends Omit<Witness, 'from' | 'to'> {
  a: Outcome;
  b: Outcome;
}

/** One of several changes between A and B, with an input on which it shows. */
export interface EquivEdit {
  /** Its place in each pattern; `null` where that side has nothing. */
  a: Span | null;
  b: Span | null;
  reach: Reach;
  witness: EquivWitness;
}

export interface EquivFinding extends Finding {
  /** The pattern that `span` points into. */
  side?: SideName;
}

export interface EquivResult {
  a: PatternText & SourceNames;
  b: PatternText & SourceNames;
  compare: Compare;
  /** Where it is neither `search` nor `full`. */
  mode?: Mode;
  /** At the level of `compare`. */
  verdict: 'same' | 'differs' | 'unknown';
  /** With `same`. */
  evidence?: Evidence;
  relation: SetRelation;
  /** On how many inputs both engines were run. */
  tested: number;
  /** `difference`: both match, but not at the same place or with the same groups. */
  witnesses: Partial<Record<Region | 'difference', EquivWitness>>;
  /** The plainest first. */
  edits?: EquivEdit[];
  findings: EquivFinding[];
}
