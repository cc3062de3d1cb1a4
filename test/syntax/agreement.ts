// Holds a reader against its engine.
import { type Prediction, predictAll } from '../../src/compare/automata/predict.js';
import type { Engine } from '../../src/engines/engine.js';
import { ASTRAL, CharSet } from '../../src/pattern/char-set.js';
import { PatternError } from '../../src/pattern/errors.js';
import { type Compare, type PatternText, reaches } from '../../src/pattern/settings.js';
import type { MatchRules, Node, Pattern } from '../../src/pattern/tree.js';
import { allNodes } from '../../src/pattern/walk.js';
import type { Reader } from '../../src/syntax/dialect.js';

export interface Pair {
  read: Reader;
  engine: Engine;
  /** The reader's errors for text that the language forbids, though some releases of the engine take it. */
  stricterOn?: RegExp;
}

export function readOrError(read: Reader, { pattern, flags }: PatternText): Pattern | PatternError {
  try {
    return read(pattern, flags);
  } catch (error) {
    if (error instanceof PatternError) return error;
    throw error;
  }
}

/** How the reader departs from the engine on this text and these subjects, if it does. */
export async function departure(
  { read, engine, stricterOn }: Pair,
  text: PatternText,
  subjects: readonly string[],
): Promise<string | undefined> {
  const pattern = readOrError(read, text);
  const run = await engine.run(text, subjects);
  if (run.status === 'unknown') return undefined;
  if (pattern instanceof PatternError) {
    if (run.status === 'ok' && !stricterOn?.test(pattern.message))
      return `only the reader rejects it: ${pattern.message}`;
    return pattern.span[0] < pattern.span[1] && pattern.span[1] <= text.pattern.length ? undefined : 'a bad error span';
  }
  // The size of a compiled program is left to the engine.
  // So is the validity of text that the reader promises nothing about.
  if (run.status === 'rejected' && promisesNothing(pattern)) return undefined;
  if (run.status === 'rejected')
    return /size limit|too large/.test(run.error) ? undefined : `only the engine rejects it: ${run.error}`;
  const nodes = allNodes(pattern.root);
  // The parts that an escape such as \R stands for have its span, and no spelling of their own.
  const isPart = (node: Node): boolean => nodes.some((other) => other !== node && `${other.span}` === `${node.span}`);
  if (nodes.some((node) => !node.span || (node.type === 'chars' && !node.spelling && !isPart(node))))
    return 'a node is not located';
  const predictions = predict(pattern, subjects);
  for (const [at, subject] of subjects.entries()) {
    const prediction = predictions[at];
    if (!prediction) continue;
    const answer = run.answers[at];
    const [expected, actual] = [
      answer.matched ? [answer.span, ...(answer.groupSpans ?? [])] : undefined,
      prediction.spans,
    ].map((spans) => promised(pattern, subject, { ...prediction, spans }));
    if (expected !== actual) return `on ${JSON.stringify(subject)} the engine gives ${expected}, the tree ${actual}`;
  }
  return undefined;
}

function promisesNothing({ root, caveats }: Pattern): boolean {
  const isOpaque = allNodes(root).some((node) => node.type === 'opaque');
  return isOpaque || caveats.some(({ characters, level }) => level === 'match' && characters.equals(CharSet.all));
}

/** What the tree says of each subject, where the automata can tell. They know nothing of UTF-16 units. */
function predict(pattern: Pattern, subjects: readonly string[]): (Prediction | undefined)[] {
  const { root, rules } = pattern;
  if (root.type === 'chars') return subjects.map((subject) => firstMember(root.set, subject, rules.unit));
  const predictions = predictAll(pattern, subjects, 'search');
  if (!Array.isArray(predictions)) return [];
  const splits = (subject: string): boolean => rules.unit === 'codeUnit' && ASTRAL.overlaps(CharSet.fromText(subject));
  return predictions.map((prediction, at) => (splits(subjects[at]) ? undefined : prediction));
}

function firstMember(set: CharSet, subject: string, unit: MatchRules['unit']): Prediction {
  const found = [...subject.matchAll(unit === 'codeUnit' ? /./gs : /./gsu)].find(([one]) =>
    set.has(one.codePointAt(0) as number),
  );
  return { kind: 'prediction', known: 'captures', spans: found && [[found.index, found.index + found[0].length]] };
}

/** The part of an outcome that the model vouches for and no caveat covers. */
function promised(pattern: Pattern, subject: string, { known, spans }: Prediction): string {
  const present = CharSet.fromText(subject);
  const caveats = pattern.caveats.filter(
    ({ characters }) => characters.equals(CharSet.all) || characters.overlaps(present),
  );
  const holds = (level: Compare): boolean =>
    reaches(known, level) && !caveats.some((caveat) => reaches(level, caveat.level));
  if (!holds('match') || pattern.drift.overlaps(present)) return 'nothing promised';
  if (!spans || !holds('span')) return spans ? 'a match' : 'no match';
  return JSON.stringify(holds('captures') ? spans : spans[0]);
}
