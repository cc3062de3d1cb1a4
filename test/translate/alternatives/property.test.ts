// Recipes and extracts need shapes that the general fuzzer seldom draws, and short strings can all be tried.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { refuteAlternative } from '../../../bench/support/refute-alternative.js';
import { Runner } from '../../../src/compare/runner.js';
import { DIALECTS } from '../../../src/dialects/registry.js';
import { getEngine } from '../../../src/engines/index.js';
import { findAlternatives } from '../../../src/translate/alternatives/index.js';
import { findRecipe } from '../../../src/translate/alternatives/recipe.js';
import { Job } from '../../../src/translate/job.js';
import { sourceOf } from '../../../src/workflows/request.js';
import { sweep } from '../../support/effort.js';

const RUNS = sweep(35, 100);
const words = (text) => fc.constantFrom(...text.split(' ').map((word) => word.replace('∅', '')));
const joined = (piece, minLength, maxLength) =>
  fc.array(piece, { minLength, maxLength }).map((parts) => parts.join(''));
const body = joined(words('a b a b . .* .* .*? [ab]* [^a] a+ b? .{1,3} .{2,} (a|b) (?:ab|a) \\n $ ^ \\b'), 1, 3);
const look = (openers) => fc.tuple(words(openers), body).map(([opener, inside]) => `${opener}${inside})`);
const tempered = look('(?!').map((stop) => `(?:${stop}.)*`);
const shape = joined(look('(?= (?! (?= (?! (?<= (?<!'), 0, 2);
const pattern = fc
  .tuple(words('^ ^ ∅'), shape, fc.oneof(body, body, tempered), joined(look('(?<= (?<! (?= (?!'), 0, 1), words('$ $ ∅'))
  .map((parts) => parts.join(''));

const stringsUpTo = (length) =>
  length === 0
    ? ['']
    : ['', ...stringsUpTo(length - 1).flatMap((rest) => ['a', 'b', '\n', '😀'].map((first) => first + rest))];
const INPUTS = stringsUpTo(4);

test('no recipe or other alternative is refuted by any short string', async () => {
  const request = fc.record({ pattern, flags: words('∅ ∅ u s m'), mode: words('search search full') });
  const kinds = new Set();
  for (const { mode, ...text } of fc.sample(request, { seed: 1, numRuns: RUNS })) {
    const source = sourceOf({ ...text, mode, from: 'js', compare: 'match' });
    const recipe = await findRecipe(new Job(source, DIALECTS.re2, source.settings), () => true);
    const alternatives = await findAlternatives(
      new Job(source, DIALECTS.re2, { ...source.settings, compare: 'captures' }),
      {
        faults: [],
        unwritable: [],
      },
    );
    if (recipe) {
      const excepted = [...recipe.all, ...recipe.none].some(({ exceptions }) => exceptions.length > 0);
      const [all, none] = [recipe.all, recipe.none].map((parts) => parts.map(({ draft }) => draft));
      alternatives.push({ kind: 'recipe', all, none, alphabet: 'unicode', except: excepted ? '[😀]' : undefined });
    }
    for (const alternative of alternatives) {
      kinds.add(alternative.kind);
      const onRe2 = (part) => new Runner(getEngine('re2'), part, mode);
      const fault = await refuteAlternative(
        new Runner(getEngine('js'), text, mode),
        onRe2,
        alternative,
        'captures',
        INPUTS,
      );
      expect.soft(fault, JSON.stringify({ ...text, mode, alternative })).toBe(undefined);
    }
  }
  expect([...kinds].sort()).toEqual(['extract', 'narrowed', 'recipe']);
});
