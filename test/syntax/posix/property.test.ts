// FUZZ_RUNS and FUZZ_SEED make these a longer search.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { getEngine } from '../../../src/engines/index.js';
import { PatternError } from '../../../src/pattern/errors.js';
import { allNodes } from '../../../src/pattern/walk.js';
import { disagreements, LIBCS, readOrError } from './agreement.js';

const RUNS = Number(process.env.FUZZ_RUNS ?? 150);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const flags = fc.constantFrom('', '', 'i', 'n', 'in');

const joined = (pieces: fc.Arbitrary<string>, maxLength: number, separator = '', minLength = 0) =>
  fc.array(pieces, { minLength, maxLength }).map((parts) => parts.join(separator));
const oneOf = (words: string) => fc.constantFrom(...words.split(' '));

const BRACKET_PIECES = oneOf(
  '- - - ] ^ [ a z A Z _ ` 0 é ü ı ǅ \\ : . = [:alpha:] [:upper:] [:lower:] [:word:] [: :] [.a.] [.-.] [.].] [.ab.] [=a=] [=é=] [. .]',
);
const soup = joined(
  fc.oneof(
    oneOf(
      'a Z é ſ ( ( ) ) | * + ? { } , 0 2 255 256 ^ $ . [ ] \\ \\ \\1 \\2 \\0 \\, \\b \\< \\` \\d \\D \\W \\n \\x \\x{ 41',
    ),
    joined(oneOf('0 1 2 , , \\0 \\,'), 3).map((count) => `{${count}}`),
    joined(BRACKET_PIECES, 5).map((list) => `[${list}]`),
  ),
  6,
);
const soupSubjects = [...'azAZ_`0-]^[\\:.=,{}()dDnxsSiI \néÉüıſǅǄǆ', '', 'aa', 'aZ', 'x41'];

function patterns(atoms: string[], assertions: string[]): fc.Arbitrary<string> {
  const repeat = fc.constantFrom(
    '',
    '',
    '',
    '',
    '',
    '',
    '*',
    '*',
    '+',
    '?',
    '?',
    '{2}',
    '{0,2}',
    '{2,}',
    '{1,3}',
    '{0}',
  );
  const alternation = (depth: number): fc.Arbitrary<string> => {
    const plain = fc.constantFrom(...atoms);
    const atom =
      depth === 0
        ? plain
        : fc.oneof(
            plain,
            plain,
            alternation(depth - 1).map((body) => `(${body})`),
          );
    const piece = fc.tuple(atom, repeat).map((parts) => parts.join(''));
    const branch = joined(fc.oneof(piece, piece, piece, fc.constantFrom('', ...assertions)), 3, '', 1);
    return fc.oneof(branch, branch, joined(branch, 3, '|', 2));
  };
  return alternation(2);
}

const THEMES = [
  { name: 'repeats and groups', atoms: ['a', 'b', '.', '[ab]'], assertions: [], letters: 'abc' },
  { name: 'anchors and newlines', atoms: ['a', '\n', '.', '[^a]', '\\W'], assertions: ['^', '$'], letters: 'a\né' },
  {
    name: 'word boundaries',
    atoms: ['a', '-', '.', '\\w'],
    assertions: ['\\b', '\\B', '\\<', '\\>'],
    letters: 'a-é€😀',
  },
];

describe.each(LIBCS)('the %s reader and its engine', (libc) => {
  it('agree on what is valid, and on what it takes', { timeout: 600_000 }, async () => {
    const property = fc.asyncProperty(soup, flags, async (source, flags) => {
      const pattern = readOrError(libc, source, flags);
      if (pattern instanceof PatternError) {
        expect((await getEngine(libc).run({ pattern: source, flags }, [])).status).toBe('rejected');
        expect(source.slice(...pattern.span)).not.toBe('');
        return;
      }
      expect(allNodes(pattern.root).filter(({ span }) => !span)).toEqual([]);
      expect((await disagreements(libc, pattern, soupSubjects)).filter(({ covered }) => !covered)).toEqual([]);
    });
    await fc.assert(property, { seed, numRuns: RUNS * 5 });
  });

  it.each(THEMES)(
    'agree on $name, but for the caveats',
    { timeout: 600_000 },
    async ({ atoms, assertions, letters }) => {
      const subjects = fc.sample(joined(fc.constantFrom(...letters), 5), { seed, numRuns: 40 });
      const property = fc.asyncProperty(patterns(atoms, assertions), flags, async (source, flags) => {
        const pattern = readOrError(libc, source, flags);
        if (pattern instanceof PatternError) throw pattern;
        if (pattern.caveats.some(({ level, characters }) => level === 'match' && characters.has(0x61))) return;
        expect((await disagreements(libc, pattern, subjects)).filter(({ covered }) => !covered)).toEqual([]);
      });
      await fc.assert(property, { seed, numRuns: RUNS });
    },
  );
});
