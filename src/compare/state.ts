// An engine can have a state, as Ruby's Regexp has once it has met text beyond ASCII. A reader says what a pattern
// means before and after; only automata can tell whether any input shows the difference.
import { ASCII } from '../pattern/char-set.js';
import { type Mode, startsAnywhere } from '../pattern/settings.js';
import type { Pattern } from '../pattern/tree.js';
import type { Alphabet } from './alphabet.js';
import { judge, QUICK_EFFORT, sameNumbers } from './judge.js';

/** The pattern without its caveat where the state cannot show, and else its fresh reading, which keeps the caveat. */
export function settleState(pattern: Pattern, { mode, alphabet }: { mode: Mode; alphabet: Alphabet }): Pattern {
  const { fresh, ...primed } = pattern;
  if (!fresh) return pattern;
  if (fresh.groupCount !== primed.groupCount) return fresh;
  const { kind } = judge(fresh, primed, {
    alphabet: alphabet.characters.intersect(ASCII),
    mode: startsAnywhere(mode) ? 'offset' : mode,
    compare: 'captures',
    groups: sameNumbers(fresh.groupCount),
    everyStart: mode === 'search',
    effort: QUICK_EFFORT,
  });
  return kind === 'same' ? { ...primed, caveats: primed.caveats.filter(({ code }) => code !== 'regexp-state') } : fresh;
}
