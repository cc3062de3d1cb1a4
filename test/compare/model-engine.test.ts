import fc from 'fast-check';
import { expect, it } from 'vitest';
import { modelEngine } from '../../src/compare/model-engine.js';
import { engineFor } from '../../src/dialects/profiles/engine.js';
import { dialectNamed } from '../../src/dialects/registry.js';
import { runInMode } from '../../src/engines/calls.js';
import { has } from '../support/runtimes.js';

const piece = fc.tuple(fc.constantFrom('a', 'b', '.', '(a|ab)', '(b)', '[ab]'), fc.constantFrom('', '', '*', '?', '+'));
const pattern = fc
  .array(
    fc.oneof({ arbitrary: piece.map((parts) => parts.join('')), weight: 5 }, fc.constantFrom('^', '$', '\\b', '|')),
    { minLength: 1, maxLength: 4 },
  )
  .map((pieces) => pieces.join(''));
const SUBJECTS = ['', 'a', 'ab', 'ba b', 'aab\nb'];
const shown = (run) => JSON.stringify(run, ['status', 'answers', 'matches', 'byOffset', 'outcome', 'span', 'groups']);

it.for(['glibc', 'musl', 'python', 'pcre2', 'java'])('steps through a text as %s does', async (name, { skip }) => {
  const dialect = dialectNamed(name);
  skip(!(await has(dialect.engine)));
  const engine = engineFor(dialect);
  const model = { ...engine, ...modelEngine(dialect, 'captures') };
  let compared = 0;
  for (const source of fc.sample(pattern, { seed: 1, numRuns: 60 })) {
    for (const mode of ['all', 'offset']) {
      const text = { pattern: source, flags: '' };
      const predicted = await runInMode(model, text, SUBJECTS, mode);
      if (predicted.status !== 'ok') continue;
      compared++;
      expect(shown(predicted), `${source} in ${mode}`).toBe(shown(await runInMode(engine, text, SUBJECTS, mode)));
    }
  }
  expect(compared).toBeGreaterThan(60);
});
