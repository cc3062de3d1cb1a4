// Holds rxport against the four real awks, for which glibc only stands in: every small pattern, then seeded ones.
//
//   npx tsx bench/awk.ts [--size 4] [--random 3000] [--translations 300] [--seed 1] [--builds gawk,mawk,bwk,busybox]
import { parseArgs } from 'node:util';
import fc from 'fast-check';
import { patternArbitrary } from '../src/workflows/fuzz/patterns.js';
import { holdStandIn, holdToHost } from './support/hold-to-host.js';
import { HOSTS } from './support/hosts.js';
import {
  classArbitrary,
  mangledArbitrary,
  referringArbitrary,
  tangledArbitrary,
  wordyArbitrary,
} from './support/pattern-shapes.js';
import { patternOfSize } from './support/random-patterns.js';
import { GRAMMARS, type Grammar, patternsUpTo, stringsUpTo } from './support/small-patterns.js';

const { values } = parseArgs({
  options: {
    size: { type: 'string', default: '4' },
    random: { type: 'string', default: '3000' },
    translations: { type: 'string', default: '300' },
    seed: { type: 'string', default: '1' },
    builds: { type: 'string', default: 'gawk,mawk,bwk,busybox' },
  },
});
const sample = <Each>(count: string, ...kinds: fc.Arbitrary<Each>[]): Each[] =>
  fc.sample(fc.oneof(...kinds), { seed: Number(values.seed), numRuns: Number(count) });

const small = (grammar: Grammar, size: number): string[] => (size > 0 ? patternsUpTo(grammar, size) : []);
const plain = (pattern: string) => ({ pattern, flags: '' });

const SMALL: Grammar = { ...GRAMMARS.glibc, atoms: ['a', 'b', '.', '', '^', '$', '\\y'] };
/** What mawk's order of search turns on. */
const AMBIGUOUS: Grammar = { ...SMALL, atoms: ['a', 'b', '[ab]', '.', '(.*)', 'c'], quantifiers: ['*', '+', '?'] };
const pieces = (...all: string[]) =>
  fc.array(fc.constantFrom(...all), { minLength: 1, maxLength: 5 }).map((some) => some.join(''));
const PUNCTUATION = [...'ab\\\\\\[]^-./"{}()|*+?$,:=&1ntwé '];

const OCTALS = ['\\033', '\\012', '\\047', '\\040', '\\177', '\\056'];

const anchored = fc
  .tuple(
    fc.constantFrom('', '', '', '^', '(^|a)'),
    fc.oneof(...[6, 8, 10, 13].map((size) => patternOfSize(AMBIGUOUS, size))),
    fc.constantFrom('', '', '', '$', '.*', '(b|$)'),
  )
  .map((parts) => parts.join(''));
const texts = new Set([
  ...small(SMALL, Number(values.size)),
  ...sample(
    values.random,
    anchored,
    anchored,
    patternOfSize(SMALL, 7),
    pieces(...PUNCTUATION, ...OCTALS, '{2}', '{1,2}', '{0}'),
    pieces(...PUNCTUATION, ...OCTALS, '[:alpha:]', '[:punct:]', 'a-z').map((members) => `[${members}]`),
    fc.oneof(patternArbitrary('glibc'), mangledArbitrary('glibc')).map(({ pattern }) => pattern),
  ),
]);
const subjects = [
  ...new Set([...stringsUpTo('abc', 3), ...stringsUpTo('ab', 5), ...stringsUpTo('a\né', 2), ...PUNCTUATION]),
];

const SHAPES = [patternArbitrary, tangledArbitrary, wordyArbitrary, referringArbitrary, classArbitrary];
const LAZY: Grammar = { ...GRAMMARS.re2, atoms: ['a', 'b', '.', 'c', '\\n', '\\e', '^', '$'] };
const rows = [
  ...small({ ...GRAMMARS.re2, quantifiers: ['*', '+', '?', '*?'] }, Number(values.size) - 1).map(plain),
  ...sample(
    values.translations,
    ...SHAPES.map((shape) => shape('ruby')),
    ...[6, 9].map((size) => patternOfSize(LAZY, size).map(plain)),
  ),
].map((text) => ({ ...text, from: 'ruby' }));

function report(heading: string, wrong: string[]): void {
  console.log(`${heading}, ${wrong.length} wrong`);
  for (const line of wrong.sort((a, b) => a.length - b.length).slice(0, 25)) console.log(`  ${line.trim()}`);
  if (wrong.length > 0) process.exitCode = 1;
}

for (const build of values.builds.split(',')) {
  const { modelled, wrong } = await holdStandIn(HOSTS[`awk@${build}`], [...texts], 'unicode', subjects);
  report(`${build}: ${modelled} of ${texts.size} patterns are modelled`, wrong);
  for (const [name, alphabet] of [
    [`awk on ${build}`, 'printable'],
    [`awk@${build}`, 'unicode'],
  ]) {
    const held = await holdToHost(HOSTS[name], rows, alphabet, 60);
    report(
      `${name}, ${alphabet}: ${held.translated} of ${rows.length} are translated, ${held.withTemplate} with a template`,
      held.wrong,
    );
  }
}
