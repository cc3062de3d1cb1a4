// Two patterns to compare, and what the models predict of them before any engine has run.
//
//   predict(pairOf(ruby('a$'), DIALECTS.js, { pattern: 'a$', flags: '' })).judgement
//   // { kind: 'differs', input: 'a\n', level: 'match' }
import { tryRead } from '../dialects/read.js';
import type { Dialect } from '../dialects/registry.js';
import type { CharSet } from '../pattern/char-set.js';
import type { RxportError } from '../pattern/errors.js';
import { isStepped, type PatternText } from '../pattern/settings.js';
import type { Caveat, Node, Pattern } from '../pattern/tree.js';
import { contains } from '../pattern/walk.js';
import { charactersFor } from './alphabet.js';
import type { Model, Question } from './automata/types.js';
import { sameByteForByte } from './bytes/as-text.js';
import { asCalled, callDifference } from './calls.js';
import type { EnginePair } from './differential.js';
import { runAlike } from './hosts.js';
import {
  caveatsInPlay,
  charactersOf,
  haveSameShape,
  type Judgement,
  judge,
  QUICK_EFFORT,
  sameNumbers,
} from './judge.js';
import type { ComparisonSettings, Source } from './source.js';
import { settleState } from './state.js';

export interface Pair extends EnginePair, ComparisonSettings {
  dialects: readonly [from: Dialect, to: Dialect];
  pattern: Pattern;
  /** The target's reading, or why its reader rejects the text. */
  reading: Pattern | RxportError;
  /** Those of the alphabet on which the two are compared. */
  characters: CharSet;
  /** One text on one engine, which is the same whatever the engine's caveats. */
  isIdentical?: boolean;
  /** A tree that means what `pattern` does by construction. Where the target reads as it, tests may stand for a proof. */
  rewrite?: Model;
  /** Generated inputs. A proof needs only the source's to back it up. */
  draw(count: number, isProved: boolean): string[];
}

export interface Prediction {
  judgement: Judgement;
  /** Those that can show. The judgement leaves their inputs out. */
  caveats: Caveat[];
  /** The share of the automata's budget that it had. */
  effort: number;
}

/** The source against `text` on the target. */
export function pairOf(source: Source, to: Dialect, text: PatternText, alphabet = source.settings.alphabet): Pair {
  const { dialect: from, pattern, settings } = source;
  const read = tryRead(to, text.pattern, text.flags);
  const reading = read instanceof Error ? read : settleState(read, settings);
  const readings = reading instanceof Error ? [] : [reading];
  const characters = charactersFor(alphabet, [pattern, ...readings], [from, to]);
  return {
    ...settings,
    alphabet,
    characters,
    pattern,
    reading,
    dialects: [from, to],
    from: source.runner,
    to: source.runnerFor(to, text),
    isIdentical: runAlike(source, to, text),
    draw: (count, isProved) => source.inputs(characters, count, isProved ? undefined : readings[0], alphabet),
  };
}

export function predict(pair: Pair, effort = 1): Prediction {
  const { pattern, reading, characters, compare } = pair;
  const without = { caveats: [], effort };
  if (pair.isIdentical) return { ...without, judgement: { kind: 'same' } };
  if (reading instanceof Error) return { ...without, judgement: unprovable(reading.message) };
  if (!pair.groups && !isStepped(pair.mode) && sameByteForByte(pattern, reading, pair, characters))
    return { ...without, judgement: { kind: 'same' } };
  const caveats = [pattern, reading].flatMap((each) => caveatsInPlay(each, compare, characters));
  const modelled = characters.minus(charactersOf(caveats));
  return { caveats, effort, judgement: judgePair(pair, reading, modelled.isEmpty ? characters : modelled, effort) };
}

function judgePair(pair: Pair, reading: Pattern, alphabet: CharSet, effort: number): Judgement {
  const { pattern, compare, mode, everyStart, rewrite } = pair;
  const { legal } = pair.alphabet;
  const renumbered =
    !pair.groups && compare === 'captures' && mode !== 'split' && pattern.groupCount !== reading.groupCount;
  const groupsMatter = compare === 'captures' || contains(pattern.root, refersToGroups);
  const question: Question = {
    alphabet,
    domain: legal?.domain,
    mode,
    everyStart,
    effort,
    compare: renumbered ? 'span' : compare,
    groups: pair.groups ?? sameNumbers(groupsMatter ? Math.min(pattern.groupCount, reading.groupCount) : 0),
  };
  const [from, to] = pair.dialects;
  const called = (model: Model, dialect: Dialect): Model => ({ ...model, root: asCalled(model.root, dialect, mode) });
  const isRewrite = rewrite !== undefined && haveSameShape(called(rewrite, from), called(reading, to), question);
  const judgement = judge(
    called(pattern, from),
    called(reading, to),
    isRewrite ? { ...question, effort: QUICK_EFFORT } : question,
  );
  if (judgement.kind === 'differs') {
    // It is a shortest witness, so if it is too long to be legal, all are.
    return compare === 'match' && legal?.test(judgement.input) === false ? { kind: 'same' } : judgement;
  }
  const ofCall = isStepped(mode) && callDifference(pair.dialects, [pattern, reading], question);
  if (ofCall) return ofCall;
  if (renumbered) return unprovable('the groups are not the same');
  return isRewrite && judgement.kind === 'undecided' ? { ...judgement, kind: 'alike' } : judgement;
}

const refersToGroups = (node: Node): boolean => 'groups' in node || node.type === 'call';

const unprovable = (reason: string): Judgement => ({ kind: 'undecided', cause: 'construct', reason });

/** Whether the models expect the two to agree on every input. */
export function isSettled({ caveats, judgement }: Prediction): boolean {
  return caveats.length === 0 && (judgement.kind === 'same' || judgement.kind === 'alike');
}
