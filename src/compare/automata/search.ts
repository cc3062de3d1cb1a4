// Breadth-first search for a shortest input on which two claims have given truth values.
import { type Bdd, FALSE, TRUE } from './bdd.js';
import { RANK_TIERS } from './blocks.js';
import type { Machine } from './machine.js';
import { ALL_MARKS, type Marks, type Position, Walker } from './walker.js';

export interface Example {
  word: number[];
  /** `marks[i]` stand before letter `i`; the last entry is for the end. */
  marks: Marks[];
}

export interface Goal {
  first: Bdd;
  second: Bdd;
  /** Only inputs of which this claim holds count. */
  domain: Bdd;
  wanted: 'different' | 'both' | 'onlyFirst';
}

interface Visit {
  position: Position;
  /** The marks that are still to be placed. */
  free: Marks;
  length: number;
  arrival?: { from: Visit; letter: number; marks: Marks };
}

const STEPS_PER_VISIT = 20;
const SHARE_FOR_POLISH = 0.1;

const WANTED: Record<Goal['wanted'], { met(a: boolean, b: boolean): boolean; hopeless(a: Bdd, b: Bdd): boolean }> = {
  different: { met: (a, b) => a !== b, hopeless: (a, b) => a === b },
  both: { met: (a, b) => a && b, hopeless: (a, b) => a === FALSE || b === FALSE },
  onlyFirst: { met: (a, b) => a && !b, hopeless: (a, b) => a === b || a === FALSE || b === TRUE },
};

/** A shortest example, however it reads. */
export function findAnyExample(machine: Machine, goal: Goal): Example | undefined {
  return search(machine, goal, machine.classes.count, Infinity);
}

/** A shortest example, in everyday characters if there is one as short. */
export function findExample(machine: Machine, goal: Goal): Example | undefined {
  const { classes, budget } = machine;
  const found = findAnyExample(machine, goal);
  if (!found) return undefined;
  for (const classCount of new Set(RANK_TIERS.map((rank) => classes.countBelow(rank)))) {
    if (found.word.every((letter) => letter < classCount)) break;
    const plainer = budget.within(SHARE_FOR_POLISH, () => search(machine, goal, classCount, found.word.length));
    if (plainer && 'word' in plainer) return plainer;
  }
  return found;
}

function search(machine: Machine, goal: Goal, classCount: number, longest: number): Example | undefined {
  const { met, hopeless } = WANTED[goal.wanted];
  if (hopeless(goal.first, goal.second)) return undefined;
  const { bdds, budget } = machine;
  const walker = new Walker(machine, [goal.domain, goal.first, goal.second]);
  const queue: Visit[] = [{ position: walker.start, free: ALL_MARKS, length: 0 }];
  // A position is worth a second visit only for inputs of the domain that no earlier visit allowed.
  const coveredDomains = new Map<string, Bdd>();
  let found: Example | undefined;
  for (const from of queue) {
    walker.branch(from.position, from.free, from.length < longest ? classCount : 0, {
      end([inDomain, first, second], marks) {
        if (inDomain && met(first, second)) found ??= exampleAt(from, marks);
      },
      move(position, letter, marks) {
        if (position[0] === FALSE || hopeless(position[1], position[2])) return;
        const free = from.free & ~marks;
        let key = `${free}`;
        for (let i = 1; i < position.length; i++) key += `,${position[i]}`;
        const before = coveredDomains.get(key) ?? FALSE;
        const covered = bdds.or(before, position[0]);
        if (covered === before) return;
        budget.spend(STEPS_PER_VISIT + position.length);
        coveredDomains.set(key, covered);
        queue.push({ position, free, length: from.length + 1, arrival: { from, letter, marks } });
      },
    });
    if (found) break;
  }
  return found;
}

function exampleAt(last: Visit, marksAtEnd: Marks): Example {
  const word: number[] = [];
  const marks = [marksAtEnd];
  for (let step = last.arrival; step; step = step.from.arrival) {
    word.push(step.letter);
    marks.push(step.marks);
  }
  return { word: word.reverse(), marks: marks.reverse() };
}
