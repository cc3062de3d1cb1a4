// Questions about which inputs a tree matches, whatever engine runs it.
import { CharSet } from '../../pattern/char-set.js';
import type { Mode } from '../../pattern/settings.js';
import type { MatchRules, Node } from '../../pattern/tree.js';
import { type Bdd, TRUE } from './bdd.js';
import { groupAlike } from './blocks.js';
import { attempt, Budget, concerning, GiveUp } from './budget.js';
import { determinize } from './determinize.js';
import { lower } from './lower.js';
import { Machine } from './machine.js';
import { findExample, type Goal } from './search.js';
import type { Term } from './terms.js';
import type { Dfa, Model, Relation, Undecided, Universe } from './types.js';

/** For a bare tree. Rules bear on a language only inside atomic groups, and these are the most cautious. */
const ANY_ENGINE: MatchRules = {
  preference: 'first',
  emptyRound: 'onigmo',
  resetsCaptures: false,
  unsetBackreference: 'fails',
  unit: 'codePoint',
};

export function machineFor(roots: readonly Node[], { alphabet, domain, effort }: Universe): Machine {
  return new Machine(alphabet, domain ? [...roots, domain] : roots, new Budget(effort));
}

export function domainClaim(machine: Machine, { domain }: Universe): Bdd {
  return domain ? machine.matches(languageOf(machine, domain, 'full')) : TRUE;
}

export function relate(a: Node | Model, b: Node | Model, universe: Universe): Relation | Undecided {
  return attempt(() => {
    const machine = machineFor([modelOf(a).root, modelOf(b).root], universe);
    const [inFirst, inSecond] = [a, b].map((side, index) =>
      machine.matches(concerning(index, () => languageOf(machine, side, universe.mode))),
    );
    const domain = domainClaim(machine, universe);
    const regions: [Exclude<keyof Relation, 'kind'>, Goal][] = [
      ['onlyFirst', { first: inFirst, second: inSecond, domain, wanted: 'onlyFirst' }],
      ['onlySecond', { first: inSecond, second: inFirst, domain, wanted: 'onlyFirst' }],
      ['both', { first: inFirst, second: inSecond, domain, wanted: 'both' }],
    ];
    const relation: Relation = { kind: 'relation' };
    for (const [region, goal] of regions) {
      const example = findExample(machine, goal);
      if (example) relation[region] = machine.classes.spell(example.word);
    }
    return relation;
  });
}

/** With a `domain`, inputs outside it are rejected. */
export function buildDfa(root: Node | Model, universe: Universe): Dfa | Undecided {
  return attempt(() => {
    const machine = machineFor([modelOf(root).root], universe);
    const { terms, classes } = machine;
    const inDomain = universe.domain ? terms.ahead(languageOf(machine, universe.domain, 'full')) : terms.empty;
    const term = terms.sequence([inDomain, languageOf(machine, root, universe.mode)]);
    const { next, accepting } = determinize(machine, term);
    const letters = classes.all.members;
    const byTarget = next.flatMap((row) => [...new Set(row)].map((target) => letters.filter((i) => row[i] === target)));
    const merged = groupAlike(classes.count, byTarget);
    const groups = [...new Set(merged)].map((group) => letters.filter((letter) => merged[letter] === group));
    return {
      kind: 'dfa',
      classes: groups.map((group) => CharSet.unionOf(group.map((letter) => classes.characters(letter)))),
      next: next.map((row) => groups.map(([letter]) => row[letter])),
      accepting,
    };
  });
}

function modelOf(source: Node | Model): Model {
  return 'root' in source ? source : { root: source, rules: ANY_ENGINE };
}

function languageOf(machine: Machine, source: Node | Model, mode: Mode): Term {
  const { terms } = machine;
  const { term, limits } = lower(machine, modelOf(source));
  const limit = limits.find(({ level }) => level === 'match');
  if (limit) throw new GiveUp('construct', limit.reason, limit.span);
  return terms.sequence(mode === 'full' ? [term, terms.textEnd] : [terms.skip(), term]);
}
