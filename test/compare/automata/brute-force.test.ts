// The answers about all inputs, against what the real engines do with every short one.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type Spans, spansOf, viewAt } from '../../../bench/support/hold-to-engine.js';
import { patternOfSize } from '../../../bench/support/random-patterns.js';
import { GRAMMARS, stringsUpTo, type TestedDialect } from '../../../bench/support/small-patterns.js';
import { buildDfa, decide, predictAll, relate } from '../../../src/compare/automata/index.js';
import { tryRead } from '../../../src/dialects/read.js';
import { DIALECTS } from '../../../src/dialects/registry.js';
import { getEngine } from '../../../src/engines/index.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import { COMPARE_LEVELS, FIRST_MATCH_MODES, type Mode, reaches } from '../../../src/pattern/settings.js';
import type { Pattern } from '../../../src/pattern/tree.js';

const LONGEST = 4;
const INPUTS = stringsUpTo('ab\n', LONGEST);
const alphabet = CharSet.fromText('ab\n');
const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 80) };

function read(name: TestedDialect, source: string): Pattern {
  const pattern = tryRead(DIALECTS[name], source);
  fc.pre(!(pattern instanceof Error) && pattern.caveats.length === 0);
  return pattern as Pattern;
}

async function answers(name: TestedDialect, pattern: string, inputs: string[], mode: Mode): Promise<Spans[]> {
  const run = await getEngine(DIALECTS[name].engine).run({ pattern, flags: '' }, inputs, { mode });
  fc.pre(run.status === 'ok');
  return run.status === 'ok' ? run.answers.map(spansOf) : [];
}

/** Two patterns that differ in one small part, so that many pairs are equal and the rest nearly so. */
function nearPair(name: TestedDialect): fc.Arbitrary<string[]> {
  const part = (size: number): fc.Arbitrary<string> => patternOfSize(GRAMMARS[name], size);
  const frame = fc.constantFrom('%', '(%)', '(%)+', '(%|b)', '(a%)*', '(%)?');
  const sameTwice = part(4).map((text) => [text, text]);
  return fc
    .tuple(part(3), frame, fc.oneof(fc.tuple(part(2), part(2)), fc.tuple(part(3), part(4)), sameTwice), part(3))
    .map(([before, around, middles, after]) =>
      middles.map((middle) => before + around.split('%').join(middle) + after),
    );
}

describe('decide', { timeout: 600_000 }, () => {
  const pairings: [TestedDialect, TestedDialect, grammar: TestedDialect][] = [
    ['js', 'js', 'js'],
    ['ruby', 'ruby', 'ruby'],
    ['ruby', 'js', 'js'],
    ['js', 'rust', 'rust'],
    ['re2', 'musl', 'musl'],
  ];

  it.each(pairings)('finds the lowest level and the shortest input for %s and %s', async (first, second, grammar) => {
    const kinds = new Set<string>();
    const property = fc.asyncProperty(
      nearPair(grammar),
      fc.constantFrom(...FIRST_MATCH_MODES),
      async ([a, b], mode) => {
        const models = [read(first, a), read(second, b)];
        const count = Math.min(...models.map((model) => model.groupCount));
        const groups = Array.from({ length: count }, (_, index) => index + 1);
        const decision = decide(models[0], models[1], { alphabet, mode, compare: 'captures', groups });
        kinds.add(decision.kind);
        if (decision.kind === 'undecided') return;
        const inputs = decision.kind === 'differs' ? [...INPUTS, decision.input] : INPUTS;
        const runs = [await answers(first, a, inputs, mode), await answers(second, b, inputs, mode)];
        for (const level of COMPARE_LEVELS) {
          const views = runs.map((run) => run.map((spans) => viewAt(level, spans?.slice(0, count + 1))));
          const parting = inputs.filter((_, index) => views[0][index] !== views[1][index]);
          if (decision.kind === 'same' || !reaches(level, decision.level)) expect(parting).toEqual([]);
          else if (level === decision.level) {
            expect(parting).toContain(decision.input);
            expect(decision.input).toHaveLength(parting[0].length);
          }
        }
      },
    );
    await fc.assert(property, RUNS);
    expect([...kinds]).toEqual(expect.arrayContaining(['same', 'differs']));
  });

  it('keeps the order of a long list of branches', () => {
    const word = fc
      .array(fc.constantFrom('a', 'b', '[ab]', 'a?', '\\n'), { maxLength: 3 })
      .map((parts) => parts.join(''));
    const property = fc.property(fc.array(word, { minLength: 8, maxLength: 12 }), (words) => {
      const regexp = new RegExp(words.join('|'), 'd');
      const expected = INPUTS.map((input) => regexp.exec(input)?.indices?.slice());
      expect(predictAll(read('js', words.join('|')), INPUTS, 'search')).toEqual(
        expected.map((spans) => ({ kind: 'prediction', known: 'captures', spans })),
      );
    });
    fc.assert(property, RUNS);
  });

  it('compares the attempts at every start', () => {
    const attempts = (source: string, input: string): string => {
      const regexp = new RegExp(source, 'y');
      return Array.from({ length: input.length + 1 }, (_, start) => {
        regexp.lastIndex = start;
        return regexp.exec(input)?.[0].length;
      }).join();
    };
    const property = fc.property(nearPair('js'), ([a, b]) => {
      const question = { alphabet, mode: 'search', compare: 'span', groups: [], everyStart: true } as const;
      const decision = decide(read('js', a), read('js', b), question);
      const parts = (input: string): boolean => attempts(a, input) !== attempts(b, input);
      expect(decision.kind === 'differs' ? parts(decision.input) : !INPUTS.some(parts)).toBe(true);
    });
    fc.assert(property, RUNS);
  });
});

describe('relate', { timeout: 600_000 }, () => {
  it('gives a shortest input of each region', () => {
    const property = fc.property(nearPair('js'), (sources) => {
      const relation = relate(read('js', sources[0]), read('js', sources[1]), { alphabet, mode: 'search' });
      if (relation.kind !== 'relation') throw new Error(relation.reason);
      const regionOf = (input: string): string =>
        sources.map((source) => Number(new RegExp(source).test(input))).join('');
      for (const [region, example] of Object.entries({
        10: relation.onlyFirst,
        '01': relation.onlySecond,
        11: relation.both,
      })) {
        const shortest = [...INPUTS, example ?? ''].find((input) => regionOf(input) === region);
        expect(example?.length).toBe(shortest?.length);
        if (example !== undefined) expect(regionOf(example)).toBe(region);
      }
    });
    fc.assert(property, RUNS);
  });
});

describe('buildDfa', { timeout: 600_000 }, () => {
  it('accepts what the engine matches, with no two states alike', () => {
    const property = fc.property(patternOfSize(GRAMMARS.js, 8), (source) => {
      const dfa = buildDfa(read('js', source), { alphabet, mode: 'search' });
      if (dfa.kind !== 'dfa') throw new Error(dfa.reason);
      const move = (state: number, character: string): number =>
        dfa.next[state][dfa.classes.findIndex((set) => set.has(character.charCodeAt(0)))];
      const regexp = new RegExp(source);
      expect(INPUTS.filter((input) => dfa.accepting[[...input].reduce(move, 0)] !== regexp.test(input))).toEqual([]);

      let labels = dfa.accepting.map(Number);
      for (const _ of dfa.next) {
        const signatures = dfa.next.map((row, state) => [state, ...row].map((each) => labels[each]).join());
        labels = signatures.map((signature) => signatures.indexOf(signature));
      }
      expect(new Set(labels).size).toBe(dfa.next.length);
    });
    fc.assert(property, RUNS);
  });
});
