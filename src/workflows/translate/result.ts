import type { Evidence } from '../../compare/verdict.js';
import type { TargetNames } from '../../dialects/registry.js';
import type { Finding } from '../../pattern/finding.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Alternative } from '../../translate/alternatives/types.js';

export type { Alternative };

export interface Translation extends PatternText {
  /** The target's number for the source's group `i + 1`. Empty when the translation does not keep them all. */
  groups: number[];
  /** A class in JavaScript's `u` syntax: the translation holds for inputs without these characters. */
  except?: string;
}

/** With `as`: the pattern and the template, quoted for source code. */
export interface Quoted {
  literal?: string;
  replacementLiteral?: string;
}

export interface Translated extends Translation, Quoted {
  ok: true;
  evidence: Evidence;
  /** On how many inputs it was run against its source. */
  tested: number;
  replacement?: string;
  findings: Finding[];
  /** Where the translation is long, or spells odd characters: what to paste instead, best first. */
  alternatives?: (Alternative & Quoted)[];
}

export interface Refused {
  ok: false;
  findings: Finding[];
  /** What to paste instead, best first. */
  alternatives?: (Alternative & Quoted)[];
}

/** With `as: 'code'`. There can be code where `ok` is false; the other fields then cover the code too. */
export interface Coded extends Partial<Pick<Translated, 'evidence' | 'tested' | 'except'>> {
  /** One source file in the target's language. */
  code?: string;
}

export type TranslateResult = (Translated | Refused) & Coded & Omit<TargetNames, 'to'>;
