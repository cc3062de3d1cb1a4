import { isPastCallLimit, pastCallLimit, spend } from '../engines/call-limit.js';
import { runInMode } from '../engines/calls.js';
import type { Engine, Outcome, Rejected, Run, Unanswered } from '../engines/engine.js';
import type { Mode, PatternText } from '../pattern/settings.js';

const STEPS_PER_INPUT = 10;

/** One pattern on one engine. It remembers answers and failures, since a source is held against many targets. */
export class Runner {
  private readonly known = new Map<string, Outcome>();
  /** Once there is one, no new input is run. */
  failure: Rejected | Unanswered | undefined;
  private compiled = false;

  constructor(
    readonly engine: Engine,
    readonly text: PatternText,
    readonly mode: Mode,
  ) {}

  async run(inputs: readonly string[]): Promise<Run<Outcome>> {
    const fresh = inputs.filter((input) => !this.known.has(input));
    if (fresh.length > 0 || !this.compiled) {
      if (this.failure) return this.failure;
      if (isPastCallLimit()) return { status: 'unknown', reason: pastCallLimit() };
      spend(fresh.reduce((steps, input) => steps + STEPS_PER_INPUT + input.length, this.text.pattern.length));
      const run = await runInMode(this.engine, this.text, fresh, this.mode);
      if (run.status !== 'ok') {
        if (run.status === 'rejected' || !run.open) this.failure = run;
        return run;
      }
      this.compiled = true;
      for (const [index, input] of fresh.entries()) this.known.set(input, run.answers[index]);
    }
    return { status: 'ok', answers: inputs.map((input) => this.known.get(input) as Outcome) };
  }

  /** One input that may well be too much for the engine. Nothing is remembered of it. */
  probe(input: string, timeoutMs?: number): Promise<Run<Outcome>> {
    return this.engine.run(this.text, [input], { mode: this.mode === 'full' ? 'full' : 'search', timeoutMs });
  }
}
