import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import type { CharSet } from '../pattern/char-set.js';
import type { RxportError } from '../pattern/errors.js';
import type { PatternText } from '../pattern/settings.js';
import type { Caveat, Pattern } from '../pattern/tree.js';
import { type Alphabet, charactersFor } from './alphabet.js';
import { sameByteForByte } from './bytes/as-text.js';
import { runAlike } from './hosts.js';
import { caveatsInPlay, charactersOf, type Judgement, judge, sameNumbers } from './judge.js';
import type { Source } from './source.js';
import { settleState } from './state.js';

/** What the model expects of a pair. */
export interface Case {
  source: Source;
  to: Dialect;
  /** The target's reading, or why its reader rejects the text. */
  reading: Pattern | RxportError;
  alphabet: Alphabet;
  characters: CharSet;
  caveats: Caveat[];
  judgement: Judgement;
}

export function examine(
  source: Source,
  to: Dialect,
  target: PatternText,
  effort: number,
  alphabet = source.settings.alphabet,
): Case {
  const { dialect: from, pattern, settings } = source;
  const read = tryRead(to, target.pattern, target.flags);
  const reading = read instanceof Error ? read : settleState(read, settings);
  const patterns = reading instanceof Error ? [pattern] : [pattern, reading];
  const characters = charactersFor(alphabet, patterns, [from, to]);
  const known = { source, to, reading, alphabet, characters, caveats: [] };
  if (runAlike(source, to, target)) return { ...known, judgement: { kind: 'same' } };
  if (reading instanceof Error)
    return { ...known, judgement: { kind: 'undecided', cause: 'construct', reason: reading.message } };
  if (sameByteForByte(pattern, reading, settings, characters)) return { ...known, judgement: { kind: 'same' } };

  const caveats = patterns.flatMap((each) => caveatsInPlay(each, settings.compare, characters));
  const modelled = characters.minus(charactersOf(caveats));
  const renumbered = settings.compare === 'captures' && pattern.groupCount !== reading.groupCount;
  const judgement = judge(pattern, reading, {
    alphabet: modelled.isEmpty ? characters : modelled,
    domain: alphabet.legal?.domain,
    mode: settings.mode,
    effort,
    compare: renumbered ? 'span' : settings.compare,
    groups: sameNumbers(Math.min(pattern.groupCount, reading.groupCount)),
  });
  if (!renumbered || judgement.kind === 'differs') return { ...known, caveats, judgement };
  return {
    ...known,
    caveats,
    judgement: { kind: 'undecided', cause: 'construct', reason: 'the groups are not the same' },
  };
}
