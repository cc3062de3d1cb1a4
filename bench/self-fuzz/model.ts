// Holds what rxport believes of one pattern against its engine. It needs no target that reads the pattern alike, so it
// finds a missing caveat far sooner than a search for wrong answers does.
import { charactersFor, resolveAlphabet } from '../../src/compare/alphabet.js';
import { predictAll } from '../../src/compare/automata/index.js';
import { isSearchStart, SEARCH_START } from '../../src/compare/calls.js';
import { generateInputs, isWithin } from '../../src/compare/inputs.js';
import { interpret } from '../../src/compare/interpret.js';
import { differenceOf, textOfPieces } from '../../src/compare/outcomes.js';
import { tryRead } from '../../src/dialects/read.js';
import type { Dialect } from '../../src/dialects/registry.js';
import { findAt, split } from '../../src/engines/calls.js';
import type { Engine, Match, Outcome, Run } from '../../src/engines/engine.js';
import { getEngine } from '../../src/engines/index.js';
import { matchAt, outcomeOf, unknown } from '../../src/engines/runs.js';
import { callsOf, piecesOf } from '../../src/engines/stepping.js';
import { sequence } from '../../src/pattern/build.js';
import { ASTRAL, CharSet, SURROGATES } from '../../src/pattern/char-set.js';
import type { Span } from '../../src/pattern/finding.js';
import {
  COMPARE_LEVELS,
  type Compare,
  isStepped,
  type Mode,
  type PatternText,
  reaches,
} from '../../src/pattern/settings.js';
import type { Pattern } from '../../src/pattern/tree.js';
import { contains } from '../../src/pattern/walk.js';
import { charactersOf, shortStrings, subjectsFor } from '../../src/workflows/fuzz/subjects.js';
import { crubyOracle } from '../support/cruby.js';
import { spansOf, viewAt } from '../support/hold-to-engine.js';
import { allMatches, fromOffset, type Search } from '../support/model-calls.js';

const TIMEOUT_MS = 2000;
/** A prediction takes time quadratic in the subject. */
const LONGEST_SUBJECT = 20;

/** How the engine departs from the model outside its caveats, if it does. */
export async function refuteModel(dialect: Dialect, text: PatternText, mode: Mode): Promise<string | undefined> {
  const reading = tryRead(dialect, text.pattern, text.flags);
  const skipped = mode === 'offset' || mode === 'sticky' ? 1 + Number(text.pattern.includes('b')) : 0;
  const pattern = reading instanceof Error || !skipped ? reading : calledAt(reading, skipped, mode);
  const engine = dialect.engine === 'ruby' ? crubyOracle : getEngine(dialect.engine);
  if (pattern instanceof Error) {
    // Where the standard is stricter than the engine, the reader follows the standard.
    if (dialect.host?.fault) return undefined;
    const isValid = pattern.code === 'invalid-pattern' && (await engine.run(text, [])).status === 'ok';
    return isValid ? `only the reader rejects it: ${pattern.message}` : undefined;
  }
  const subjects = subjectsOf(reading as Pattern, dialect).filter(
    (subject) => [...subject].length >= skipped && promisedLevel(pattern, subject, 'captures'),
  );
  if (isStepped(mode)) return refuteStepping(engine, pattern, subjects);
  const offsets = subjects.map((subject) => [...subject].slice(0, skipped).join('').length);
  const call = (judge: Engine): Promise<Run<Outcome>> =>
    mode === 'offset' || mode === 'sticky'
      ? findAt(judge, text, subjects, offsets, mode, { timeoutMs: TIMEOUT_MS })
      : judge.run(text, subjects, { mode, timeoutMs: TIMEOUT_MS });
  const run = await call(engine);
  if (run.status === 'rejected')
    return isExcused(pattern, run.error) ? undefined : `only the engine rejects it: ${run.error}`;
  if (run.status === 'unknown' || subjects.length === 0) return undefined;

  const predictions = predictAll(pattern, subjects, mode);
  // What the automata cannot follow, such as a backreference, the interpreter can, by Onigmo's rules.
  const isInterpretable = mode !== 'full' && ['onigmo', 'oniguruma'].includes(pattern.rules.emptyRound);
  const standIn = engine === crubyOracle ? await call(getEngine('ruby')) : undefined;
  if (standIn?.status === 'rejected') return `only the bundled Ruby rejects it: ${standIn.error}`;
  for (const [at, subject] of subjects.entries()) {
    const against = (whose: string, level: Compare, view: string): string =>
      `on ${JSON.stringify(subject)} the engine gives ${viewAt(level, spansOf(run.answers[at]))}, ${whose} ${view}`;
    const level =
      Array.isArray(predictions) && promisedLevel(pattern, subject, dialect.host?.compare ?? predictions[at].known);
    const predicted = level && viewAt(level, predictions[at].spans);
    if (predicted && predicted !== viewAt(level, spansOf(run.answers[at])))
      return against('the model', level, predicted);
    const interpreted = !Array.isArray(predictions) && isInterpretable && interpret(pattern, subject);
    const promised = interpreted && promisedLevel(pattern, subject, 'captures');
    if (promised && differenceOf(run.answers[at], interpreted, promised))
      return against('the tree', promised, JSON.stringify(interpreted));
    if (standIn?.status === 'ok' && differenceOf(run.answers[at], standIn.answers[at], 'captures'))
      return against('the bundled Ruby', 'captures', viewAt('captures', spansOf(standIn.answers[at])));
  }
  return undefined;
}

function calledAt(pattern: Pattern, offset: number, mode: Mode): Pattern {
  const root = mode === 'sticky' ? sequence([SEARCH_START, pattern.root]) : pattern.root;
  return fromOffset({ ...pattern, root }, '.'.repeat(offset), offset);
}

/** Holds the engine's own iterator and `split` against the rules that rxport has for them. */
async function refuteStepping(engine: Engine, pattern: Pattern, subjects: string[]): Promise<string | undefined> {
  const [text, calls] = [{ pattern: pattern.source, flags: pattern.flags }, callsOf(engine.name)];
  const [all, pieces] = [await engine.runAll(text, subjects), await split(engine, text, subjects)];
  if (!calls || all.status !== 'ok' || pieces.status !== 'ok') return undefined;
  const isPlaced = contains(pattern.root, (node) => node.type === 'keep' || isSearchStart(node));
  const search: Search = (tree, subject) => {
    const [predicted] = [predictAll(tree, [subject], 'search')].flat();
    if (predicted.kind !== 'prediction' || !reaches(predicted.known, 'span')) return unknown('not modelled');
    return { status: 'ok', answers: [outcomeOf(predicted.spans && matchAt(subject, predicted.spans[0] as Span, []))] };
  };
  for (const [at, subject] of subjects.entries()) {
    const level = promisedLevel(pattern, subject, 'captures') as Compare;
    const against = (own: unknown, byRules: unknown): string | undefined =>
      own === byRules ? undefined : `on ${JSON.stringify(subject)} the engine gives ${own}, its rules ${byRules}`;
    const spans = (matches: Match[]): string => matches.map(({ span }) => span).join(' ');
    const stepped = reaches(level, 'span') && at % 8 === 0 ? allMatches(pattern, subject, calls, search) : undefined;
    const byRules = textOfPieces(piecesOf(subject, all.answers[at], calls.split));
    const fault =
      (stepped?.status === 'ok' && against(spans(all.answers[at]), spans(stepped.answers))) ||
      (!isPlaced && level === 'captures' && against(textOfPieces(pieces.answers[at].pieces ?? []), byRules));
    if (fault) return fault;
  }
  return undefined;
}

/** No reader knows how large a program will be. Nothing is promised of a construct that is not modelled, or in doubt. */
function isExcused({ caveats, root }: Pattern, error: string): boolean {
  const hasCaveat = caveats.some(({ message }) => /Ruby raises an error|can overflow/.test(message));
  return (
    /size limit|too large|building NFA/.test(error) || hasCaveat || contains(root, ({ type }) => type === 'opaque')
  );
}

function subjectsOf(pattern: Pattern, { libc, refusesNul, cannotHold = CharSet.empty }: Dialect): string[] {
  const { source, drift, rules } = pattern;
  const unmodelled = [
    drift,
    cannotHold,
    ...(rules.unit === 'codeUnit' ? [ASTRAL] : []),
    ...(libc || refusesNul ? [CharSet.of(0)] : []),
  ];
  const compared = charactersFor(resolveAlphabet('unicode'), [pattern], []);
  const modelled = compared.minus(CharSet.unionOf([SURROGATES, ...unmodelled]));
  const pair = [...new Set([...charactersOf(source), 'a', 'b'])].slice(0, 2);
  const drawn = generateInputs(pattern, modelled, 40).filter(({ length }) => length <= LONGEST_SUBJECT);
  const subjects = new Set([...subjectsFor(source, 1, 30), ...shortStrings(pair, 63), ...drawn]);
  return [...subjects].filter((subject) => isWithin(subject, modelled));
}

function promisedLevel({ caveats }: Pattern, subject: string, known: Compare): Compare | undefined {
  const present = CharSet.fromText(subject);
  const applying = caveats.filter(({ characters }) => characters.equals(CharSet.all) || characters.overlaps(present));
  return COMPARE_LEVELS.findLast(
    (level) => reaches(known, level) && !applying.some((caveat) => reaches(level, caveat.level)),
  );
}
