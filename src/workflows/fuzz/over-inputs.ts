// A long search for inputs on which the engines disagree about one pattern.

import { charactersFor } from '../../compare/alphabet.js';
import { type EnginePair, shrinkWitness, tryInputs, type Witness } from '../../compare/differential.js';
import { towards } from '../../compare/hosts.js';
import { generateInputs, isWithin } from '../../compare/inputs.js';
import { type Pair, pairOf } from '../../compare/pair.js';
import type { Source } from '../../compare/source.js';
import { assess } from '../../compare/verdict.js';
import { carryFlags } from '../../dialects/flags.js';
import type { Dialect } from '../../dialects/registry.js';
import { withCallLimit } from '../../engines/call-limit.js';
import { reasonOf } from '../../engines/runs.js';
import { codePointsOf } from '../../pattern/char-set.js';
import type { PatternText } from '../../pattern/settings.js';
import type { Imitation } from '../imitations.js';
import { type CommonRequest, sourceOf } from '../request.js';
import { ImitationTarget } from './on-imitation.js';
import type { FuzzRequest } from './request.js';
import { subjectsFor } from './subjects.js';
import { disagreementIn, type Tally } from './tally.js';

const BATCH = 500;
/** Shrinking and explaining cost far more than running, so a target is dropped after this many witnesses. */
const MOST_WITNESSES = 25;

class Target {
  /** No more inputs are needed. */
  done = false;
  readonly pair: Pair;
  private readonly text: PatternText;
  private readonly witnesses = new Set<string>();

  constructor(
    private readonly request: CommonRequest,
    private readonly source: Source,
    private readonly to: Dialect,
    private readonly tally: Tally,
  ) {
    this.text = { pattern: source.pattern.source, flags: carryFlags(source.pattern.flags, source.dialect, to) };
    this.pair = pairOf(source, to, this.text);
  }

  /** What `check` says, which finds the one input that random search would not. */
  async begin(): Promise<void> {
    const assessment = await assess(this.source, this.to, []);
    const found = disagreementIn(assessment, this.source.runner.text, this.to);
    const failure = assessment.findings.find(({ code }) => code === 'engine-failed');
    if (failure) this.tally.addGap(this.to, failure.message);
    if (found) this.tally.add(found);
    if (found?.witness) this.witnesses.add(found.witness.input);
    // An engine that has failed would fail again, at the cost of another time limit.
    this.done = found?.verdict === 'rejected' || failure !== undefined;
  }

  async try(shared: EnginePair['from'], inputs: readonly string[]): Promise<void> {
    const { dialect, runner, isLegal } = this.source;
    const from = dialect.host ? this.source.runnerFor(dialect, runner.text) : shared;
    const pair = { ...this.pair, from, to: this.source.runnerFor(this.to, this.text) };
    // An input that holds a known witness would most likely shrink to it again.
    const isNew = (input: string): boolean => ![...this.witnesses].some((known) => known && input.includes(known));
    const fit = inputs.filter((input) => isWithin(input, pair.characters) && isLegal(input));
    const trial = await tryInputs(pair, fit.filter(isNew));
    if (trial.status === 'agree') return;
    if (trial.status === 'differ')
      return this.record(await shrinkWitness(pair, trial.witness, pair.characters, isLegal));
    // Each further batch would cost another time-out.
    this.done = true;
    this.tally.addGap(this.to, reasonOf(trial));
  }

  private async record(witness: Witness): Promise<void> {
    if (this.witnesses.has(witness.input)) return;
    this.witnesses.add(witness.input);
    this.done = this.witnesses.size >= MOST_WITNESSES;
    // Within the witness's own characters, the cause that is found is this witness's.
    const own = codePointsOf(witness.input).map((point) => `\\u{${point.toString(16)}}`);
    const narrowed = own.length > 0 ? sourceOf({ ...this.request, alphabet: `[${own.join('')}]` }) : this.source;
    const found = disagreementIn(await assess(narrowed, this.to, [witness.input]), narrowed.runner.text, this.to);
    if (found) this.tally.add({ ...found, witness: found.witness?.input === witness.input ? found.witness : witness });
    else this.tally.addGap(this.to, 'a disagreement could not be run again');
  }
}

/** Returns how many inputs were tried. */
export async function searchInputs(
  request: FuzzRequest & CommonRequest & { runs: number },
  dialects: readonly Dialect[],
  imitations: readonly Imitation[],
  tally: Tally,
): Promise<number> {
  const source = sourceOf(request);
  const { pattern, settings, seed } = source;
  const characters = charactersFor(settings.alphabet, [pattern], [source.dialect]);
  const targets = [
    ...dialects.map((to) => new Target(request, towards(source, to), to, tally)),
    ...imitations.map((to) => new ImitationTarget(source, to, tally)),
  ];
  await withCallLimit(async () => {
    for (const target of targets) await target.begin();
  });

  let tried = 0;
  for (let round = 0; round * BATCH < request.runs; round++) {
    const open = targets.filter(({ done }) => !done);
    if (open.length === 0) break;
    const count = Math.min(BATCH, request.runs - round * BATCH);
    const roundSeed = seed + 7919 * (round + 1);
    // By turns from the source's tree, from a target's, and from the bare text.
    const inTurn = open[(round >> 2) % open.length];
    const reading = round % 4 === 1 && inTurn instanceof Target ? inTurn.pair.reading : pattern;
    const tree = reading instanceof Error ? pattern : reading;
    const drawn =
      round % 4 === 3
        ? subjectsFor(pattern.source, roundSeed, count)
        : generateInputs(tree, characters, count, roundSeed);
    const inputs = drawn.slice(-count);
    // A runner keeps its answers, so each batch has its own.
    const from = source.runnerFor(source.dialect, source.runner.text);
    await withCallLimit(async () => {
      for (const target of open) await target.try(from, inputs);
    });
    tried += inputs.length;
    request.onProgress?.(round * BATCH + count, request.runs);
  }
  return tried;
}
