import { append } from '../../pattern/maps.js';
import { FALSE, TRUE } from './bdd.js';
import type { Budget } from './budget.js';
import type { Machine } from './machine.js';
import type { Term } from './terms.js';
import type { Dfa } from './types.js';
import { type Position, Walker } from './walker.js';

export type Transitions = Pick<Dfa, 'next' | 'accepting'>;

const STEPS_PER_TRANSITION = 3;

/** The minimal automaton, over the machine's classes, of the inputs at whose start `term` matches. */
export function determinize(machine: Machine, term: Term): Transitions {
  const walker = new Walker(machine, [machine.matches(term)]);
  const positions: Position[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (position: Position): number => {
    machine.budget.spend(STEPS_PER_TRANSITION);
    const key = position[0] === TRUE || position[0] === FALSE ? `${position[0]}` : position.join();
    if (!numbers.has(key)) numbers.set(key, positions.push(position) - 1);
    return numbers.get(key) as number;
  };
  numberOf(walker.start);
  const whole: Transitions = { next: [], accepting: [] };
  for (const position of positions) {
    whole.accepting.push(walker.finish(position)[0]);
    whole.next.push(machine.classes.all.members.map((letter) => numberOf(walker.advance(position, letter))));
  }
  return minimize(whole, machine.budget);
}

/** Hopcroft's partition refinement. */
function minimize({ next, accepting }: Transitions, budget: Budget): Transitions {
  const sources = next[0].map(() => new Map<number, number[]>());
  next.forEach((targets, state) => {
    targets.forEach((target, letter) => {
      append(sources[letter], target, state);
    });
  });
  const blockOf: number[] = accepting.map(Number);
  const blocks = [new Set<number>(), new Set<number>()];
  for (const [state, block] of blockOf.entries()) blocks[block].add(state);
  const waiting = new Set([1]);
  for (const splitter of waiting) {
    waiting.delete(splitter);
    const targets = [...blocks[splitter]];
    budget.spend(targets.length * sources.length);
    for (const byTarget of sources) {
      const leading = new Map<number, number[]>();
      for (const target of targets)
        for (const state of byTarget.get(target) ?? []) append(leading, blockOf[state], state);
      for (const [block, states] of leading) {
        if (states.length === blocks[block].size) continue;
        const split = blocks.push(new Set(states)) - 1;
        for (const state of states) {
          blocks[block].delete(state);
          blockOf[state] = split;
        }
        waiting.add(waiting.has(block) || states.length <= blocks[block].size ? split : block);
      }
    }
  }
  const kept = [...new Set(blockOf)].map((block) => [...blocks[block]][0]);
  const numbers = new Map(kept.map((state, number) => [blockOf[state], number]));
  return {
    next: kept.map((state) => next[state].map((target) => numbers.get(blockOf[target]) as number)),
    accepting: kept.map((state) => accepting[state]),
  };
}
