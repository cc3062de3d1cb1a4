// The inputs of a pattern's tests, each with what the source's own engine makes of it. Those on which the unported text
// would fail come first, so a test fails if someone pastes the original back.
import { resolveAlphabet } from '../../../compare/alphabet.js';
import { towards } from '../../../compare/hosts.js';
import { isWithin } from '../../../compare/inputs.js';
import { modelErrors } from '../../../compare/modelled.js';
import { differenceOf } from '../../../compare/outcomes.js';
import { pairOf } from '../../../compare/pair.js';
import { DRAWS } from '../../../compare/source.js';
import { assess } from '../../../compare/verdict.js';
import type { Dialect } from '../../../dialects/registry.js';
import { withCallLimit } from '../../../engines/call-limit.js';
import type { Outcome } from '../../../engines/engine.js';
import { callsOf } from '../../../engines/stepping.js';
import { CharSet } from '../../../pattern/char-set.js';
import { UsageError } from '../../../pattern/errors.js';
import type { Compare } from '../../../pattern/settings.js';
import { type CommonRequest, sourceOf } from '../../request.js';

export interface Cases {
  /** As far as the hosts leave it. */
  compare: Compare;
  groupCount: number;
  cases: { input: string; outcome: Outcome }[];
}

const MOST = { failingUnported: 3, matching: 4, others: 2 };
const LONGEST_INPUT = 200;

/** `examples` are the user's own inputs. `except` is a class of characters that the port does not hold for. */
export function casesFor(
  request: CommonRequest,
  to: Dialect,
  examples: readonly string[],
  except?: string,
): Promise<Cases> {
  return withCallLimit(async () => {
    const own = sourceOf(request);
    const source = towards(own, to);
    const [absent] = await modelErrors([source.dialect]);
    if (absent) throw new UsageError(`--tests needs the source's engine: ${[absent.message, absent.help].join('; ')}`);
    const { witness, target } = await assess(own, to, []);
    const unported = pairOf(source, to, target);
    const characters = unported.characters.minus(except ? resolveAlphabet(except).characters : CharSet.empty);
    const isFit = (input: string): boolean => isWithin(input, characters) && source.isLegal(input);
    const sure = [...(witness ? [witness.input] : []), ...examples].filter(isFit);
    const drawn = source
      .inputs(characters, DRAWS.proved)
      .filter((input) => input.length <= LONGEST_INPUT && isFit(input));
    const inputs = [...new Set([...sure, ...drawn])];
    const [expected, actual] = [await unported.from.run(inputs), await unported.to.run(inputs)];
    if (expected.status !== 'ok')
      throw new UsageError(`--tests got no answer from ${source.dialect.title} on ${request.pattern}`);
    const { compare } = source.settings;
    const all = inputs.map((input, index) => ({
      input,
      outcome: asCalled(expected.answers[index], source.dialect),
      fails:
        actual.status === 'ok' && differenceOf(expected.answers[index], actual.answers[index], compare) !== undefined,
    }));
    const chosen = [
      ...all.filter(({ input }) => sure.includes(input)),
      ...spread(all, MOST.failingUnported, ({ fails }) => fails),
      ...spread(all, MOST.matching, ({ outcome }) => outcome.matched),
      ...spread(all, MOST.others, ({ outcome }) => !outcome.matched),
    ];
    return { compare, groupCount: source.pattern.groupCount, cases: [...new Set(chosen)] };
  });
}

/** The engines are asked for every piece, and a program's plain `split` may drop the empty ones at the end. */
function asCalled(outcome: Outcome, { engine }: Dialect): Outcome {
  const { pieces } = outcome;
  if (!pieces || !callsOf(engine)?.split.dropsTrailing) return outcome;
  return { ...outcome, pieces: pieces.slice(0, pieces.findLastIndex((piece) => piece !== '') + 1) };
}

/** Some of those that are wanted, evenly from the shortest to the longest. */
function spread<Item>(all: readonly Item[], most: number, isWanted: (item: Item) => boolean): Item[] {
  const items = all.filter(isWanted);
  const count = Math.min(most, items.length);
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);
}
