// Whether two models give the same result on every input, one level after the other.
import { COMPARE_LEVELS, type Compare, reaches } from '../../pattern/settings.js';
import { nodesOfType } from '../../pattern/walk.js';
import type { Bdd } from './bdd.js';
import { attempt, GiveUp } from './budget.js';
import { endClaim, matchClaim, type Start, type Subject, tagClaim } from './claims.js';
import { domainClaim, machineFor } from './languages.js';
import { type Doubt, type GroupNumbers, lower } from './lower.js';
import type { Machine } from './machine.js';
import { posixDoubt } from './posix-captures.js';
import { type Example, findExample, type Goal } from './search.js';
import { groupEnd, groupStart, MARK, MATCH_END, MATCH_START, type Tag, tagsOf } from './terms.js';
import type { Decision, Model, Question, Undecided } from './types.js';
import { Walker } from './walker.js';

type Side = Subject & { doubts: Doubt[] };

const SHARE_FOR_EVERY_START = 0.5;
const SHARE_FOR_SHORTER_INPUT = 0.2;

export function decide(a: Model, b: Model, question: Question): Decision {
  return attempt(() => new Comparison([a, b], question).decide());
}

class Comparison {
  private readonly machine: Machine;
  private readonly domain: Bdd;
  private readonly start: Start;
  /**
   * Patterns that agree at every start agree in a search, and that is far cheaper to show, since only one
   * attempt is followed at a time. The argument is dropped once the two are seen to succeed at different starts.
   */
  private tryEveryStart: boolean;

  constructor(
    private readonly models: readonly Model[],
    private readonly question: Question,
  ) {
    const roots = models.map((model) => model.root);
    this.machine = machineFor(roots, question);
    this.domain = domainClaim(this.machine, question);
    this.start = question.mode === 'full' ? 'text' : question.everyStart ? 'marked' : 'leftmost';
    this.tryEveryStart = this.start === 'leftmost';
    if (this.start !== 'marked') return;
    const anchor = roots.flatMap((root) => nodesOfType(root, 'anchor')).find(({ kind }) => kind === 'searchStart');
    if (anchor) throw new GiveUp('construct', 'proofs do not cover \\G past the first match', anchor.span);
  }

  decide(): Decision {
    const plain = this.sides([() => [], () => []]);
    for (const level of COMPARE_LEVELS.filter((level) => reaches(this.question.compare, level))) {
      if (level === 'captures' && !this.question.groups.some(Boolean)) break;
      const sides = level === 'captures' ? this.sides(this.groupNumbers()) : plain;
      const example = this.differenceAt(level, sides);
      const input = example && this.machine.classes.spell(example.word);
      const doubt = sides.flatMap((side) => side.doubts).find((doubt) => reaches(level, doubt.level));
      if (doubt) return undecided(doubt, input === undefined ? [] : [input]);
      const ambiguous = level === 'captures' ? this.posixAmbiguity(sides, input) : undefined;
      if (ambiguous) return ambiguous;
      if (input !== undefined) return { kind: 'differs', input, level };
    }
    return { kind: 'same' };
  }

  private groupNumbers(): GroupNumbers[] {
    const { groups } = this.question;
    return [
      (index) => (groups[index - 1] ? [index] : []),
      (index) => groups.flatMap((target, source) => (target === index ? [source + 1] : [])),
    ];
  }

  private sides(numbers: readonly GroupNumbers[]): Side[] {
    const { terms } = this.machine;
    return this.models.map((model, index) => {
      const { term, doubts } = lower(this.machine, model, numbers[index]);
      const whole = this.start === 'text' ? terms.sequence([term, terms.textEnd]) : term;
      return { term: whole, doubts, preference: model.rules.preference };
    });
  }

  private differenceAt(level: Compare, sides: readonly Side[]): Example | undefined {
    const [a, b] = sides;
    if (a.term === b.term && (level === 'match' || a.preference === b.preference)) return undefined;
    if (level === 'match') return this.difference(sides, undefined);
    let shortest: Example | undefined;
    for (const tag of level === 'span' ? this.spanTags(sides) : this.groupTags()) {
      const find = (): Example | undefined => this.difference(sides, tag);
      const found = shortest ? this.machine.budget.within(SHARE_FOR_SHORTER_INPUT, find) : find();
      if (found && 'word' in found && found.word.length < (shortest?.word.length ?? Infinity)) shortest = found;
    }
    return shortest;
  }

  private spanTags([a, b]: readonly Side[]): Tag[] {
    const hasKeep = ((a.term.tags | b.term.tags) & tagsOf(MATCH_START)) !== 0n;
    const startsAgree = !hasKeep && (this.start !== 'leftmost' || this.tryEveryStart);
    return [...(startsAgree ? [] : [MATCH_START]), ...(this.start === 'text' ? [] : [MATCH_END])];
  }

  private groupTags(): Tag[] {
    return this.question.groups.flatMap((target, index) =>
      target ? [groupStart(index + 1), groupEnd(index + 1)] : [],
    );
  }

  /** An input on which the sides part on `tag`, or without one on whether they match. */
  private difference(sides: readonly Side[], tag: Tag | undefined): Example | undefined {
    const { machine } = this;
    const goal = this.goal(sides, tag, this.start);
    if (!this.tryEveryStart) return findExample(machine, goal);
    const anywhere = this.goal(sides, tag, 'marked');
    const found = machine.budget.within(SHARE_FOR_EVERY_START, () => findExample(machine, anywhere));
    if (!found) return undefined;
    if (tag === undefined) this.tryEveryStart = false;
    if ('kind' in found) return findExample(machine, goal);
    // No input shorter than this one parts them at any start, so if it parts the searches it is a shortest.
    const [inDomain, first, second] = new Walker(machine, [goal.domain, goal.first, goal.second]).run(
      found.word,
      found.marks,
    );
    if (inDomain && first !== second) return found;
    try {
      return findExample(machine, goal);
    } catch (error) {
      if (error instanceof GiveUp) error.answer.suspects = [machine.classes.spell(found.word)];
      throw error;
    }
  }

  private goal(sides: readonly Side[], tag: Tag | undefined, start: Start): Goal {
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

  private posixAmbiguity(sides: readonly Side[], input: string | undefined): Undecided | undefined {
    for (const side of sides.filter(({ preference }) => preference === 'longest')) {
      const doubt = posixDoubt(this.machine, side.term, this.start, this.domain);
      if (doubt) return undecided(doubt, [...(input === undefined ? [] : [input]), ...doubt.suspects]);
    }
    return undefined;
  }
}

function undecided({ level, reason, span }: Doubt, suspects: string[]): Undecided {
  return { kind: 'undecided', cause: level === 'match' ? 'construct' : 'priorities', reason, span, suspects };
}
