// Every candidate is checked, not only the first: the translator trusts one that it cannot prove.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decide } from '../../../src/compare/automata/index.js';
import { tryRead } from '../../../src/dialects/read.js';
import { dialectNamed } from '../../../src/dialects/registry.js';
import { getEngine } from '../../../src/engines/index.js';
import { CharSet } from '../../../src/pattern/char-set.js';
import { COMPARE_LEVELS, type Compare, FIRST_MATCH_MODES, type Mode } from '../../../src/pattern/settings.js';
import type { Node, Pattern } from '../../../src/pattern/tree.js';
import { contains } from '../../../src/pattern/walk.js';
import { writeTarget, writeTree } from '../../../src/syntax/write/index.js';
import { eliminationCandidates, simplify } from '../../../src/translate/lookarounds/index.js';
import { rubyPatterns, SHORT_TEXTS } from './patterns.js';

const ruby = dialectNamed('ruby');
const alphabet = CharSet.fromText('ab-\n');
const isPlain = (node: Node): boolean =>
  node.type === 'anchor' ? node.kind.startsWith('text') : !['look', 'atomic', 'line', 'boundary'].includes(node.type);

function read(source: string): Pattern {
  const pattern = tryRead(ruby, source);
  fc.pre(!(pattern instanceof Error) && pattern.caveats.length === 0);
  return pattern as Pattern;
}

function candidatesOf(pattern: Pattern, compare: Compare, mode: Mode, keeps = isPlain): Node[] {
  return [...eliminationCandidates(pattern, { compare, mode, alphabet, keeps })].filter((found) => 'type' in found);
}

async function answersOf(pattern: string, flags: string, compare: Compare, mode: Mode): Promise<unknown[]> {
  const run = await getEngine('ruby').run({ pattern, flags }, SHORT_TEXTS, { mode });
  fc.pre(run.status === 'ok');
  return (run.status === 'ok' ? run.answers : []).map((answer) => {
    if (!answer.matched || compare === 'match') return answer.matched;
    return compare === 'span' ? answer.span : [answer.span, answer.groups];
  });
}

async function expectSameOnEngine(pattern: Pattern, root: Node, compare: Compare, mode: Mode): Promise<void> {
  const [written] = writeTree(root, writeTarget(ruby, alphabet)).writings;
  const expected = await answersOf(pattern.source, '', compare, mode);
  expect(await answersOf(written.pattern, written.flags, compare, mode), written.pattern).toEqual(expected);
}

const levels = fc.constantFrom(...COMPARE_LEVELS);
const modes = fc.constantFrom(...FIRST_MATCH_MODES);

it('gives only candidates that the automata cannot tell from the source', () => {
  const property = fc.property(rubyPatterns(false), levels, modes, fc.boolean(), (source, compare, mode, hasLines) => {
    const pattern = read(source);
    const keeps = (node: Node) => isPlain(node) || (hasLines && node.type === 'line' && !node.notAtEnd);
    const groups = Array.from({ length: pattern.groupCount }, (_, i) => i + 1);
    for (const root of candidatesOf(pattern, compare, mode, keeps)) {
      expect(contains(root, (node) => !keeps(node))).toBe(false);
      expect(decide(pattern, { root, rules: pattern.rules }, { compare, mode, alphabet, groups }).kind).not.toBe(
        'differs',
      );
    }
  });
  fc.assert(property, {
    seed: 4,
    numRuns: 200,
    examples: [
      ['(?:[^a]|\\B)*+.', 'match', 'search', true],
      ['(?:(?:-)*+)?+(?<=\\A)', 'match', 'search', false],
      ['(?:\\b)*+(?<=.)a', 'match', 'full', false],
    ],
  });
});

it('gives only candidates that the engine cannot tell from the source', async () => {
  const property = fc.asyncProperty(rubyPatterns(false), levels, modes, async (source, compare, mode) => {
    const pattern = read(source);
    for (const root of candidatesOf(pattern, compare, mode)) await expectSameOnEngine(pattern, root, compare, mode);
  });
  await fc.assert(property, { seed: 5, numRuns: 80 });
});

it('keeps groups and references to them in place', async () => {
  const references = fc.constantFrom('\\1', '\\1?', '(?(1)a|b)', '\\g<1>');
  const parts = fc.tuple(rubyPatterns(false), references, fc.constantFrom('', '(?!a)', '\\b', '$', '(?<!b)'));
  const property = fc.asyncProperty(parts, levels, async ([middle, reference, end], compare) => {
    const pattern = read(`(?!bb)([ab]${end})${middle}${reference}${end}`);
    for (const root of candidatesOf(pattern, compare, 'search'))
      await expectSameOnEngine(pattern, root, compare, 'search');
  });
  await fc.assert(property, { seed: 6, numRuns: 60 });
});

it('has a candidate for every small pattern that is proved regular, where only the match counts', () => {
  const property = fc.property(rubyPatterns(false), modes, (source, mode) => {
    const pattern = read(source);
    const again = { root: simplify(pattern.root, { alphabet, ordered: true }), rules: pattern.rules };
    fc.pre(decide(pattern, again, { compare: 'match', mode, alphabet, groups: [] }).kind === 'same');
    expect(candidatesOf(pattern, 'match', mode)).not.toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 80 });
});

it('simplifies a tree to one that the engine runs alike', async () => {
  const property = fc.asyncProperty(rubyPatterns(true), fc.boolean(), async (source, ordered) => {
    const pattern = read(source.replace(/\((?!\?)/g, '(?:'));
    const root = simplify(pattern.root, { alphabet, ordered });
    await expectSameOnEngine(pattern, root, ordered ? 'span' : 'match', ordered ? 'search' : 'full');
  });
  await fc.assert(property, { seed: 8, numRuns: 150 });
});

it.each([
  ['ab|a-', 'a[b-]'],
  ['ab(?:ab)*', '(?:ab)+'],
  ['a*(?:ba*)*', '[ab]*'],
  ['a|b-|b|(?:)', '(?:a|b-?)?'],
])('simplifies %s to %s', (source, expected) => {
  const written = (root: Node) => writeTree(root, writeTarget(ruby, CharSet.all)).writings[0].pattern;
  expect(written(simplify(ruby.read(source, '').root, { alphabet }))).toBe(written(ruby.read(expected, '').root));
});
