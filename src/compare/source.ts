import { engineFor } from '../dialects/profiles/engine.js';
import type { Dialect } from '../dialects/registry.js';
import type { Engine } from '../engines/engine.js';
import { CharSet } from '../pattern/char-set.js';
import { PatternError } from '../pattern/errors.js';
import { entryOf } from '../pattern/maps.js';
import type { Compare, Locale, Mode, PatternText } from '../pattern/settings.js';
import type { Pattern } from '../pattern/tree.js';
import { olderDrift } from '../syntax/releases.js';
import { type Alphabet, charactersFor } from './alphabet.js';
import { compareFor } from './calls.js';
import { generateInputs, isWithin } from './inputs.js';
import { orModel } from './modelled.js';
import { Runner } from './runner.js';
import { settleState } from './state.js';

export interface ComparisonSettings {
  compare: Compare;
  mode: Mode;
  alphabet: Alphabet;
  /** The match attempted at every start must agree, not only the first match. */
  everyStart?: boolean;
  /** Only where it was asked for. */
  locale?: Locale;
}

/** How many inputs are drawn to back up a proof, and how many when there is none. */
export const DRAWS = { proved: 128, unproved: 2000 } as const;

/** The pattern that a call is about, with the work that all its targets share. */
export class Source {
  readonly pattern: Pattern;
  readonly runner: Runner;
  readonly settings: ComparisonSettings;
  private readonly inOtherModes = new Map<Mode, Source>();
  private drawn = new Map<string, string[]>();

  constructor(
    readonly dialect: Dialect,
    pattern: Pattern,
    settings: ComparisonSettings,
    readonly seed: number,
  ) {
    this.settings = { ...settings, compare: compareFor(dialect, settings.mode, settings.compare) };
    this.pattern = settleState(pattern, settings);
    this.runner = this.runnerFor(dialect, { pattern: pattern.source, flags: pattern.flags });
  }

  readonly isLegal = (input: string): boolean => this.settings.alphabet.legal?.test(input) ?? true;

  /** The same pattern, used by another call. */
  inMode(mode: Mode): Source {
    if (mode === this.settings.mode) return this;
    const other =
      this.inOtherModes.get(mode) ?? new Source(this.dialect, this.pattern, { ...this.settings, mode }, this.seed);
    other.drawn = this.drawn;
    this.inOtherModes.set(mode, other);
    return other;
  }

  engineOf(dialect: Dialect): Engine {
    return orModel(engineFor(dialect), dialect, this.settings.compare);
  }

  runnerFor(dialect: Dialect, text: PatternText): Runner {
    return new Runner(this.engineOf(dialect), text, this.settings.mode);
  }

  /** Inputs from the source's tree and, where it is read as another, from the target's. */
  inputs(characters: CharSet, count: number, target?: Pattern, alphabet = this.settings.alphabet): string[] {
    const key = `${count} ${alphabet.name}`;
    const own = entryOf(this.drawn, key, () =>
      generateInputs(this.pattern, charactersFor(alphabet, [this.pattern], [this.dialect]), count, this.seed),
    );
    const others = target ? generateInputs(target, characters, count / 4, this.seed) : [];
    const inputs = [...new Set([...own.filter((input) => isWithin(input, characters)), ...others])];
    // The engine at hand may have older tables than the releases that the source was read for.
    const unknown = olderDrift(this.pattern.drift.isEmpty ? undefined : this.dialect.releases);
    return unknown.isEmpty ? inputs : inputs.filter((input) => !CharSet.fromText(input).overlaps(unknown));
  }
}

/** The error to throw when a source's own engine rejects what its reader accepted. */
export function rejectionOf({ title }: Dialect, { source }: Pattern, error: string): PatternError {
  const rejection = new PatternError(`${title} rejects the pattern: ${error}`, [0, source.length]);
  rejection.source = source;
  return rejection;
}
