// One way of picking topics: a pattern as its author means it, or as one reader takes it.

import { buildDfa } from '../../compare/automata/languages.js';
import type { Dfa, Model, Undecided } from '../../compare/automata/types.js';
import { generateInputs } from '../../compare/inputs.js';
import { caveatsInPlay } from '../../compare/judge.js';
import { Runner } from '../../compare/runner.js';
import { tryRead } from '../../dialects/read.js';
import type { Dialect } from '../../dialects/registry.js';
import type { Engine, Outcome, Run } from '../../engines/engine.js';
import { matchAt, outcomeOf, rejected } from '../../engines/runs.js';
import { sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import { codePointsOf } from '../../pattern/char-set.js';
import { PatternError, type RxportError } from '../../pattern/errors.js';
import type { PatternText } from '../../pattern/settings.js';
import { withinAlphabet } from '../../pattern/shape.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { contains, rewrite } from '../../pattern/walk.js';
import { isLegalName, NAME_CHARACTERS } from './names.js';
import { takesTheRest } from './whole-name.js';

/** Where in a name the match must lie. */
export type Scope = 'anywhere' | 'start' | 'whole';

export class Selector {
  private read?: Pattern | RxportError;
  private scoped?: Pattern;
  private automaton?: Dfa | Undecided;
  private readonly runner: Runner;
  private readonly samples = new Map<number, string[]>();

  /** `sent` is what the engine is given, where that is more than `text`. */
  constructor(
    readonly dialect: Dialect,
    readonly engine: Engine,
    readonly text: PatternText,
    readonly scope: Scope,
    sent: PatternText = text,
  ) {
    const mode = scope === 'whole' ? 'full' : 'search';
    this.runner = new Runner(engine, scope === 'start' && this.movesItsStart ? pinned(sent) : sent, mode);
  }

  /** The text as the dialect reads it, or why it cannot. */
  get reading(): Pattern | RxportError {
    this.read ??= tryRead(this.dialect, this.text.pattern, this.text.flags);
    return this.read;
  }

  get pattern(): Pattern | undefined {
    // A route meets only names, which are ASCII, so Ruby's Regexp stays as it was when fresh.
    return this.reading instanceof Error ? undefined : (this.reading.fresh ?? this.reading);
  }

  /** A search with it finds the names that are taken. */
  get model(): Pattern | undefined {
    const { pattern, scope } = this;
    this.scoped ??= pattern && { ...pattern, root: withScope(pattern.root, scope) };
    return this.scoped;
  }

  within(scope: Scope): Selector {
    return new Selector(this.dialect, this.engine, this.text, scope);
  }

  /** Whether the model has to answer, as for glibc in a browser. Whoever asks for CRuby wants nothing less. */
  async isModelled(): Promise<boolean> {
    return this.engine.name !== 'cruby' && !(await this.engine.info()).available;
  }

  /** What the real engine says, where there is one. */
  async takes(names: readonly string[]): Promise<Run<boolean>> {
    const run = await this.runner.run(names);
    if (run.status === 'unknown' && (await this.isModelled())) return this.predicted(names) ?? run;
    if (run.status !== 'ok') return run;
    const anyStart = this.scope !== 'start' || this.movesItsStart;
    return { status: 'ok', answers: run.answers.map((answer) => answer.matched && (anyStart || answer.span[0] === 0)) };
  }

  /** The same, as a runner gives it. */
  async run(names: readonly string[]): Promise<Run<Outcome>> {
    const run = await this.takes(names);
    if (run.status !== 'ok') return run;
    return { ...run, answers: run.answers.map((picked) => outcomeOf(picked ? matchAt('', [0, 0], []) : undefined)) };
  }

  private predicted(names: readonly string[]): Run<boolean> | undefined {
    const { reading } = this;
    if (reading instanceof Error) return reading instanceof PatternError ? rejected(reading.message) : undefined;
    if (names.length === 0) return { status: 'ok', answers: [] };
    if (caveatsInPlay(reading, 'match', NAME_CHARACTERS).length > 0) return undefined;
    this.automaton ??= buildDfa(this.model as Model, { alphabet: NAME_CHARACTERS, mode: 'search' });
    if (this.automaton.kind !== 'dfa') return undefined;
    const { classes, next, accepting } = this.automaton;
    const step = (state: number, point: number): number => next[state][classes.findIndex((set) => set.has(point))];
    return { status: 'ok', answers: names.map((name) => accepting[codePointsOf(name).reduce(step, 0)]) };
  }

  /** Legal names that match or nearly match, the shortest first. */
  sampleNames(draws: number, seed?: number): string[] {
    const { pattern, samples } = this;
    if (!pattern) return [];
    if (!samples.has(draws))
      samples.set(draws, generateInputs(pattern, NAME_CHARACTERS, draws, seed).filter(isLegalName));
    return samples.get(draws) as string[];
  }

  /** After `\K` the span no longer tells where the match began. */
  private get movesItsStart(): boolean {
    return this.pattern !== undefined && contains(this.pattern.root, ({ type }) => type === 'keep');
  }
}

function pinned({ pattern, flags }: PatternText): PatternText {
  // The newline ends a comment, should the pattern end in one.
  return { pattern: `\\A(?:${pattern}(?x)\n)`, flags };
}

/** With one `^` at most, so that trees which are too large for the automata can still be compared by shape. */
function withScope(root: Node, scope: Scope): Node {
  const plain = rewrite(root, (node) => withinAlphabet(node, NAME_CHARACTERS));
  const items = plain.type === 'sequence' ? plain.items : [plain];
  const first = items.findIndex((item) => item.type !== 'anchor' || item.kind !== 'textStart');
  const start = scope === 'anywhere' && first === 0 ? [] : [TEXT_START];
  const end = scope === 'whole' && !takesTheRest(plain) ? [TEXT_END] : [];
  return sequence([...start, ...(first < 0 ? [] : items.slice(first)), ...end]);
}
