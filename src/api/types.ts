import type { DialectName } from '../dialects/dialect.js';
import type { Outcome } from '../engines/engine.js';
import type { Finding } from '../pattern/finding.js';
import type { Compare, Mode, PatternText } from '../pattern/settings.js';

export type Verdict = 'portable' | 'differs' | 'rejected' | 'unknown';
export type Evidence = 'proved' | 'tested';

/** Who judges Ruby: the bundled engine, or the `ruby` on the PATH. */
export type RubyEngine = 'bundled' | 'cruby';

export interface CommonRequest {
  /** The bare source, never a literal. */
  pattern: string;
  flags?: string;
  from: DialectName;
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

/** An input that was run on both engines, with what each made of it. */
export interface Witness {
  input: string;
  from: Outcome;
  to: Outcome;
}

export interface Translation extends PatternText {
  groups: number[];
  except?: string;
}

export interface TargetResult {
  to: DialectName;
  /** What the engine was given: the same text, with flags carried over by meaning. */
  target: PatternText;
  verdict: Verdict;
  evidence?: Evidence;
  /** With `portable`: on how many inputs both engines were run. */
  tested?: number;
  witness?: Witness;
  findings: Finding[];
  translation?: Translation;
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
