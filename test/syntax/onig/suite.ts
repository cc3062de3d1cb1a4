// The tests that both flavours get.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { interpret } from '../../../src/compare/interpret.js';
import { CharSet, MAX_CODE_POINT, SURROGATES } from '../../../src/pattern/char-set.js';
import { PatternError } from '../../../src/pattern/errors.js';
import type { Chars } from '../../../src/pattern/tree.js';
import { disagreement, type Judge } from './agreement.js';
import { CASES } from './generators.js';

/** A pattern, with its flags after a space and a slash where it has any, then subjects. */
type Row = [text: string, ...subjects: string[]];

function textOf(row: string): { pattern: string; flags: string } {
  const [, pattern, flags = ''] = /^(.*?)(?: \/([a-z]+))?$/s.exec(row) as RegExpExecArray;
  return { pattern, flags };
}

async function answers({ engine }: Judge, row: string, subjects: string[]) {
  const run = await engine.run(textOf(row), subjects, { timeoutMs: 60_000 });
  if (run.status !== 'ok') throw new Error(`the engine gave no answer: ${JSON.stringify(run)}`);
  return run.answers.map((answer) =>
    answer.matched ? { matched: true, span: answer.span, groups: answer.groups } : answer,
  );
}

function read(judge: Judge, row: string) {
  const { pattern, flags } = textOf(row);
  return judge.read(pattern, flags);
}

/** The tree gives the engine's answer, and no caveat excuses it from that. */
export function itIsExact(judge: Judge, rows: Row[]): void {
  it.each(rows)('runs %j as the engine does', async (row, ...subjects) => {
    const pattern = read(judge, row);
    const present = CharSet.fromText(subjects.join(''));
    expect(pattern.caveats.filter(({ characters }) => characters.overlaps(present))).toEqual([]);
    expect(subjects.map((subject) => interpret(pattern, subject))).toEqual(await answers(judge, row, subjects));
  });
}

/** The engine really disagrees with the tree on the subject, and a caveat says so. */
export function itHasCaveats(judge: Judge, rows: [text: string, subject: string, code: string][]): void {
  it.each(rows)('has a caveat where %j fails the tree on %j', async (row, subject, code) => {
    const pattern = read(judge, row);
    expect([interpret(pattern, subject, { guessesEmptyRounds: true }) ?? expect.unreachable()]).not.toEqual(
      await answers(judge, row, [subject]),
    );
    const covering = pattern.caveats.filter(({ characters }) => characters.overlaps(CharSet.fromText(subject)));
    expect(covering.map((caveat) => caveat.code)).toContain(code);
  });
}

/** Both reject it, and the reader underlines `culprit`. */
export function itRejects(judge: Judge, rows: [text: string, culprit: string][]): void {
  it.each(rows)('rejects %j at %j', async (row, culprit) => {
    const text = textOf(row);
    expect((await judge.engine.run(text, [], { timeoutMs: 60_000 })).status).toBe('rejected');
    let error: unknown;
    try {
      read(judge, row);
    } catch (thrown) {
      error = thrown;
    }
    expect(error).toBeInstanceOf(PatternError);
    expect(text.pattern.slice(...(error as PatternError).span)).toBe(culprit);
  });
}

export function itAgreesOnGeneratedPatterns(judge: Judge): void {
  it.each(Object.keys(CASES))('agrees with the engine on generated patterns: %s', async (theme) => {
    const agrees = fc.asyncProperty(CASES[theme], async (example) => {
      expect(await disagreement(judge, example, example.subjects)).toBeUndefined();
    });
    await fc.assert(agrees, { seed: 20_261, numRuns: 60 });
  });
}

/** Each class takes exactly its set out of all the characters up to `last`, but for drift between Unicode versions. */
export function itScansClasses(judge: Judge, rows: string[], last = MAX_CODE_POINT): void {
  it.each(rows)('has the set of the engine for %j', async (row) => {
    const { root, drift } = read(judge, row);
    const { set } = (root.type === 'alternation' ? root.branches[0] : root) as Chars;
    const settled = CharSet.range(0, last).minus(SURROGATES).minus(drift);
    const { pattern, flags } = textOf(row);
    const [members, others] = [settled.intersect(set), settled.minus(set)].map(spell);
    const findStranger = { pattern: `(?!${pattern})(?m:.)`, flags };
    const runs = [await judge.engine.run(findStranger, members), await judge.engine.run({ pattern, flags }, others)];
    const strays = runs.flatMap((run, i) =>
      run.status === 'ok'
        ? run.answers.flatMap((answer, at) => (answer.matched ? [members, others][i][at].slice(...answer.span) : []))
        : [JSON.stringify(run)],
    );
    expect(strays).toEqual([]);
  });
}

function spell(set: CharSet): string[] {
  const points = [...set.codePoints()];
  const chunk = 20_000;
  return Array.from({ length: Math.ceil(points.length / chunk) }, (_, i) =>
    String.fromCodePoint(...points.slice(i * chunk, (i + 1) * chunk)),
  );
}
