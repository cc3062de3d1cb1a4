// Follows some claims through an input, as one deterministic automaton that is never built whole.
import { type Bdd, BOTTOM, FALSE, TRUE } from './bdd.js';
import { LEVEL } from './derivatives.js';
import type { Machine } from './machine.js';

/** What is left of each claim, then for each register the condition under which it holds. */
export type Position = readonly Bdd[];

/** Bit `mark` is set for each member. */
export type Marks = number;
export const ALL_MARKS: Marks = 0b111;

export interface Visitor {
  /** The input ends here, with `marks` at its end. */
  end(verdicts: readonly boolean[], marks: Marks): void;
  /** `letter` is the lowest of several classes that lead to `next`; `marks` stand before it. */
  move(next: Position, letter: number, marks: Marks): void;
}

export class Walker {
  readonly start: Position;
  private readonly claimCount: number;
  private readonly updates: readonly Bdd[];

  constructor(
    private readonly machine: Machine,
    claims: readonly Bdd[],
  ) {
    this.claimCount = claims.length;
    this.updates = machine.states.registers.map((register) => machine.derivatives.update(register));
    this.start = [...claims, ...this.updates.map(() => FALSE)];
  }

  /** Every distinct way on from `position`, over the first `classCount` classes and the marks in `free`. */
  branch(position: Position, free: Marks, classCount: number, visitor: Visitor): void {
    const { bdds, budget, derivatives } = this.machine;
    const fix = (row: readonly Bdd[], level: number, value: boolean): Bdd[] =>
      row.map((f) => bdds.given(f, level, value));
    const topOf = (row: readonly Bdd[]): number => row.reduce((top, f) => Math.min(top, bdds.level(f)), BOTTOM);
    const byClass = (row: readonly Bdd[], letter: number, marks: Marks): void => {
      if (letter >= classCount) return;
      budget.spend(1 + (row.length >> 2));
      const top = topOf(row);
      if (top >= LEVEL.firstRegister) {
        visitor.move(this.settle(row), letter, marks);
        return;
      }
      byClass(fix(row, top, false), letter, marks);
      byClass(fix(row, top, true), letter + (1 << (LEVEL.firstClassBit + derivatives.classBits - 1 - top)), marks);
    };
    const byMark = (row: readonly Bdd[], marks: Marks): void => {
      const top = topOf(row);
      if (top >= LEVEL.textEnd) {
        visitor.end(this.verdictsOf(fix(row, LEVEL.textEnd, true)), marks);
        byClass(fix(row, LEVEL.textEnd, false), 0, marks);
        return;
      }
      const mark = 1 << (top - LEVEL.firstMark);
      if (free & mark) byMark(fix(row, top, true), marks | mark);
      byMark(fix(row, top, false), marks);
    };
    byMark(this.derive(position), 0);
  }

  advance(position: Position, letter: number, marks: Marks = 0): Position {
    return this.settle(this.read(position, letter, marks));
  }

  /** Which claims hold if the input ends here. */
  finish(position: Position, marks: Marks = 0): boolean[] {
    return this.verdictsOf(this.read(position, undefined, marks));
  }

  /** Which claims hold of `word`; `marks[i]` stand before its letter `i`. */
  run(word: readonly number[], marks: readonly Marks[] = []): boolean[] {
    const last = word.reduce((position, letter, index) => this.advance(position, letter, marks[index]), this.start);
    return this.finish(last, marks[word.length]);
  }

  private derive(position: Position): Bdd[] {
    const row = position.map((f) => this.machine.derivatives.step(f));
    for (const update of this.updates) row.push(update);
    return row;
  }

  private read(position: Position, letter: number | undefined, marks: Marks): Bdd[] {
    const { bdds, budget, derivatives } = this.machine;
    const holds = (level: number): boolean => {
      if (level < LEVEL.textEnd) return ((marks >> (level - LEVEL.firstMark)) & 1) === 1;
      if (level === LEVEL.textEnd) return letter === undefined;
      return (((letter ?? 0) >> (LEVEL.firstClassBit + derivatives.classBits - 1 - level)) & 1) === 1;
    };
    budget.spend(position.length);
    return this.derive(position).map((whole) => {
      let f = whole;
      while (bdds.level(f) < LEVEL.firstRegister) f = holds(bdds.level(f)) ? bdds.high(f) : bdds.low(f);
      return f;
    });
  }

  private verdictsOf(row: readonly Bdd[]): boolean[] {
    return row.slice(0, this.claimCount).map((f) => this.withRegisters(f, row) === TRUE);
  }

  /** `row` holds the claims, the registers and their updates, all with the letter fixed. */
  private settle(row: readonly Bdd[]): Position {
    const next: Bdd[] = [];
    const registerCount = this.updates.length;
    for (let i = 0; i < this.claimCount + registerCount; i++) {
      next.push(this.withRegisters(row[i < this.claimCount ? i : i + registerCount], row));
    }
    return next;
  }

  /** A register's condition can only name registers of lookbehinds nested in its own, so this ends. */
  private withRegisters(f: Bdd, row: readonly Bdd[]): Bdd {
    const { bdds, budget } = this.machine;
    const level = bdds.level(f);
    if (level >= LEVEL.firstState) return f;
    const holds = this.withRegisters(row[this.claimCount + level - LEVEL.firstRegister], row);
    if (holds === TRUE) return this.withRegisters(bdds.high(f), row);
    if (holds === FALSE) return this.withRegisters(bdds.low(f), row);
    budget.spend(1);
    return bdds.choose(holds, this.withRegisters(bdds.high(f), row), this.withRegisters(bdds.low(f), row));
  }
}
