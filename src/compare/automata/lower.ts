// From a tree and its engine's rules to a term.
import { defineAssertion } from '../../pattern/assertions.js';
import type { Span } from '../../pattern/finding.js';
import type { Compare } from '../../pattern/settings.js';
import type { Absence, Call, Capture, Look, Node, Repeat } from '../../pattern/tree.js';
import { nodesOfType } from '../../pattern/walk.js';
import { GiveUp } from './budget.js';
import { determinize } from './determinize.js';
import { emptyRoundRule } from './empty-rounds.js';
import type { Machine } from './machine.js';
import {
  alwaysWritten,
  groupEnd,
  groupStart,
  hasTag,
  MARK,
  MATCH_START,
  MAX_GROUP,
  type Term,
  type Terms,
} from './terms.js';
import type { Model } from './types.js';

/** From `level` up, the engine may not do what the term says. */
export interface ProofLimit {
  level: Compare;
  reason: string;
  span?: Span;
}

export interface Lowered {
  term: Term;
  limits: ProofLimit[];
}

/** For a group of the tree, the numbers under which it is recorded; none when it is not compared. */
export type GroupNumbers = (index: number) => readonly number[];

interface Place {
  /** The level at which a wrong order of choices here would show, if any. */
  orderShows: Compare | undefined;
  /** Inside a negative lookaround or an absence, where nothing is recorded. */
  unrecorded: boolean;
  /** In a lookbehind, at any depth. */
  inLookbehind: boolean;
  /** The nearest lookaround looks behind. */
  backward: boolean;
  inLook: boolean;
  reentered: boolean;
  openGroups: readonly number[];
}

const TOP: Place = {
  orderShows: 'span',
  unrecorded: false,
  inLookbehind: false,
  backward: false,
  inLook: false,
  reentered: false,
  openGroups: [0],
};

/** With `hasOffset`, `\G` holds at the start mark, and not at the start of the text. */
export function lower(machine: Machine, model: Model, numbers: GroupNumbers = () => [], hasOffset = false): Lowered {
  const lowering = new Lowering(machine, model, numbers, hasOffset);
  return { term: lowering.term(model.root, TOP), limits: lowering.limits };
}

function unmodelled(what: string, node: Node): GiveUp {
  return new GiveUp('construct', `proofs do not cover ${what}`, node.span);
}

class Lowering {
  readonly limits: ProofLimit[] = [];
  private readonly terms: Terms;
  private calls: Call[] | undefined;
  private groups: Capture[] | undefined;

  constructor(
    private readonly machine: Machine,
    private readonly model: Model,
    private readonly numbers: GroupNumbers,
    private readonly hasOffset: boolean,
  ) {
    this.terms = machine.terms;
  }

  term(node: Node, place: Place): Term {
    const { terms } = this;
    this.machine.budget.spend(4);
    switch (node.type) {
      case 'chars':
        return terms.chars(terms.classes.within(node.set));
      case 'sequence':
        return terms.sequence(node.items.map((item) => this.term(item, place)));
      case 'alternation':
        return terms.alternation(node.branches.map((branch) => this.term(branch, place)));
      case 'repeat':
        return this.repeat(node, place);
      case 'capture':
        return this.capture(node, place);
      case 'atomic':
        if (place.backward) throw unmodelled('an atomic group inside a lookbehind', node);
        return terms.atomic(this.term(node.body, { ...place, orderShows: 'match' }));
      case 'look':
        return this.look(node, place);
      case 'anchor':
      case 'line':
      case 'boundary':
        if (node.type === 'anchor' && node.kind === 'textStart') return terms.textStart;
        if (node.type === 'anchor' && node.kind === 'textEnd') return terms.textEnd;
        if (node.type === 'anchor' && node.kind === 'searchStart' && this.hasOffset) {
          if (place.inLookbehind) throw unmodelled('\\G inside a lookbehind', node);
          return terms.mark(MARK.start);
        }
        return terms.ahead(this.term(defineAssertion(node), place));
      case 'keep':
        if (!place.inLook) return terms.write(MATCH_START);
        this.limits.push({ level: 'span', reason: 'proofs do not cover \\K inside a lookaround', span: node.span });
        return terms.empty;
      case 'call':
        return this.call(node, place);
      case 'absence':
        return this.absence(node, place);
      case 'backreference':
        throw unmodelled('backreferences', node);
      case 'conditional':
        throw unmodelled('conditionals', node);
      case 'opaque':
        throw unmodelled(node.construct === 'grapheme' ? '\\X' : node.construct, node);
    }
  }

  private repeat(node: Repeat, place: Place): Term {
    const { terms } = this;
    const { min, max, lazy } = node;
    if (max === 0) return terms.empty;
    let body = this.term(node.body, max > 1 && !place.reentered ? { ...place, reentered: true } : place);
    const reentered = place.reentered || (body.mayBeEmpty && this.isCalled(place));
    const { afterEmpty, firstMayBeEmpty, limit } = emptyRoundRule(this.model.rules, node, body, reentered);
    const level = limit === 'span' ? place.orderShows : limit;
    if (level && (limit !== 'captures' || body.tags !== 0n)) {
      const reason = 'what the engine does when a round of this repeat matches nothing is not modelled';
      // A \K in the body makes the start of the match as uncertain as a group.
      const movesStart = level === 'captures' && hasTag(body.tags, MATCH_START);
      this.limits.push({ level: movesStart ? 'span' : level, reason, span: node.span });
    }
    if (this.model.rules.resetsCaptures && max > 1) {
      body = terms.sequence([terms.clear(body.tags & ~alwaysWritten(body)), body]);
    }
    if (!firstMayBeEmpty || min > 0) return terms.repeat(body, { min, max, lazy, afterEmpty });
    const atLeastOnce = terms.repeat(body, { min: 1, max, lazy, afterEmpty });
    return terms.repeat(atLeastOnce, { min: 0, max: 1, lazy, afterEmpty: 'continue' });
  }

  private isCalled({ openGroups }: Place): boolean {
    this.calls ??= nodesOfType(this.model.root, 'call');
    return this.calls.some((call) => openGroups.includes(call.group));
  }

  private capture(node: Capture, place: Place): Term {
    const { terms } = this;
    const body = this.term(node.body, { ...place, openGroups: [...place.openGroups, node.index] });
    const numbers = place.unrecorded ? [] : this.numbers(node.index);
    if (numbers.length === 0) return body;
    if (numbers.some((number) => number > MAX_GROUP)) {
      throw new GiveUp('budget', `proofs compare at most ${MAX_GROUP} groups`);
    }
    if (place.inLookbehind) {
      const reason = 'proofs do not cover what a group inside a lookbehind captures';
      this.limits.push({ level: 'captures', reason, span: node.span });
      return body;
    }
    const writes = (tag: typeof groupStart): Term[] => numbers.map((number) => terms.write(tag(number)));
    return terms.sequence([...writes(groupStart), body, ...writes(groupEnd)]);
  }

  private look({ body, behind, negated }: Look, place: Place): Term {
    const inside: Place = {
      ...place,
      orderShows: negated ? undefined : 'captures',
      unrecorded: place.unrecorded || negated,
      inLookbehind: place.inLookbehind || behind,
      backward: behind,
      inLook: true,
    };
    return this.terms.look(this.term(body, inside), behind, negated);
  }

  private call(node: Call, place: Place): Term {
    if (place.openGroups.includes(node.group)) throw unmodelled('recursion', node);
    this.groups ??= nodesOfType(this.model.root, 'capture');
    const groups = this.groups.filter((group) => group.index === node.group);
    if (groups.length !== 1) throw unmodelled('a call that names no single group', node);
    return this.capture(groups[0], place);
  }

  private absence(node: Absence, place: Place): Term {
    const body = this.term(node.body, { ...place, orderShows: undefined, unrecorded: true });
    const term = place.backward ? undefined : absenceOf(this.machine, body);
    if (!term) throw unmodelled('an absence operator with an assertion, or with two matches at one place', node);
    return term;
  }
}

// Ruby's absence operator: the text goes on for as long as the automaton for "contains the body" has not accepted.

/** `undefined` where the engine does not keep to that definition. */
function absenceOf(machine: Machine, body: Term): Term | undefined {
  const { terms, classes } = machine;
  if (body.mayBeEmpty || !isPlainText(body) || !isPrefixFree(machine, body)) return undefined;
  const { next, accepting } = determinize(machine, terms.sequence([terms.skip(), body]));
  const movesOf = (targets: number[]) =>
    [...new Set(targets)]
      .filter((row) => !accepting[row])
      .map((row) => ({ row, classes: classes.setOf(classes.all.members.filter((letter) => targets[letter] === row)) }));
  return terms.table(next.map(movesOf));
}

/** The engine runs the body on a text that it keeps cutting shorter, which an assertion could see. */
function isPlainText(term: Term): boolean {
  if (term.kind === 'sequence') return term.items.every(isPlainText);
  if (term.kind === 'alternation') return term.branches.every(isPlainText);
  return term.kind === 'repeat' ? isPlainText(term.body) : term.kind === 'chars';
}

/** The engine heeds only the body's first match at each place, so there must be no shorter one. */
function isPrefixFree(machine: Machine, body: Term): boolean {
  const { next, accepting } = determinize(machine, machine.terms.sequence([body, machine.terms.textEnd]));
  const isDead = (state: number): boolean => !accepting[state] && next[state].every((target) => target === state);
  return next.every((targets, state) => !accepting[state] || targets.every(isDead));
}
