import type { Evidence } from '../../compare/verdict.js';
import type { Compare, PatternText } from '../../pattern/settings.js';

interface Conditions {
  /** `unicode`, `everyday`, `line`, `ascii` or `printable`; or the request's own, where that is none of these. */
  alphabet: string;
  /** A class in JavaScript's `u` syntax: it holds for inputs without these characters. */
  except?: string;
  /** It uses the extensions of this variant of the target, such as GNU's BRE or a recent release. */
  needs?: string;
  evidence: Evidence;
  /** It holds only at a lower level than the request's. */
  keepsLess?: true;
}

/** Holds for fewer inputs than were asked for, or at a lower level. */
export interface Narrowed extends Conditions, PatternText {
  kind: 'narrowed';
  groups: number[];
  compare: Compare;
  /** Later matches can differ, so it is not for scanning, replacing or splitting. */
  firstMatchOnly?: true;
  /** With a replacement template: that template for this pattern. */
  replacement?: string;
}

/** The source's first match is the group `matchGroup` of this pattern's. Later matches can differ. */
export interface Extract extends Conditions, PatternText {
  kind: 'extract';
  groups: number[];
  matchGroup: number;
  /** The host's call that gives that group. */
  call?: string;
}

/** The source matches just where each of `all` does and none of `none`. */
export interface Recipe extends Conditions {
  kind: 'recipe';
  all: PatternText[];
  none: PatternText[];
}

export type Alternative = Narrowed | Extract | Recipe;

export function patternsOf(alternative: Alternative): PatternText[] {
  return alternative.kind === 'recipe' ? [...alternative.all, ...alternative.none] : [alternative];
}

/** The one that a user who needs a single pattern will paste. */
export function firstPattern(alternatives: readonly Alternative[] = []): Narrowed | Extract | undefined {
  return alternatives.find((alternative) => alternative.kind !== 'recipe');
}
