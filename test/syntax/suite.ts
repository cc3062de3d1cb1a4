// The tests that the readers of JavaScript, Rust and RE2 share.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PatternError } from '../../src/pattern/errors.js';
import type { PatternText } from '../../src/pattern/settings.js';
import { departure, type Pair, readOrError } from './agreement.js';
import { CHARACTERS, mangled, singles, structured, subjects, type Vocabulary } from './generate.js';

/** Each pattern must be valid, carry no caveat, and do on its subjects what the engine does. */
export function itReadsExactly(pair: Pair, cases: [pattern: string, flags: string, ...subjects: string[]][]): void {
  it.each(cases)('reads %j with flags %j as the engine does', async (pattern, flags, ...inputs) => {
    expect(pair.read(pattern, flags).caveats).toEqual([]);
    expect((await pair.engine.run({ pattern, flags }, inputs)).status).toBe('ok');
    expect(await departure(pair, { pattern, flags }, inputs)).toBeUndefined();
  });
}

export function itRejects(
  pair: Pair,
  cases: [pattern: string, underlined: string, message: RegExp, flags?: string][],
): void {
  it.each(cases)('rejects %j at %j', async (pattern, underlined, message, flags = '') => {
    const error = readOrError(pair.read, { pattern, flags }) as PatternError;
    expect(error).toBeInstanceOf(PatternError);
    expect(pattern.slice(...error.span)).toBe(underlined);
    expect(error.message).toMatch(message);
    expect((await pair.engine.run({ pattern, flags }, [])).status).toBe('rejected');
  });
}

/** The engine must leave the bare tree on `subject`, and a caveat must cover that. */
export function itWarnsOf(pair: Pair, cases: [pattern: string, flags: string, subject: string][]): void {
  const unwarned: Pair = { ...pair, read: (...text) => ({ ...pair.read(...text), caveats: [] }) };
  it.each(cases)('has a caveat for %j with flags %j on %j', async (pattern, flags, subject) => {
    expect(await departure(unwarned, { pattern, flags }, [subject])).toMatch(/the engine gives/);
    expect(await departure(pair, { pattern, flags }, [subject])).toBeUndefined();
  });
}

export function itAgreesOnGeneratedText(pair: Pair, vocabulary: Vocabulary, runs: number): void {
  const agrees = (texts: fc.Arbitrary<PatternText>, inputs: fc.Arbitrary<string[]>, numRuns: number) =>
    fc.assert(
      fc.asyncProperty(texts, inputs, async (text, tried) => {
        expect(await departure(pair, text, tried)).toBeUndefined();
      }),
      { seed: 1, numRuns },
    );
  it('agrees with the engine on which text is valid', () => agrees(mangled(vocabulary), fc.constant([]), runs * 5));
  it('agrees with the engine on what classes hold', () => agrees(singles(vocabulary), fc.constant(CHARACTERS), runs));
  it('agrees with the engine on what patterns match', () => agrees(structured(vocabulary), subjects, runs));
}
