// Where the values of one file go: from a pattern or a named slot, into another slot or to a use. A reader says what
// each kind of expression does with a value; `uses.ts` joins the files. For `A = [/\d/]` and `A.map(r => r.source)`:
//
//   the pattern → A → r → read
//
// A list, an object or a function counts as whatever it holds or returns, and slots that files share are told apart
// by name alone. So a pattern may seem to go where it does not, and seldom the other way round. An
// instance is followed from its class, only to see whether it is shown whole.
import type { DialectOrProfile } from '../dialects/registry.js';
import { append } from '../pattern/maps.js';
import type { Mode } from '../pattern/settings.js';
import type { Position } from './entry.js';

/** How a program runs a pattern. */
export type Call = Mode;

/**
 * `limit` stands beside a `split` that is given a limit or options, and so may give other pieces than the plain one.
 * `count` stands beside an `all` that is told after how many matches to stop.
 */
export type Run = Call | 'limit' | 'count';

/** A shared slot is a word that each file must hold to name it, and then anything after a space. */
export interface Into {
  into: string;
  /** What happens instead if nothing leads on from that slot, as with a function of no known file. */
  otherwise?: readonly Step['move'][];
  /** It only may go there: that is reason to leave its text alone, but shows none of its calls. */
  perhaps?: true;
  /** What goes there is an instance that has the value as a member. */
  asMember?: true;
}

/**
 * What an expression does with a value in it. `up`: it has that value, or holds it. `part`: it makes a larger pattern
 * of it, in which any spelling means the same. `read`: its text matters. `lost`: code that is not followed gets it.
 * `host`: its text is handed to that engine. `member`: it asks for one member, so from here on nothing shows an
 * instance whole.
 */
export type Move = 'up' | 'part' | 'member' | 'read' | 'lost' | Run | Into | { host: DialectOrProfile };

export interface Step {
  move: Exclude<Move, 'up' | 'part' | 'member'>;
  line: number;
  /** What moves is a larger pattern, whose calls are not this one's. */
  asPart: boolean;
  isPastMember: boolean;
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

export const memberOf = (instance: string): Into => ({ into: instance, perhaps: true, asMember: true });

export function runsOf(call: Call, isLimited: boolean): Run[] {
  if (!isLimited || (call !== 'split' && call !== 'all')) return [call];
  return [call, call === 'split' ? 'limit' : 'count'];
}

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

  add(slot: string, moves: readonly Move[], line: number, asPart = false, isPastMember = false): void {
    for (const move of moves) {
      if (move === 'up' || move === 'part' || move === 'member') continue;
      append(this.steps, slot, { move, line, asPart, isPastMember });
    }
  }

  /** Notes where the value of `slot` goes from the expression `start`. */
  follow<Node>(slot: string, start: Node, tree: Tree<Node>): void {
    let [asPart, isPastMember] = [false, false];
    for (let node = start, climbed = 0; ; climbed++) {
      const parent = tree.parentOf(node);
      if (!parent) return;
      const moves = climbed < LONGEST_CLIMB ? tree.moves(node, parent) : (['lost'] as const);
      isPastMember ||= moves.includes('member');
      if (moves.length > 0) this.add(slot, moves, tree.lineOf(node), asPart, isPastMember);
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
