// When is the first parse of the longest match also the one that a libc reports?
//
// POSIX makes each part as long as it can be, from left to right; glibc chooses the first parse; musl
// follows POSIX, except in corners. They all agree where the first parse puts every boundary between
// parts at least as far right as any other parse does, and where the rounds of a loop leave no choice.
import type { Bdd } from './bdd.js';
import { endClaim, pastMark, type Start, searches, startOf, tagClaim } from './claims.js';
import type { ProofLimit } from './lower.js';
import type { Machine } from './machine.js';
import { findExample } from './search.js';
import { alwaysWritten, groupStart, MARK, type Term, type Terms, withoutTags } from './terms.js';

export type PosixProofLimit = ProofLimit & { input?: string };

/** A place in a term, as the term with something put there. */
interface Boundary {
  /** All parses; those that pass the place must satisfy `filler` each time. */
  around(filler: Term): Term;
  /** Only the parses that satisfy `filler` there at least once. */
  through(filler: Term): Term;
  inLoop: boolean;
}

/** Any tag will do, since the terms that are searched hold no other. */
const PROBE = groupStart(1);
const SHARE_FOR_EVERY_START = 0.5;

export function posixProofLimit(machine: Machine, term: Term, start: Start, domain: Bdd): PosixProofLimit | undefined {
  if (!loopsRewriteTheirGroups(term)) {
    const reason = 'libcs differ on what a group holds when the last round of a repeat passes it by';
    return { level: 'captures', reason };
  }
  if (searches(start)) {
    const anywhere = machine.budget.within(SHARE_FOR_EVERY_START, () =>
      ambiguousInput(machine, term, 'marked', domain),
    );
    if (anywhere === undefined) return undefined;
  }
  const input = ambiguousInput(machine, term, start, domain);
  if (input === undefined) return undefined;
  const reason = 'a match can be divided among the groups in several ways, and libcs do not all choose alike';
  return { level: 'captures', reason, input };
}

function loopsRewriteTheirGroups(term: Term): boolean {
  if (term.tags === 0n) return true;
  if (term.kind === 'sequence') return term.items.every(loopsRewriteTheirGroups);
  if (term.kind === 'alternation') return term.branches.every(loopsRewriteTheirGroups);
  if (term.kind !== 'repeat') return term.kind === 'write';
  return term.max > 1 ? alwaysWritten(term.body) === term.tags : loopsRewriteTheirGroups(term.body);
}

function ambiguousInput(machine: Machine, term: Term, start: Start, inputs: Bdd): string | undefined {
  const { terms, bdds } = machine;
  const plain = withoutTags(terms, term);
  const domain = bdds.and(inputs, endClaim(machine, plain, start, MARK.end));
  const someParse = (body: Term): Bdd =>
    machine.matches(terms.sequence([startOf(terms, plain, start), body, terms.mark(MARK.end)]));
  const beforeMark = terms.ahead(terms.sequence([terms.any, terms.skip(), terms.mark(MARK.tag)]));
  for (const { around, through, inLoop } of boundariesOf(terms, term)) {
    const first = tagClaim(machine, { term: around(terms.write(PROBE)), preference: 'longest' }, PROBE, start);
    const rivals = [through(pastMark(terms, MARK.tag)), ...(inLoop ? [around(beforeMark)] : [])];
    const example = findExample(machine, {
      first,
      second: someParse(terms.alternation(rivals)),
      domain,
      wanted: 'both',
    });
    if (example) return machine.classes.spell(example.word);
  }
  return undefined;
}

/** The boundaries that can bear on a group: all but those inside a part that holds no tag. */
function boundariesOf(terms: Terms, term: Term): Boundary[] {
  if (term.tags === 0n) return [];
  const inside = (part: Term, around: Boundary['around'], through: Boundary['through'], loops = false): Boundary[] =>
    boundariesOf(terms, part).map((inner) => ({
      around: (filler) => around(inner.around(filler)),
      through: (filler) => through(inner.through(filler)),
      inLoop: inner.inLoop || loops,
    }));
  switch (term.kind) {
    case 'sequence': {
      const plain = term.items.map((item) => withoutTags(terms, item));
      return term.items.flatMap((item, index) => {
        const instead = (part: Term): Term => terms.sequence(plain.with(index, part));
        const after = (filler: Term): Term => instead(terms.sequence([plain[index], filler]));
        const varies = item.kind === 'repeat' || item.kind === 'alternation';
        const own = varies ? [{ around: after, through: after, inLoop: false }] : [];
        return [...own, ...inside(item, instead, instead)];
      });
    }
    case 'alternation': {
      const plain = term.branches.map((branch) => withoutTags(terms, branch));
      return term.branches.flatMap((branch, index) =>
        inside(branch, (part) => terms.alternation(plain.with(index, part)), same),
      );
    }
    case 'repeat': {
      const around = (body: Term): Term => terms.repeat(body, term);
      if (term.max === 1) return inside(term.body, around, same);
      // Ignoring the counts only adds rivals.
      const rounds = terms.repeat(withoutTags(terms, term.body), {
        ...term,
        min: 0,
        max: Infinity,
        afterEmpty: 'fail',
      });
      const through = (body: Term): Term => terms.sequence([rounds, body, rounds]);
      const roundStart = (filler: Term): Term => terms.sequence([filler, withoutTags(terms, term.body)]);
      const own = {
        around: (filler: Term) => around(roundStart(filler)),
        through: (filler: Term) => through(roundStart(filler)),
        inLoop: true,
      };
      return [own, ...inside(term.body, around, through, true)];
    }
    default:
      return [];
  }
}

function same(term: Term): Term {
  return term;
}
