// What a model says of one input, read off the same automata that proofs use, so that tests can hold
// those automata against the engines.
import { CharSet, codePointsOf } from '../../pattern/char-set.js';
import type { Span } from '../../pattern/finding.js';
import { COMPARE_LEVELS, type Compare, type Mode, reaches } from '../../pattern/settings.js';
import { nodesOfType } from '../../pattern/walk.js';
import { TRUE } from './bdd.js';
import { attempt, GiveUp } from './budget.js';
import { type Start, subjectOf, tagClaim } from './claims.js';
import { machineFor } from './languages.js';
import { lower } from './lower.js';
import { posixProofLimit } from './posix-captures.js';
import { groupEnd, groupStart, MARK, MATCH_END, type Tag } from './terms.js';
import type { Model, Undecided } from './types.js';
import { ALL_MARKS, type Marks, type Position, Walker } from './walker.js';

export interface Prediction {
  kind: 'prediction';
  /** The highest level that the model vouches for; what lies above it is a guess. */
  known: Compare;
  /** The match and then each group, in UTF-16 offsets; absent when there is no match. */
  spans?: (Span | null)[];
}

/** The time grows with the square of the input's length. */
export function predict(model: Model, input: string, mode: Mode): Prediction | Undecided {
  const predictions = predictAll(model, [input], mode);
  return Array.isArray(predictions) ? predictions[0] : predictions;
}

export function predictAll(model: Model, inputs: readonly string[], mode: Mode): Prediction[] | Undecided {
  return attempt(() => {
    const machine = machineFor([model.root], { alphabet: CharSet.fromText(inputs.join('')), mode, effort: 10 });
    const { terms, classes } = machine;
    const { term: body, limits } = lower(machine, model, (index) => [index]);
    const term = mode === 'full' ? terms.sequence([body, terms.textEnd]) : body;
    const { preference } = subjectOf(term, model.rules);
    const start: Start = mode === 'full' ? 'text' : 'leftmost';
    const ambiguity = preference === 'longest' && posixProofLimit(machine, term, start, TRUE);
    if (ambiguity) limits.push(ambiguity);
    const known = COMPARE_LEVELS.findLast((level) => !limits.some((limit) => reaches(level, limit.level)));
    if (!known) throw new GiveUp('construct', limits[0].reason, limits[0].span);

    const groupCount = Math.max(0, ...nodesOfType(model.root, 'capture').map((group) => group.index));
    const groups = Array.from({ length: groupCount + 1 }, (_, group) => group);
    const tags = groups.flatMap((group) => [groupStart(group), groupEnd(group)]);
    const claims = tags.map((tag) => tagClaim(machine, { term, preference }, tag, start));
    const run = rememberingRunner(new Walker(machine, claims));

    return inputs.map((input): Prediction => {
      const points = codePointsOf(input);
      const word = points.map((point) => classes.classOf(point));
      const verdictsByPlace = (end: number): boolean[][] =>
        Array.from({ length: word.length + 1 }, (_, place) =>
          run(word, (at) => (Number(at === place) << MARK.tag) | (Number(at === end) << MARK.end)),
        );
      const unbounded = verdictsByPlace(-1);
      const end = unbounded.findIndex((verdicts) => verdicts[MATCH_END]);
      if (end < 0) return { kind: 'prediction', known };
      const table = preference === 'longest' ? verdictsByPlace(end) : unbounded;
      const offsetOf = (tag: Tag): number => {
        const place = table.findIndex((verdicts) => verdicts[tag]);
        return place < 0 ? -1 : String.fromCodePoint(...points.slice(0, place)).length;
      };
      const spans = groups.map((group): Span => [offsetOf(groupStart(group)), offsetOf(groupEnd(group))]);
      return { kind: 'prediction', known, spans: spans.map((span) => (span[0] < 0 ? null : span)) };
    });
  });
}

interface Stop {
  position: Position;
  next: Stop[];
  verdicts: boolean[][];
}

/** The same few positions come up for every place of the marks, so each move is worked out once. */
function rememberingRunner(walker: Walker): (word: readonly number[], marksAt: (place: number) => Marks) => boolean[] {
  const stops = new Map<string, Stop>();
  const stopAt = (position: Position): Stop => {
    const stop = stops.get(position.join()) ?? { position, next: [], verdicts: [] };
    stops.set(position.join(), stop);
    return stop;
  };
  const first = stopAt(walker.start);
  return (word, marksAt) => {
    const last = word.reduce((stop, letter, place) => {
      const move = letter * (ALL_MARKS + 1) + marksAt(place);
      stop.next[move] ??= stopAt(walker.advance(stop.position, letter, marksAt(place)));
      return stop.next[move];
    }, first);
    last.verdicts[marksAt(word.length)] ??= walker.finish(last.position, marksAt(word.length));
    return last.verdicts[marksAt(word.length)];
  };
}
