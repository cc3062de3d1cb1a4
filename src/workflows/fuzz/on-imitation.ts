// One of Oniguruma's other syntaxes as a target. No model says what to expect of it, so only the engines are compared.

import { charactersFor } from '../../compare/alphabet.js';
import { type EnginePair, shrinkWitness, tryInputs } from '../../compare/differential.js';
import { isWithin } from '../../compare/inputs.js';
import { Runner } from '../../compare/runner.js';
import { DRAWS, rejectionOf, type Source } from '../../compare/source.js';
import { carryFlags } from '../../dialects/flags.js';
import { rowNames } from '../../dialects/registry.js';
import type { CharSet } from '../../pattern/char-set.js';
import type { Code } from '../../pattern/codes.js';
import type { Finding } from '../../pattern/finding.js';
import { IMITATION_NOTE, type Imitation } from '../imitations.js';
import type { Tally } from './tally.js';

export class ImitationTarget {
  /** Its differences cannot be told apart by cause, so one is enough. */
  done = false;
  private readonly characters: CharSet;

  constructor(
    private readonly source: Source,
    private readonly to: Imitation,
    private readonly tally: Tally,
  ) {
    this.characters = charactersFor(source.settings.alphabet, [source.pattern], [source.dialect]);
  }

  begin(): Promise<void> {
    return this.try(this.source.runner, this.source.inputs(this.characters, DRAWS.proved));
  }

  async try(from: EnginePair['from'], inputs: readonly string[]): Promise<void> {
    const { source, to, characters, tally } = this;
    const { text } = source.runner;
    const given = { pattern: text.pattern, flags: carryFlags(text.flags, source.dialect, to.dialect) };
    const enginePair = {
      from,
      to: new Runner(to.engine, given, source.settings.mode),
      compare: source.settings.compare,
    };
    const fit = inputs.filter((input) => isWithin(input, characters) && source.isLegal(input));
    const trial = await tryInputs(enginePair, fit);
    if (trial.status === 'agree') return;
    this.done = true;
    const found = { ...text, ...rowNames(to.dialect) };
    if (trial.status === 'differ') {
      const witness = await shrinkWitness(enginePair, trial.witness, characters, source.isLegal);
      tally.add({
        ...found,
        verdict: 'differs',
        witness,
        finding: findingOf('imitation', 'Oniguruma reads it another way'),
      });
    } else if (trial.status === 'unknown') tally.addGap(to.dialect, trial.reason);
    else if (trial.side === 'from') throw rejectionOf(source.dialect, source.pattern, trial.error);
    else
      tally.add({
        ...found,
        verdict: 'rejected',
        finding: findingOf('engine-rejects', `Oniguruma says: ${trial.error}`),
      });
  }
}

function findingOf(code: Code, message: string): Finding {
  return { code, severity: 'error', message, help: IMITATION_NOTE.message };
}
