import type { Evidence } from '../../compare/verdict.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';

export interface Translation extends PatternText {
  /** The target's number for the source's group `i + 1`. Empty when the translation does not keep them all. */
  groups: number[];
  /** A class in JavaScript's `u` syntax: the translation holds for inputs without these characters. */
  except?: string;
}

export interface Translated extends Translation {
  ok: true;
  evidence: Evidence;
  /** On how many inputs it was run against its source. */
  tested: number;
  replacement?: string;
  findings: Finding[];
}

export interface Refused {
  ok: false;
  findings: Finding[];
}

export type TranslateResult = Translated | Refused;
