// Holds rxport's answers against the engines, with real CRuby standing for Ruby.
import { expect } from 'vitest';
import { crubyOracle } from '../../bench/support/cruby.js';
import { resolveAlphabet } from '../../src/compare/alphabet.js';
import { isWithin } from '../../src/compare/inputs.js';
import { dialectNamed, membersOf } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';
import { subjectsFor } from '../../src/workflows/fuzz/subjects.js';
import { answersOf, PATIENT } from './engine-runs.js';

export async function outcomesOn(dialect, text, inputs, mode = 'search') {
  const { engine } = dialectNamed(dialect);
  const judge = engine === 'ruby' ? crubyOracle : getEngine(engine);
  return answersOf(await judge.run({ pattern: text.pattern, flags: text.flags ?? '' }, inputs, { ...PATIENT, mode }));
}

function seenAt(compare, outcome, groups) {
  if (!outcome.matched || compare === 'match') return outcome.matched;
  if (compare === 'span') return outcome.span;
  return [outcome.span, ...(groups ? groups.map((number) => outcome.groups[number - 1]) : outcome.groups)];
}

/** The translation does what the request's pattern does, on `extra` and on inputs that rxport did not choose. */
export async function expectSameBehaviour(request, translation, extra = []) {
  const { from = 'ruby', to, compare = 'captures', alphabet, mode } = request;
  const { characters } = resolveAlphabet(alphabet);
  const excepted = new RegExp(translation.except ?? '[]', 'u');
  const inputs = [...extra, ...subjectsFor(request.pattern, 7, 120)].filter(
    (input) => isWithin(input, characters) && !excepted.test(input),
  );
  const expected = await outcomesOn(from, request, inputs, mode);
  for (const member of membersOf(dialectNamed(to))) {
    const actual = await outcomesOn(member.name, translation, inputs, mode);
    expect(actual.map((outcome, index) => [inputs[index], seenAt(compare, outcome, translation.groups)])).toEqual(
      expected.map((outcome, index) => [inputs[index], seenAt(compare, outcome)]),
    );
  }
  return expected;
}
