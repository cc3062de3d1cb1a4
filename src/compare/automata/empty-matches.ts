// Whether a pattern can match nothing in the places where engines step differently.
//
//   findEmptyMatch(read('a*'), 'afterMatch', universe)  // 'a': it matches nothing at 1, where its match of `a` ends
//   findEmptyMatch(read('\\Aa*'), 'afterMatch', universe)  // undefined
import { chars } from '../../pattern/build.js';
import type { CharSet } from '../../pattern/char-set.js';
import { reaches } from '../../pattern/settings.js';
import { TRUE } from './bdd.js';
import { attempt, GiveUp } from './budget.js';
import { approach, pastMark } from './claims.js';
import { domainClaim, machineFor } from './languages.js';
import { lower } from './lower.js';
import { findExample } from './search.js';
import { MARK } from './terms.js';
import type { Model, Undecided, Universe } from './types.js';

/** `beforeLonger`: where it could also match text. `between` is about any match, empty or not, between two of `next`. */
export type Place = 'afterMatch' | 'atStart' | 'beforeLonger' | 'anywhere' | 'between';

/** A shortest input with such a match; with `next`, one of those characters follows it. */
export function findEmptyMatch(
  model: Model,
  place: Place,
  universe: Universe,
  next?: CharSet,
): string | undefined | Undecided {
  return attempt(() => {
    const machine = machineFor([model.root, ...(next ? [chars(next)] : [])], universe);
    const { terms, classes } = machine;
    const { term, limits } = lower(machine, model);
    const limit = limits.find(({ level }) => level === 'match');
    if (limit) throw new GiveUp('construct', limit.reason, limit.span);
    const here = terms.mark(MARK.start);
    const longer = terms.sequence([term, pastMark(terms, MARK.start)]);
    const isLongest = model.rules.preference === 'longest';
    // Where the engine's choice is not modelled, any parse counts.
    const chosen = isLongest || limits.some(({ level }) => reaches('span', level)) ? term : terms.atomic(term);
    const empty = [terms.ahead(terms.sequence([chosen, here])), isLongest ? terms.ahead(longer, true) : terms.empty];
    const following = next ? terms.chars(classes.within(next)) : terms.empty;
    const toMark = approach(terms, 'marked');
    const claims = {
      afterMatch: [terms.skip(), terms.ahead(here, true), chosen, here, ...empty, following],
      atStart: [here, ...empty, following],
      beforeLonger: [toMark, ...empty, longer],
      anywhere: [toMark, ...empty, following],
      between: [terms.skip(), following, terms.ahead(following), term],
    };
    const first = machine.matches(terms.sequence(claims[place]));
    const example = findExample(machine, {
      first,
      second: TRUE,
      domain: domainClaim(machine, universe),
      wanted: 'both',
    });
    return example && classes.spell(example.word);
  });
}
