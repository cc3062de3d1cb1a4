// Holds a reader's Unicode tables against its engine, on the characters that rxport compares.
import { expect, it } from 'vitest';
import { CharSet } from '../../src/pattern/char-set.js';
import type { Chars } from '../../src/pattern/tree.js';
import { caseDrift } from '../../src/pattern/unicode/case-fold.js';
import { commonlyAssigned, unicodeProperty } from '../../src/pattern/unicode/properties.js';
import type { Pair } from './agreement.js';

/** Of a long run of characters, such as the ideographs, the two ends are enough. */
const SAMPLE = CharSet.fromRanges(
  commonlyAssigned()
    .ranges()
    .flatMap(([first, last]) =>
      last - first > 5000 ? [[first, first + 300] as const, [last - 300, last] as const] : [[first, last] as const],
    ),
);

async function misread({ read, engine }: Pair, pattern: string, flags: string, among: CharSet): Promise<string[]> {
  const { root, drift, caveats } = read(pattern, flags);
  const compared = among.minus(CharSet.unionOf([drift, ...caveats.map(({ characters }) => characters)]));
  const text = [...compared.codePoints()].map((point) => String.fromCodePoint(point)).join('');
  const run = await engine.runAll({ pattern: `${pattern}+`, flags }, [text], { timeoutMs: 20_000 });
  if (run.status !== 'ok') return [JSON.stringify(run)];
  const taken = CharSet.fromText(run.answers[0].map(({ span }) => text.slice(...span)).join(''));
  return [...taken.xor((root as Chars).set.intersect(compared)).codePoints()].map(
    (point) => `${pattern} ${point.toString(16)}`,
  );
}

export function itHoldsTheEnginesClasses(pair: Pair, classes: string[]): void {
  it.each(classes)('has what the engine has in %s', async (text) => {
    expect(await misread(pair, text, '', SAMPLE)).toEqual([]);
  });
}

/** Any two cased characters differ in some bit, so that a class for each value of each bit tries all pairs. */
export function itFoldsAsTheEngine(pair: Pair, flags: string): void {
  it('ignores case as the engine does', async () => {
    const cased = unicodeProperty('Changes_When_Casemapped').set.intersect(commonlyAssigned()).minus(caseDrift());
    const basic = [...cased.codePoints()].filter((point) => point <= 0xffff);
    for (let bit = 0; bit < 32; bit++) {
      const members = basic
        .filter((point) => ((point >> (bit >> 1)) & 1) === (bit & 1))
        .map((point) => String.fromCodePoint(point));
      for (const written of [members, members.map((each) => `${each}-${each}`)]) {
        const faults = await misread(pair, `[${written.join('')}]`, flags, cased);
        expect(faults.map((fault) => fault.slice(-5))).toEqual([]);
      }
    }
  });
}
