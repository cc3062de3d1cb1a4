// Finds an input on which two terms disagree, or shows that there is none. The cheap arguments go first.
import type { Compare } from '../../pattern/settings.js';
import type { Bdd } from './bdd.js';
import { endClaim, matchClaim, type Start, type Subject, searches, tagClaim } from './claims.js';
import type { Machine } from './machine.js';
import { Piecewise } from './piecewise.js';
import { type Example, findExample, type Goal } from './search.js';
import { hasTag, listTags, MARK, MATCH_END, MATCH_START, type Tag, type Term, type Terms } from './terms.js';
import { Walker } from './walker.js';

/** Of the steps that are left. */
const SHARE = { pieces: 0.3, unbounded: 0.3, everyStart: 0.5, shorterInput: 0.2 };

/** Ask for the levels in order: each takes for granted that the sides agree at the ones below. */
export class DifferenceFinder {
  /**
   * Patterns that agree at every start agree in a search, and that is far cheaper to show, since only one
   * attempt is followed at a time. The argument is dropped unless the two succeed at just the same starts.
   */
  private startsAgree: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly domain: Bdd,
    private readonly start: Start,
    /** Gains the inputs that distinguish the sides in some easier question. */
    private readonly suspects: Set<string>,
    /** Holds where the start mark is at an offset that counts. The cheaper arguments need every start. */
    private readonly offsets: () => Bdd,
    /** With `\G`, an attempt depends on where the search began. */
    usesOffset: boolean,
  ) {
    this.startsAgree = !usesOffset;
  }

  find(level: Compare, sides: readonly Subject[]): string | undefined {
    const [a, b] = sides;
    if (a.term === b.term && (level !== 'span' || a.preference === b.preference)) return undefined;
    if (this.agreePiecewise(level, sides)) return undefined;
    const example = this.shortExample(level, sides) ?? this.example(level, sides);
    return example && this.machine.classes.spell(example.word);
  }

  private agreePiecewise(level: Compare, [a, b]: readonly Subject[]): boolean {
    const ordered = level !== 'match';
    if (!this.startsAgree || (ordered && (a.preference !== 'first' || b.preference !== 'first'))) return false;
    const agree = (): boolean => new Piecewise(this.machine, this.domain, ordered).agree(a.term, b.term);
    return this.machine.budget.within(SHARE.pieces, agree) === true;
  }

  /** One that is too short to tell large counts from unbounded ones. */
  private shortExample(level: Compare, sides: readonly Subject[]): Example | undefined {
    const { terms, budget, classes } = this.machine;
    const unbounder = new Unbounder(terms);
    const unbounded = sides.map((side) => ({ ...side, term: unbounder.unbound(side.term) }));
    if (unbounder.exactUpTo === Infinity) return undefined;
    const { startsAgree } = this;
    const found = budget.within(SHARE.unbounded, () => this.example(level, unbounded));
    this.startsAgree = startsAgree;
    if (!found || 'kind' in found) return undefined;
    if (found.word.length <= unbounder.exactUpTo) return found;
    this.suspects.add(classes.spell(found.word));
    return undefined;
  }

  private example(level: Compare, sides: readonly Subject[]): Example | undefined {
    if (level === 'match') return this.exampleFor(sides, undefined);
    let shortest: Example | undefined;
    for (const tag of this.tagsAt(level, sides)) {
      const find = (): Example | undefined => this.exampleFor(sides, tag);
      const found = shortest ? this.machine.budget.within(SHARE.shorterInput, find) : find();
      if (found && 'word' in found && found.word.length < (shortest?.word.length ?? Infinity)) shortest = found;
    }
    return shortest;
  }

  private tagsAt(level: Compare, [a, b]: readonly Subject[]): Tag[] {
    const written = a.term.tags | b.term.tags;
    if (level === 'captures') return listTags(written).filter((tag) => tag > MATCH_END);
    const startMayDiffer = !this.startsAgree || hasTag(written, MATCH_START);
    return [...(startMayDiffer ? [MATCH_START] : []), ...(this.start === 'text' ? [] : [MATCH_END])];
  }

  /** An input on which the sides disagree on `tag`, or without one on whether they match. */
  private exampleFor(sides: readonly Subject[], tag: Tag | undefined): Example | undefined {
    const { machine } = this;
    const asked = (): Goal => {
      const goal = this.goal(sides, tag, this.start);
      return { ...goal, domain: machine.bdds.and(goal.domain, this.offsets()) };
    };
    if (!searches(this.start) || !this.startsAgree) return findExample(machine, asked());
    const found = machine.budget.within(SHARE.everyStart, () => findExample(machine, this.goal(sides, tag, 'marked')));
    if (!found) return undefined;
    const goal = asked();
    if (tag === undefined) this.startsAgree = false;
    if ('word' in found) {
      // No shorter input parts them at any start, so if this one parts the searches it is a shortest.
      const walker = new Walker(machine, [goal.domain, goal.first, goal.second]);
      const [inDomain, first, second] = walker.run(found.word, found.marks);
      if (inDomain && first !== second) return found;
      this.suspects.add(machine.classes.spell(found.word));
    }
    return findExample(machine, goal);
  }

  private goal(sides: readonly Subject[], tag: Tag | undefined, start: Start): Goal {
    const { machine } = this;
    const [first, second] = sides.map((side) =>
      tag === undefined ? matchClaim(machine, side.term, start) : tagClaim(machine, side, tag, start),
    );
    // The spans are known to be equal by now, so one end mark serves both sides.
    const longest = tag !== undefined && tag > MATCH_END && sides.find((side) => side.preference === 'longest');
    const domain = longest
      ? machine.bdds.and(this.domain, endClaim(machine, longest.term, start, MARK.end))
      : this.domain;
    return { first, second, domain, wanted: 'different' };
  }
}

// On an input of at most 200 characters `.{1,200}` is `.+`, whose automaton is far smaller.

/** Smaller counts cost little, and would leave no room for a witness. */
const LARGE_COUNT = 20;

class Unbounder {
  /** Up to this length of input, the terms that were given back mean what the originals do. */
  exactUpTo = Infinity;

  constructor(private readonly terms: Terms) {}

  unbound(term: Term): Term {
    if (term.kind !== 'repeat' || term.max - term.min < LARGE_COUNT || term.body.mayBeEmpty) {
      return this.terms.withParts(term, (part) => this.unbound(part));
    }
    this.exactUpTo = Math.min(this.exactUpTo, term.max);
    return this.terms.repeat(this.unbound(term.body), { ...term, max: Infinity });
  }
}
