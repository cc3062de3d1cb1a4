import { describe, expect, it } from 'vitest';
import { readGlibc as readPosix } from '../../../src/dialects/glibc/read.js';
import { getEngine } from '../../../src/engines/index.js';
import { SURROGATES } from '../../../src/pattern/char-set.js';
import { LimitError, PatternError } from '../../../src/pattern/errors.js';
import type { Compare } from '../../../src/pattern/settings.js';
import type { Chars } from '../../../src/pattern/tree.js';
import { CLASS_NAMES } from '../../../src/syntax/posix/ctype.js';
import { disagreements, LIBCS, type LibcName, READERS, readOrError } from './agreement.js';

const available = <Row extends [LibcName, ...unknown[]]>(rows: Row[]): Row[] =>
  rows.filter(([libc]) => LIBCS.includes(libc));

describe('errors', () => {
  it.each(
    available<[LibcName, string, string, string]>([
      ['glibc', 'x(?:a)', '', '(?:'],
      ['glibc', '^*', '', '*'],
      ['glibc', 'x{', '', '{'],
      ['glibc', 'a{32768}', '', '{32768}'],
      ['glibc', '[à-ü]', '', 'à-ü'],
      ['glibc', '[_-a]', 'i', '_-a'],
      ['glibc', '(a)|\\1', '', '\\1'],
      ['glibc', '[[:word:]]', '', '[:word:]'],
      ['glibc', '[a-c-e]', '', '-'],
      ['musl', 'a{,2}', '', '{'],
      ['musl', 'a{256}', '', '{256}'],
      ['musl', '[[.a.]]', '', '[.'],
      ['musl', 'a(b', '', '('],
      ['musl', '\\x{41', '', '\\x{41'],
    ]),
  )('%s rejects %s', async (libc, pattern, flags, marked) => {
    expect((await getEngine(libc).run({ pattern, flags }, [])).status).toBe('rejected');
    const error = readOrError(libc, pattern, flags);
    expect(error instanceof PatternError && pattern.slice(...error.span)).toBe(marked);
  });

  it.each(['('.repeat(50_000), `a${'?'.repeat(50_000)}`])('stops at the limit on nesting (%#)', (source) => {
    expect(() => readPosix(source, '')).toThrow(LimitError);
  });
});

describe('what POSIX leaves undefined', () => {
  it.each<[LibcName, string, string]>([
    ['glibc', '', ''],
    ['glibc', 'a|', '|'],
    ['glibc', 'x()', '()'],
    ['glibc', 'a}', '}'],
    ['glibc', 'a\\d', '\\d'],
    ['glibc', 'a\\-', '\\-'],
    ['glibc', 'a+?', '?'],
    ['glibc', 'a{,2}', '{,2}'],
    ['glibc', 'a{256}', '{256}'],
    ['glibc', '(a)\\1', '\\1'],
    ['glibc', '[:alpha:]', '[:alpha:]'],
    ['musl', '^*a', '^*'],
    ['musl', '[a-z--@]', '-'],
    ['musl', '[à-ü]', 'à-ü'],
  ])('%s warns about %s', (libc, source, marked) => {
    const [finding, ...more] = READERS[libc](source, '').findings;
    expect(finding).toMatchObject({ code: 'posix-undefined', severity: 'warning', help: expect.any(String) });
    expect(source.slice(...(finding.span ?? []))).toBe(marked);
    expect(more).toEqual([]);
  });

  it.each(['^(a|b)*c$', '[]a-][^--/][%--]', '\\^\\.\\[\\$\\(\\)\\|\\*\\+\\?\\{\\\\]', 'a{0,255}[}][\\d]'])(
    'has nothing to say about %s',
    (source) => {
      for (const read of Object.values(READERS)) expect(read(source, '').findings).toEqual([]);
    },
  );
});

describe('caveats', () => {
  it.each(
    available<[LibcName, string, string, string[], Compare]>([
      ['glibc', '.*^b', '', ['a\nb'], 'match'],
      ['glibc', '^(a$b|c)+$', '', ['cab'], 'match'],
      ['glibc', '(b(b?)+)\\1.*', '', ['bbaa'], 'match'],
      ['glibc', '(a.*+)\\1', '', ['aa'], 'match'],
      ['glibc', 'a', 'i', ['ɐaiɐ'], 'match'],
      ['glibc', '\\>', 'i', ['ſ'], 'span'],
      ['glibc', 'a*\\B', '', ['ba'], 'span'],
      ['glibc', '(aa|a){0,2}', '', ['aa'], 'captures'],
      ['glibc', '(a(b?)?b)*', '', ['abab'], 'captures'],
      ['glibc', 'b($)?', '', ['b'], 'captures'],
      ['glibc', '($)?[é]', '', ['é'], 'captures'],
      ['musl', 'a(^|$)', '', ['a'], 'match'],
      ['musl', '($^|b){2,}', '', ['bb'], 'match'],
      ['musl', 'a(^)?b', '', ['ab'], 'match'],
      ['musl', '^((a{2})?b)?$', '', ['aaab'], 'match'],
      ['musl', '^(ab{0}c){2}$', '', ['ac', 'acc', 'aac'], 'match'],
      ['musl', '(a.?){2}', '', ['abaaa'], 'span'],
      ['musl', 'b|()', '', ['b'], 'captures'],
      ['musl', '(b(a?)|c)*', '', ['bc'], 'captures'],
      ['musl', '(a?a)+a*', '', ['aaa'], 'captures'],
      ['musl', 'b*(baa|a)b*a?', '', ['baa'], 'captures'],
    ]),
  )('%s really goes wrong on %s, and a caveat says so', async (libc, source, flags, subjects, level) => {
    const found = await disagreements(libc, READERS[libc](source, flags), subjects);
    expect(found[0]).toMatchObject({ level, covered: true });
  });

  it.each(['^(a|b)*c$', '^a($|b)', '([0-9]{1,3}\\.){3}[0-9]+', '^(.*)=(.*)$', '([a-z]+)@([a-z]+)(\\.[a-z]+)?'])(
    'has none for %s',
    (source) => {
      for (const read of Object.values(READERS)) expect(read(source, '').caveats).toEqual([]);
    },
  );

  it('has none about whether there is a match for the usual stand-in for a boundary', () => {
    for (const read of Object.values(READERS)) {
      expect(read('(^|[^0-9])x([^0-9]|$)', '').caveats.filter(({ level }) => level === 'match')).toEqual([]);
    }
  });

  it.each(
    available<[LibcName, string, string[]]>([
      ['glibc', 'a.^b', ['a\nb', 'a b']],
      ['glibc', 'a$\\sb', ['a\nb', 'a b']],
      ['musl', '\\b-', ['-', ' -', 'a-']],
      ['musl', '-\\B', ['-', '--']],
    ]),
  )("needs none for %s's own rule in %s", async (libc, source, subjects) => {
    const pattern = READERS[libc](source, '');
    expect(pattern.caveats).toEqual([]);
    expect(await disagreements(libc, pattern, subjects)).toEqual([]);
  });
});

describe.each(LIBCS)("%s's tables", (libc) => {
  it.each(CLASS_NAMES)('has the edges of [[:%s:]] where the engine has them', async (name) => {
    for (const flags of ['', 'i']) {
      const pattern = READERS[libc](`[[:${name}:]]`, flags);
      const edges = (pattern.root as Chars).set.edges.flatMap((edge) => [edge - 1, edge]);
      const points = edges.filter((point) => point > 0 && point <= 0x10ffff && !SURROGATES.has(point));
      const subjects = points.filter((point) => !pattern.drift.has(point)).map((point) => String.fromCodePoint(point));
      expect((await disagreements(libc, pattern, subjects)).filter(({ covered }) => !covered)).toEqual([]);
    }
  });
});
