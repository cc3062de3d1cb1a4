// What the models say of two patterns, before any engine has run.

import { charactersFor } from '../../compare/alphabet.js';
import { type Question, type Relation, relate, type Undecided } from '../../compare/automata/index.js';
import { sameByteForByte } from '../../compare/bytes/as-text.js';
import { inCodeUnits, splitsPairs } from '../../compare/code-units.js';
import { runAlike } from '../../compare/hosts.js';
import { caveatsInPlay, charactersOf, type Judgement, judge, sameNumbers } from '../../compare/judge.js';
import type { Source } from '../../compare/source.js';
import type { CharSet } from '../../pattern/char-set.js';
import type { Compare } from '../../pattern/settings.js';
import type { Pattern } from '../../pattern/tree.js';
import { REGIONS, type Region } from './result.js';

export interface Expectation {
  characters: CharSet;
  /** An input for each region that is known to have one. */
  examples: Partial<Record<Region, string>>;
  /** The regions that no input is in, caveats considered. */
  empty: Region[];
  /** Why the other regions are open. */
  obstacle?: Undecided;
  /** The trees are equal, but hold something that no proof covers. */
  alike: boolean;
  /** At the level that was asked for. */
  judgement: Judgement;
  /** Whether a caveat keeps `judgement` from covering every input. */
  underCaveat: boolean;
}

export function expectationOf(a: Source, b: Source): Expectation {
  const { alphabet, mode, compare } = a.settings;
  const patterns = [a.pattern, b.pattern];
  const characters = charactersFor(alphabet, patterns, [a.dialect, b.dialect]);
  const underCaveatAt = (level: Compare): CharSet =>
    charactersOf(patterns.flatMap((pattern) => caveatsInPlay(pattern, level, characters)));
  const questionAt = (level: Compare): Question => {
    const modelled = characters.minus(underCaveatAt(level));
    const groups = sameNumbers(Math.min(a.pattern.groupCount, b.pattern.groupCount));
    return {
      alphabet: modelled.isEmpty ? characters : modelled,
      domain: alphabet.legal?.domain,
      mode,
      compare: level,
      groups,
    };
  };
  // One text on one engine is the same whatever the engine's caveats.
  const identical =
    sameByteForByte(a.pattern, b.pattern, a.settings, characters) ||
    (runAlike(a, b.dialect, b.runner.text) &&
      a.pattern.source === b.pattern.source &&
      a.pattern.flags === b.pattern.flags);
  const judgeAt = (level: Compare): Judgement =>
    identical ? { kind: 'same' } : judge(a.pattern, b.pattern, questionAt(level));
  const isUnderCaveat = (level: Compare): boolean => !identical && !underCaveatAt(level).isEmpty;

  const onMatch = judgeAt('match');
  const relation = relateInUnits(patterns, questionAt('match'));
  const examples =
    relation.kind === 'relation' ? { onlyA: relation.onlyFirst, onlyB: relation.onlySecond, both: relation.both } : {};
  const isEmpty = (region: Region): boolean =>
    (region !== 'both' && onMatch.kind === 'same' && !isUnderCaveat('match')) ||
    (relation.kind === 'relation' && examples[region] === undefined && underCaveatAt('match').isEmpty);
  return {
    characters,
    examples,
    empty: REGIONS.filter(isEmpty),
    obstacle: relation.kind === 'undecided' ? relation : undefined,
    alike: onMatch.kind === 'alike' && !isUnderCaveat('match'),
    judgement: compare === 'match' || onMatch.kind === 'differs' ? onMatch : judgeAt(compare),
    underCaveat: isUnderCaveat(onMatch.kind === 'differs' ? 'match' : compare),
  };
}

function relateInUnits(patterns: readonly Pattern[], question: Question): Relation | Undecided {
  if (!splitsPairs(patterns, question.alphabet)) return relate(patterns[0], patterns[1], question);
  const units = inCodeUnits(patterns, question);
  return relate(units.models[0], units.models[1], units.question);
}
