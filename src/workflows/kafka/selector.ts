// One way of matching topics: a pattern as its author means it, or as one reader reads it.

import { generateInputs } from '../../compare/inputs.js';
import { absences, orModel } from '../../compare/modelled.js';
import { Runner } from '../../compare/runner.js';
import { engineFor } from '../../dialects/profiles/engine.js';
import { tryRead } from '../../dialects/read.js';
import type { Dialect } from '../../dialects/registry.js';
import type { Engine, Outcome, Run } from '../../engines/engine.js';
import { mapRun, matchAt } from '../../engines/runs.js';
import { sequence, TEXT_END, TEXT_START } from '../../pattern/build.js';
import type { RxportError } from '../../pattern/errors.js';
import { entryOf } from '../../pattern/maps.js';
import type { PatternText } from '../../pattern/settings.js';
import { withinAlphabet } from '../../pattern/shape.js';
import type { Node, Pattern } from '../../pattern/tree.js';
import { contains, isAnchor, itemsOf, rewrite } from '../../pattern/walk.js';
import { isLegalName, NAME_CHARACTERS } from './names.js';
import { matchesTheRest } from './whole-name.js';

/** Where in a name the match must lie. */
export type Scope = 'anywhere' | 'start' | 'whole';

export const flagless = (pattern: string): PatternText => ({ pattern, flags: '' });

export class Selector {
  private read?: Pattern | RxportError;
  private scoped?: Pattern;
  private readonly runner: Runner;
  private readonly samples = new Map<number, string[]>();

  /** `sent` is what the engine is given, where that is more than `text`. */
  constructor(
    readonly dialect: Dialect,
    readonly text: PatternText,
    readonly scope: Scope,
    readonly engine: Engine = engineFor(dialect),
    sent: PatternText = text,
  ) {
    const mode = scope === 'whole' ? 'full' : 'search';
    const judge = orModel(engine, dialect, scope === 'start' ? 'span' : 'match');
    this.runner = new Runner(judge, scope === 'start' && this.movesItsStart ? pinned(sent) : sent, mode);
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

  /** A search with it finds the names that are matched. */
  get model(): Pattern | undefined {
    const { pattern, scope } = this;
    this.scoped ??= pattern && { ...pattern, root: withScope(pattern.root, scope) };
    return this.scoped;
  }

  within(scope: Scope): Selector {
    return new Selector(this.dialect, this.text, scope, this.engine);
  }

  with(change: Partial<PatternText>): Selector {
    return new Selector(this.dialect, { ...this.text, ...change }, this.scope, this.engine);
  }

  /** Whether the model has to answer, as for glibc in a browser. */
  async isModelled(): Promise<boolean> {
    return (await absences([this.dialect], 'warning')).length > 0;
  }

  /** What the real engine says, where there is one. Only whether a name is matched counts. */
  async run(names: readonly string[]): Promise<Run<Outcome>> {
    const anyStart = this.scope !== 'start' || this.movesItsStart;
    return mapRun(await this.runner.run(names), (answer) =>
      answer.matched && (anyStart || answer.span[0] === 0) ? matchAt('', [0, 0], []) : { matched: false },
    );
  }

  /** Those of `names` that it matches; `undefined` where the engine gives no answer. */
  async matching(names: readonly string[]): Promise<Set<string> | undefined> {
    const run = await this.run(names);
    return run.status === 'ok' ? new Set(names.filter((_, index) => run.answers[index].matched)) : undefined;
  }

  /** Legal names that match or nearly match, the shortest first. */
  sampleNames(draws: number, seed?: number): string[] {
    const { pattern, samples } = this;
    if (!pattern) return [];
    return entryOf(samples, draws, () => generateInputs(pattern, NAME_CHARACTERS, draws, seed).filter(isLegalName));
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
  const items = itemsOf(plain);
  const first = items.findIndex((item) => !isAnchor(item, 'textStart'));
  const start = scope === 'anywhere' && first === 0 ? [] : [TEXT_START];
  const end = scope === 'whole' && !matchesTheRest(plain) ? [TEXT_END] : [];
  return sequence([...start, ...(first < 0 ? [] : items.slice(first)), ...end]);
}
