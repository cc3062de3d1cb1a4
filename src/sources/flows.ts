// Where the values of one file go: from a pattern or a named slot, into another slot or to a use. A reader says what
// each kind of expression does with a value; `uses.ts` joins the files. For `A = [/\d/]` and `A.map(r => r.source)`:
//
//   the pattern → A → r → read
//
// A list, an object or a function counts as whatever it holds or returns, and slots that files share are told apart
// by name alone. So a pattern may seem to go where it does not, and seldom the other way round.
import type { DialectOrProfile } from '../dialects/registry.js';
import { append } from '../pattern/maps.js';
import type { Mode } from '../pattern/settings.js';
import type { Position } from './entry.js';

/** How a program runs a pattern. */
export type Call = Mode;

/** `limit` stands beside a `split` that is given a limit or options, and so may give other pieces than the plain one. */
export type Run = Call | 'limit';

/** A shared slot is a word that each file must hold to name it, and then anything after a space. */
export interface Into {
  into: string;
  /** If nothing leads on from that slot, the value is lost, as when it is given to a function of no known file. */
  orLost?: true;
  /** It only may go there: that is reason to leave its text alone, but shows none of its calls. */
  perhaps?: true;
}

/**
 * What an expression does with a value in it. `up`: it has that value, or holds it. `part`: it makes a larger pattern
 * of it, in which any spelling means the same. `read`: its text matters. `lost`: code that is not followed gets it.
 * `host`: its text is handed to that engine.
 */
export type Move = 'up' | 'part' | 'read' | 'lost' | Run | Into | { host: DialectOrProfile };

export interface Step {
  move: Exclude<Move, 'up' | 'part'>;
  line: number;
  /** What moves is a larger pattern, whose calls are not this one's. */
  asPart: boolean;
}

export interface Tree<Node> {
  parentOf(node: Node): Node | null | undefined;
  lineOf(node: Node): number;
  moves(node: Node, parent: Node): readonly Move[];
}

/** Keeps a long chain of calls from costing the square of its length. */
const LONGEST_CLIMB = 50;

export const into = (...slots: string[]): Into[] => slots.map((slot) => ({ into: slot }));
export const perhaps = (...slots: string[]): Into[] => slots.map((slot) => ({ into: slot, perhaps: true }));

export const runsOf = (call: Call, hasLimit: boolean): Run[] =>
  call === 'split' && hasLimit ? [call, 'limit'] : [call];

/** A method of another file that is named as one of a string's counts only if it speaks of these. */
export const ABOUT_PATTERNS = /source|regex|pattern/i;

export class Flows {
  readonly steps = new Map<string, Step[]>();

  constructor(readonly file: string) {}

  /** A slot that no other file can name. */
  local(name: string): string {
    return `${name}\0${this.file}`;
  }

  /** The slot of the pattern that was found there. */
  at({ line, column }: Position): string {
    return this.local(`${line}:${column}`);
  }

  add(slot: string, moves: readonly Move[], line: number, asPart = false): void {
    for (const move of moves) {
      if (move === 'up' || move === 'part') continue;
      append(this.steps, slot, { move, line, asPart });
    }
  }

  /** Notes where the value of `slot` goes from the expression `start`. */
  follow<Node>(slot: string, start: Node, tree: Tree<Node>): void {
    let asPart = false;
    for (let node = start, climbed = 0; ; climbed++) {
      const parent = tree.parentOf(node);
      if (!parent) return;
      const moves = climbed < LONGEST_CLIMB ? tree.moves(node, parent) : (['lost'] as const);
      if (moves.length > 0) this.add(slot, moves, tree.lineOf(node), asPart);
      if (moves.includes('part')) asPart = true;
      else if (!moves.includes('up')) return;
      node = parent;
    }
  }
}

/** A table from words with spaces between them, by the value that they all have. */
export function byWord<Value>(...rows: [Value, string][]): Map<string, Value> {
  return new Map(rows.flatMap(([value, words]) => words.split(/\s+/).map((word) => [word, value] as const)));
}
