import { expect, test } from 'vitest';
import { resolveAlphabet } from '../../src/compare/alphabet.js';
import { shrinkWitness, tryInputs } from '../../src/compare/differential.js';
import { generateInputs } from '../../src/compare/inputs.js';
import { Runner } from '../../src/compare/runner.js';
import { DIALECTS } from '../../src/dialects/registry.js';
import { getEngine } from '../../src/engines/index.js';

const unicode = resolveAlphabet('unicode').characters;
const inputsFor = (source, alphabet = unicode, seed = 1) =>
  generateInputs(DIALECTS.js.read(source, 'u'), alphabet, 400, seed);

test('inputs hold matches, near misses and both sides of each edge of a class', () => {
  const inputs = inputsFor('id-[c-f]{2}');
  expect(inputs.filter((input) => /^id-[c-f]{2}$/.test(input)).length).toBeGreaterThan(1);
  for (const edge of 'bcfg') expect(inputs.some((input) => new RegExp(`id-.?${edge}`).test(input))).toBe(true);
  expect(inputs).toContainEqual(expect.stringMatching(/^id-[c-f]$/));
  expect(inputs).toContainEqual(expect.stringContaining('\n'));
});

test('inputs stay inside the alphabet, and follow the seed', () => {
  expect(inputsFor('[^a]+é', resolveAlphabet('topic').characters).join('')).toMatch(/^[\w.-]+$/);
  expect(inputsFor('a+b', unicode, 3)).toEqual(inputsFor('a+b', unicode, 3));
  expect(inputsFor('a+b', unicode, 3)).not.toEqual(inputsFor('a+b', unicode, 4));
});

test('a disagreement shrinks to what causes it', async () => {
  const runner = (name) => new Runner(getEngine(name), { pattern: String.raw`x\d`, flags: '' }, 'search');
  const enginePair = { from: runner('js'), to: runner('rust'), compare: 'match' };
  const { witness } = await tryInputs(enginePair, ['some text, x٣, and more\n']);
  expect((await shrinkWitness(enginePair, witness, unicode)).input).toBe('x٣');
});
