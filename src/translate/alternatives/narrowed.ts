// The fewer inputs that an alternative holds for, and how its result states them.
import { type Alphabet, resolveAlphabet, restricted } from '../../compare/alphabet.js';
import { classText } from '../../compare/class-text.js';
import { CharSet } from '../../pattern/char-set.js';
import { needsOneOf } from '../../pattern/measure.js';
import { lazily } from '../../pattern/memo.js';
import type { Compare } from '../../pattern/settings.js';
import type { Job } from '../job.js';
import { keptGroups } from '../search.js';
import type { Verified } from '../verify.js';
import type { Alternative, Narrowed } from './types.js';

/** A named alphabet, less the characters that `except` will name. */
export class Inputs {
  readonly alphabet: Alphabet;

  constructor(
    readonly named: Alphabet,
    readonly without = CharSet.empty,
  ) {
    this.alphabet = without.isEmpty ? named : restricted(named, without.complement(), classText(without));
  }

  /** They are fewer than the job's, and its source can still match one. */
  areOfUseTo({ settings, pattern }: Job): boolean {
    const { characters } = this.alphabet;
    return !settings.alphabet.characters.isSubsetOf(characters) && !needsOneOf(pattern.root, characters.complement());
  }

  conditions(parts: readonly Verified[]): Pick<Alternative, 'alphabet' | 'except' | 'evidence'> {
    const exceptions = parts.flatMap((part) => part.exceptions.map(({ characters }) => characters));
    const except = CharSet.unionOf([this.without, ...exceptions]);
    return {
      alphabet: this.named.name,
      ...(!except.isEmpty && { except: classText(except) }),
      evidence: parts.some(({ unproved }) => unproved) ? 'tested' : 'proved',
    };
  }

  narrowed(found: Verified, compare: Compare, carried?: { replacement: string }): Narrowed {
    const { pattern, flags } = found.draft;
    const replacement = carried && { replacement: carried.replacement };
    const reach = found.firstMatchOnly && { firstMatchOnly: true as const };
    const groups = keptGroups(found.draft);
    return { kind: 'narrowed', pattern, flags, groups, ...replacement, compare, ...this.conditions([found]), ...reach };
  }
}

/** Java alone ends a line at it. */
const NEXT_LINE = CharSet.of(0x85);

/** The widest first. */
export const narrowings: () => Inputs[] = lazily(() =>
  ['unicode', 'everyday', 'line', 'ascii', 'printable']
    .map((name) => new Inputs(resolveAlphabet(name)))
    .flatMap((inputs) => (inputs.named.name === 'line' ? [inputs, new Inputs(inputs.named, NEXT_LINE)] : inputs)),
);
