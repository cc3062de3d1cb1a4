// From terms to states, last part first. Each term has two continuations: `still` for when nothing was
// consumed since the round of the enclosing repeat began, and `moved` for when something was.
import type { Budget } from './budget.js';
import type { State, States } from './states.js';
import type { Table, Term, Terms } from './terms.js';

type RepeatTerm = Term & { kind: 'repeat' };

/** Chains of narrower states are followed by recursion. */
const LONGEST_CHAIN = 1024;

export class Compiler {
  private readonly known = new Map<string, State>();
  private reversed: Compiler | undefined;

  /** One that runs `backward` compiles the bodies of lookbehinds. */
  constructor(
    private readonly terms: Terms,
    private readonly states: States,
    private readonly budget: Budget,
    private readonly backward = false,
  ) {}

  compile(term: Term): State {
    const { accept } = this.states;
    return this.once(`${term.id}`, () => this.emit(term, accept, accept));
  }

  private emit(term: Term, ifStill: State, moved: State): State {
    const { states } = this;
    const still = term.mayBeEmpty ? ifStill : moved;
    this.budget.spend(2);
    switch (term.kind) {
      case 'chars':
        return this.backward ? states.charBefore(term.classes, moved) : states.char(term.classes, moved);
      case 'sequence':
        return this.chain(term.items.length, (i) => term.items.at(this.backward ? i : -1 - i) as Term, still, moved);
      case 'alternation': {
        const branches = this.backward || states.verbatim ? term.branches : factorBranches(this.terms, term.branches);
        return this.firstOf(branches.map((branch) => this.emit(branch, still, moved)));
      }
      case 'repeat':
        return this.once(`${term.id},${still.id},${moved.id}`, () => this.repeat(term, still, moved));
      case 'atomic':
        return this.once(`${term.id},${still.id},${moved.id}`, () => this.atomic(term, still, moved));
      case 'look':
        return states.look(this.facing(term.behind).compile(term.body), term.negated, still);
      case 'table':
        return this.tableRow(term.rows[0], this.table(term, moved), still);
      case 'mark':
        return states.mark(term.mark, still);
      default:
        return states.record(term.kind, term.tags, still);
    }
  }

  private once(key: string, build: () => State): State {
    const state = this.known.get(key) ?? build();
    this.known.set(key, state);
    return state;
  }

  private facing(backward: boolean): Compiler {
    if (backward === this.backward) return this;
    this.reversed ??= new Compiler(this.terms, this.states, this.budget, backward);
    this.reversed.reversed = this;
    return this.reversed;
  }

  /** `fromLast(0)` is the part that runs last. */
  private chain(length: number, fromLast: (index: number) => Term, lastStill: State, lastMoved: State): State {
    let still = lastStill;
    let moved = lastMoved;
    for (let index = 0; index < length; index++) {
      const part = fromLast(index);
      const entry = this.emit(part, still, moved);
      moved = still === moved || index === length - 1 ? entry : this.emit(part, moved, moved);
      still = entry;
    }
    return still;
  }

  /** Balanced, so that thousands of branches are not thousands of levels deep. */
  private firstOf(options: readonly State[]): State {
    if (options.length <= 1) return options[0] ?? this.states.fail;
    const middle = options.length >> 1;
    return this.states.choice(this.firstOf(options.slice(0, middle)), this.firstOf(options.slice(middle)));
  }

  private atomic(term: Term & { kind: 'atomic' }, still: State, moved: State): State {
    const { states } = this;
    const entry = this.emit(term.body, states.rejudged(still, states.accept), states.rejudged(moved, states.accept));
    const nested = still.judge !== still || moved.judge !== moved;
    return states.rejudged(entry, nested ? this.emit(term, still.judge, moved.judge) : undefined);
  }

  private repeat(term: RepeatTerm, exitStill: State, exitMoved: State): State {
    let still = exitStill;
    let moved = exitMoved;
    if (term.max === Infinity) {
      moved = this.loop(term, exitMoved);
      still = exitStill === exitMoved ? moved : this.optionalRound(term, exitStill, moved, moved);
    } else {
      for (let round = 0; round < term.max - term.min; round++) {
        const wider = this.optionalRound(term, exitMoved, moved, moved);
        still = exitStill === exitMoved ? wider : this.optionalRound(term, exitStill, still, moved);
        if (round % LONGEST_CHAIN > 0 && wider.judge === wider && wider.id > moved.id) wider.narrower ??= moved;
        moved = wider;
      }
    }
    return this.chain(term.min, () => term.body, still, moved);
  }

  private optionalRound({ body, lazy, afterEmpty }: RepeatTerm, exit: State, still: State, moved: State): State {
    const { states } = this;
    const round = this.emit(body, { fail: states.fail, exit, continue: still }[afterEmpty], moved);
    return lazy ? states.choice(exit, round) : states.choice(round, exit);
  }

  private loop(term: RepeatTerm, exit: State): State {
    return this.once(`*${term.body.id},${term.lazy},${term.afterEmpty},${exit.id}`, () => {
      const judge = exit.judge === exit ? undefined : this.loop(term, exit.judge);
      const head = this.states.placeholder(term.tags | exit.tags, judge);
      head.next = this.optionalRound(term, exit, this.states.fail, head);
      return head;
    });
  }

  private table(term: Term & { kind: 'table' }, exit: State): State[] {
    const key = (row: number): string => `#${term.id},${row},${exit.id}`;
    if (this.known.has(key(0))) return term.rows.map((_, row) => this.known.get(key(row)) as State);
    const judges = exit.judge === exit ? [] : this.table(term, exit.judge);
    const heads = term.rows.map((_, row) => this.states.placeholder(exit.tags, judges[row]));
    heads.forEach((head, row) => {
      head.next = this.tableRow(term.rows[row], heads, exit);
    });
    return heads.map((head, row) => this.once(key(row), () => head));
  }

  private tableRow(moves: Table[number], heads: readonly State[], exit: State): State {
    return this.firstOf([...moves.map(({ classes, row }) => this.states.char(classes, heads[row])), exit]);
  }
}

// A long list of words is compiled as a trie, so that a few states are live at a time and not hundreds.

const FEWEST_BRANCHES = 8;

/** Joins the branches that start with the same class, unless one between them could start alike. */
function factorBranches(terms: Terms, branches: readonly Term[]): readonly Term[] {
  if (branches.length < FEWEST_BRANCHES) return branches;
  const groups: { head: Term; tails: Term[] }[] = [];
  const lastToStartWith = new Map<number, (typeof groups)[number]>();
  for (const branch of branches) {
    const [head = branch, ...rest] = branch.kind === 'sequence' ? branch.items : [branch];
    const letters = head.kind === 'chars' ? head.classes.members : [];
    if (head.kind !== 'chars') lastToStartWith.clear();
    const earlier = lastToStartWith.get(letters[0]);
    const joins = earlier?.head === head && letters.every((letter) => lastToStartWith.get(letter) === earlier);
    const group = joins ? earlier : { head, tails: [] };
    if (!joins) groups.push(group);
    group.tails.push(terms.sequence(rest));
    for (const letter of letters) lastToStartWith.set(letter, group);
  }
  return groups.map(({ head, tails }) => terms.sequence([head, terms.alternation(tails)]));
}
