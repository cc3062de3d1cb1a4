// Ruby's absence operator: the text goes on for as long as the automaton for "contains the body" has not accepted.
import { determinize } from './determinize.js';
import type { Machine } from './machine.js';
import type { Term } from './terms.js';

/** `undefined` where the engine does not keep to that definition. */
export function absenceOf(machine: Machine, body: Term): Term | undefined {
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
