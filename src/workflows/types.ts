import type { Assessment, Evidence } from '../compare/verdict.js';
import type { DialectName } from '../dialects/registry.js';
import type { Finding } from '../pattern/finding.js';
import type { Compare, Mode, PatternText } from '../pattern/settings.js';

export type { Witness } from '../compare/differential.js';
export type { Evidence, Verdict } from '../compare/verdict.js';

/** Who judges Ruby: the bundled engine, or the `ruby` on the PATH. */
export type RubyEngine = 'bundled' | 'cruby';

export interface CommonRequest {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
  /** Default `ruby`. */
  from?: DialectName;
  compare?: Compare;
  /** `unicode`, `line`, `ascii`, `printable`, `topic`, or a bracket class such as `[a-z0-9]`. */
  alphabet?: string;
  mode?: Mode;
  seed?: number;
  rubyEngine?: RubyEngine;
}

export interface CheckRequest extends CommonRequest {
  to?: DialectName[];
  /** Tried on the engines besides the generated inputs. */
  inputs?: string[];
}

export interface Translation extends PatternText {
  /** The target's number for the source's group `i + 1`. Empty when the translation does not keep them all. */
  groups: number[];
  /** A class in JavaScript's `u` syntax: the translation holds for inputs without these characters. */
  except?: string;
}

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

export interface TranslateRequest extends CommonRequest {
  to: DialectName;
  /** Refuse a translation that needs `except`. */
  strict?: boolean;
  /** A replacement template in the source's syntax. */
  replacement?: string;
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
