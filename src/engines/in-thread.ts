// The Engine interface over any engine that can be called synchronously on this thread.
import type { Mode, PatternText } from '../pattern/settings.js';
import type { Engine, EngineName, Match, Piece, Run, RunOptions } from './engine.js';
import { matchCounter, outcomeOf } from './runs.js';
import { type Disposable, Sandbox } from './sandbox.js';
import { batched, defaultTimeoutMs } from './time-limit.js';
import { refuseLoneSurrogates } from './utf8.js';

/** Callers run several batches on one pattern, often by turns with a few others. */
const KEPT_PATTERNS = 6;

/** A longer pattern may well be stopped with its batch, and would then be compiled twice. */
const LONGEST_BATCHED = 2000;

/** rregex grows by some 20 kB a pattern though each is freed, so past this size a new pattern gets a new instance. */
const WORN_OUT_BYTES = 24 * 1024 * 1024;

/** A pattern compiled for one mode. */
export interface Compiled {
  first(subject: string, from?: number): Match | undefined;
  /** Not called in mode `full`. */
  all(subject: string): Iterable<Match>;
  split?(subject: string): Piece[];
  replaceAll?(subject: string, template: string): string;
  free?(): void;
}

export interface Compiler extends Disposable {
  /** Throws an `EarlyAnswer` for a pattern that the engine rejects. The caller keeps the time limit. */
  compile(text: PatternText, mode: Mode, timeoutMs: number): Compiled;
}

export interface Adapter {
  name: EngineName;
  description: string;
  version(): string;
  /** It reads UTF-8, so it cannot be given a lone surrogate. */
  utf8: boolean;
  /** Its compiled patterns have `replaceAll`. */
  replaces: boolean;
  /** A fresh instance of the engine. */
  load(): Compiler;
}

export function inThreadEngine(adapter: Adapter): Engine {
  const { name, description } = adapter;
  const sandbox = new Sandbox(() => new RecentPatterns(adapter));
  const refuse = (role: string, texts: readonly string[]) =>
    adapter.utf8 ? refuseLoneSurrogates(role, texts) : undefined;

  async function forEach<Answer>(
    text: PatternText,
    subjects: readonly string[],
    { mode = 'search', timeoutMs = defaultTimeoutMs() }: RunOptions,
    answer: (compiled: Compiled, subject: string, index: number) => Answer,
  ): Promise<Run<Answer>> {
    const refusal = refuse('a subject', subjects);
    const task = (patterns: RecentPatterns): Answer[] => {
      const compiled = patterns.get(text, mode === 'full' ? mode : 'search', timeoutMs);
      return refusal ? [] : subjects.map((subject, index) => answer(compiled, subject, index));
    };
    // Loading the engine would use up the time of a batch.
    sandbox.loadFailure();
    const start = (): Run<Answer> => sandbox.run(timeoutMs, task);
    const isQuick = text.pattern.length <= LONGEST_BATCHED;
    const run = refuse('the pattern', [text.pattern]) ?? (isQuick ? await batched(start) : start());
    // A rejected pattern is rejected whatever the subjects are.
    return run.status === 'ok' && refusal ? refusal : run;
  }

  const engine: Engine = {
    name,
    async info() {
      const reason = sandbox.loadFailure();
      if (reason !== undefined) return { name, description, available: false, reason };
      return { name, description, available: true, version: adapter.version() };
    },
    async run(text, subjects, options = {}) {
      return forEach(text, subjects, options, (compiled, subject, index) => {
        const outcome = outcomeOf(compiled.first(subject, options.offsets?.[index]));
        return options.mode === 'split' ? { ...outcome, pieces: compiled.split?.(subject) } : outcome;
      });
    },
    async runAll(text, subjects, options = {}) {
      let count = matchCounter();
      return forEach(text, subjects, options, (compiled, subject, index) => {
        // A run that was held up starts again.
        if (index === 0) count = matchCounter();
        if (options.mode === 'full') return [compiled.first(subject)].filter((match) => match !== undefined);
        return Array.from(compiled.all(subject), (match) => {
          count(match);
          return match;
        });
      });
    },
  };
  if (adapter.replaces) {
    engine.replaceAll = async (text, subjects, template) =>
      refuse('the template', [template]) ??
      forEach(text, subjects, {}, (compiled, subject) => compiled.replaceAll?.(subject, template) as string);
  }
  return engine;
}

/** An instance of an engine with the patterns that it compiled last. */
class RecentPatterns implements Disposable {
  private readonly kept = new Map<string, Compiled>();
  private compiler: Compiler;

  constructor(private readonly adapter: Adapter) {
    this.compiler = adapter.load();
  }

  get(text: PatternText, mode: Mode, timeoutMs: number): Compiled {
    const key = `${mode} ${text.flags.length} ${text.flags}${text.pattern}`;
    const compiled = this.kept.get(key) ?? this.compile(text, mode, timeoutMs);
    this.kept.delete(key);
    this.kept.set(key, compiled);
    if (this.kept.size > KEPT_PATTERNS) {
      const [[oldestKey, oldest]] = this.kept;
      this.kept.delete(oldestKey);
      oldest.free?.();
    }
    return compiled;
  }

  memoryBytes(): number {
    return this.compiler.memoryBytes?.() ?? 0;
  }

  private compile(text: PatternText, mode: Mode, timeoutMs: number): Compiled {
    if (this.memoryBytes() > WORN_OUT_BYTES) {
      this.kept.clear();
      this.compiler = this.adapter.load();
    }
    return this.compiler.compile(text, mode, timeoutMs);
  }
}
