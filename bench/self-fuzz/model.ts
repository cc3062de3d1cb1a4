// Holds what rxport believes of one pattern against its engine. It needs no target that reads the pattern alike, so it
// finds a missing caveat far sooner than a search for wrong answers does.
import { charactersFor, resolveAlphabet } from '../../src/compare/alphabet.js';
import { predictAll } from '../../src/compare/automata/index.js';
import { generateInputs, isWithin } from '../../src/compare/inputs.js';
import { interpret } from '../../src/compare/interpret.js';
import { differenceOf } from '../../src/compare/outcomes.js';
import { tryRead } from '../../src/dialects/read.js';
import type { Dialect } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { ASTRAL, CharSet, SURROGATES } from '../../src/pattern/char-set.js';
import { COMPARE_LEVELS, type Compare, type Mode, type PatternText, reaches } from '../../src/pattern/settings.js';
import type { Pattern } from '../../src/pattern/tree.js';
import { contains } from '../../src/pattern/walk.js';
import { charactersOf, shortStrings, subjectsFor } from '../../src/workflows/fuzz/subjects.js';
import { crubyOracle } from '../support/cruby.js';
import { spansOf, viewAt } from '../support/hold-to-engine.js';

const TIMEOUT_MS = 2000;
/** A prediction takes time quadratic in the subject. */
const LONGEST_SUBJECT = 20;

/** How the engine departs from the model outside its caveats, if it does. */
export async function refuteModel(dialect: Dialect, text: PatternText, mode: Mode): Promise<string | undefined> {
  const pattern = tryRead(dialect, text.pattern, text.flags);
  const engine = dialect.engine === 'ruby' ? crubyOracle : getEngine(dialect.engine);
  if (pattern instanceof Error) {
    const isValid = pattern.code === 'invalid-pattern' && (await engine.run(text, [])).status === 'ok';
    return isValid ? `only the reader rejects it: ${pattern.message}` : undefined;
  }
  const subjects = subjectsOf(pattern, dialect).filter((subject) => promisedLevel(pattern, subject, 'captures'));
  const run = await engine.run(text, subjects, { mode, timeoutMs: TIMEOUT_MS });
  if (run.status === 'rejected')
    return isExcused(pattern, run.error) ? undefined : `only the engine rejects it: ${run.error}`;
  if (run.status === 'unknown' || subjects.length === 0) return undefined;

  const predictions = predictAll(pattern, subjects, mode);
  // What the automata cannot follow, such as a backreference, the interpreter can, by Onigmo's rules.
  const isInterpretable = mode === 'search' && ['onigmo', 'oniguruma'].includes(pattern.rules.emptyRound);
  const standIn =
    engine === crubyOracle ? await getEngine('ruby').run(text, subjects, { mode, timeoutMs: TIMEOUT_MS }) : undefined;
  if (standIn?.status === 'rejected') return `only the bundled Ruby rejects it: ${standIn.error}`;
  for (const [at, subject] of subjects.entries()) {
    const against = (whose: string, level: Compare, view: string): string =>
      `on ${JSON.stringify(subject)} the engine gives ${viewAt(level, spansOf(run.answers[at]))}, ${whose} ${view}`;
    const level = Array.isArray(predictions) && promisedLevel(pattern, subject, predictions[at].known);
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

/** No reader knows how large a program will be. Nothing is promised of a construct that is not modelled, or in doubt. */
function isExcused({ caveats, root }: Pattern, error: string): boolean {
  const hasCaveat = caveats.some(({ message }) => /Ruby raises an error|can overflow/.test(message));
  return (
    /size limit|too large|building NFA/.test(error) || hasCaveat || contains(root, ({ type }) => type === 'opaque')
  );
}

function subjectsOf(pattern: Pattern, { libc }: Dialect): string[] {
  const { source, drift, rules } = pattern;
  const unmodelled = [drift, ...(rules.unit === 'codeUnit' ? [ASTRAL] : []), ...(libc ? [CharSet.of(0)] : [])];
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
