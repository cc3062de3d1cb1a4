import { describe, expect, it } from 'vitest';
import { found, jsonLines, linesOf, patternsOf } from './support.js';

const CLEAN = {
  'c.jsonl': '// note\n{"pattern": "a\\\\d", "from": "JavaScript"}\n\n{"pattern": "é", "flags": "i", "from": "Ruby"}\n',
  'c.json':
    '[ // note\n{"pattern": "a\\\\d", "from": "JavaScript"},\n\n{"pattern": "é", "flags": "i", "from": "Ruby"},\n]',
  'c.yaml': "# note\n- { pattern: 'a\\d', from: JavaScript }\n\n- pattern: é\n  flags: i\n  from: Ruby\n",
  'c.txt': '# note\na\\d\n\n/é/i\n',
};
const SAVED: Record<string, (text: string) => string | Buffer> = {
  clean: (text) => text,
  'with a BOM': (text) => `\uFEFF${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'in UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};

describe.each(Object.entries(CLEAN))('%s', (name, text) => {
  it.each(Object.keys(SAVED))('reads the same %s', async (way) => {
    const { entries, errors, warnings } = await found({ [name]: SAVED[way](text) });
    expect([...errors, ...warnings]).toEqual([]);
    expect(entries).toMatchObject([
      { line: 2, pattern: 'a\\d', flags: '', from: name === 'c.txt' ? 'ruby' : 'js' },
      { line: 4, pattern: 'é', flags: 'i', from: 'ruby' },
    ]);
  });

  it('is told by its content when its name says nothing', async () => {
    expect(patternsOf(await found({ piped: text }))).toEqual(['a\\d', 'é']);
  });
});

describe('a broken row', () => {
  it.each([
    ['c.jsonl', '{"pattern": "a"}\n{"pattern": "\\d"}\n{"pattern": "b"}'],
    ['c.jsonl', '{"pattern": "a"}\n{"patern": "x"}\n{"pattern": "b"}'],
    ['c.jsonl', '{"pattern": "a"}\n{"pattern": "x", "from": "cobol"}\n{"pattern": "b"}'],
    ['c.jsonl', '{"pattern": "a"}\n{"pattern": "x", "expect": "fine"}\n{"pattern": "b"}'],
    ['c.jsonl', '{"pattern": "a"}\nnull\n{"pattern": "b"}'],
    ['c.json', '[{"pattern": "a"},\n{"pattern": "\\d"},\n{"pattern": "b"}]'],
    ['c.json', '[{"pattern": "a"},\n{"pattern": "\\v"},\n{"pattern": "b"}]'],
    ['c.json', '[{"pattern": "a"},\n{"pattern": 7},\n{"pattern": "b"}]'],
    ['c.yaml', '- pattern: a\n- pattern: "\\d"\n- pattern: b'],
    ['c.yaml', '- pattern: a\n- pattern: [a-z]\n- pattern: b'],
    ['c.yaml', '- pattern: a\n- pattern: *x\n- pattern: b'],
    ['c.yaml', '- pattern: a\n- pattern:\n- pattern: b'],
    ['c.yaml', '- pattern: a\n- pattern: !x\n- pattern: b'],
    ['c.yaml', '- pattern: a\n- pattern: &lt;\n- pattern: b'],
  ])('in %s costs only its line: %j', async (name, text) => {
    const collection = await found({ [name]: text });
    expect(patternsOf(collection)).toEqual(['a', 'b']);
    expect(collection.errors).toMatchObject([{ file: name, line: 2 }]);
  });
});

describe('entries', () => {
  it('keeps what YAML would take for a number or a boolean as it was typed', async () => {
    expect(patternsOf(await found({ 'c.yaml': '- 1.10\n- pattern: 007\n- True' }))).toEqual(['1.10', '007', 'True']);
  });

  it('follows anchors, merges and several documents', async () => {
    const text = '- &first { pattern: a, flags: i }\n- { <<: *first, pattern: b }\n---\n- c\n';
    expect((await found({ 'c.yaml': text })).entries).toMatchObject([{}, { pattern: 'b', flags: 'i' }, { line: 4 }]);
  });

  it("prefers an entry's settings to the file's, and those to the request's", async () => {
    const text = jsonLines('a', { defaults: { from: 'js' } }, 'b', { pattern: 'c', from: 'rust', to: 'posix, js' });
    expect((await found({ 'c.jsonl': text }, { from: 're2', to: ['ruby'] })).entries).toMatchObject([
      { from: 're2', to: ['ruby'] },
      { from: 'js', to: ['ruby'] },
      { from: 'rust', to: ['posix', 'js'] },
    ]);
  });

  it('passes over foreign keys and points out likely typos', async () => {
    const text = jsonLines(
      { pattern: 'a', name: 'x', subject: 'a', matches: [[0, 1]], 'match-limit': 1, version: 9, model: 'm', note: 'n' },
      { pattern: 'b', flag: 'i', form: 'js', must_match: ['b'] },
    );
    const { entries, errors, warnings } = await found({ 'c.jsonl': text });
    expect([entries.length, errors]).toEqual([2, []]);
    expect(warnings.map(({ message }) => message)).toEqual([
      "'flag' is ignored; did you mean 'flags'?",
      "'form' is ignored; did you mean 'from'?",
      "'must_match' is ignored; did you mean 'mustMatch'?",
    ]);
  });

  it('warns of characters that got into a pattern by the way of its file', async () => {
    const files = { 'c.txt': 'a \n', 'c.jsonl': '{"pattern": "\\bx"}', 'c.yaml': '- pattern: |\n    a\n' };
    expect((await found(files)).warnings.map(({ code }) => code)).toEqual(Array(3).fill('stray-character'));
  });

  it('takes a text line that starts with # and no space as a pattern', async () => {
    expect(patternsOf(await found({ 'c.txt': '# colours\n#[0-9a-f]{6}\n[a-z]\n' }))).toEqual(['#[0-9a-f]{6}', '[a-z]']);
  });

  it('reads JSON Lines saved as .json, and an array saved as .jsonl', async () => {
    const files = { 'a.json': jsonLines({ pattern: 'a' }, { pattern: 'b' }), 'b.jsonl': '[\n\n"c"\n]' };
    expect(patternsOf(await found(files))).toEqual(['a', 'b', 'c']);
  });

  it.each([
    ['c.yaml', 'version: 2\npatterns: [a]'],
    ['c.jsonl', '{"version": 2}\n"a"'],
    ['c.txt', '# rxport corpus version 2\na'],
  ])('refuses a newer %s', async (name, text) => {
    expect(await found({ [name]: text })).toMatchObject({ entries: [], errors: [{ code: 'newer-format' }] });
  });
});

describe('--key', () => {
  it('finds patterns at any depth, with the flags beside them', async () => {
    const text =
      "os:\n  - regex: 'a'\n    regex_flag: i\n    mode: fast\n    from: Berlin\nmore:\n  regex:\n    - b\n    - c\n";
    const { entries, errors } = await found({ 'u.yaml': text }, { key: 'regex' });
    expect(errors).toEqual([]);
    expect(entries).toMatchObject([{ line: 2, pattern: 'a', flags: 'i', from: 'ruby' }, { line: 8 }, { line: 9 }]);
  });

  it('enters an object that has the name of the key', async () => {
    const schema = { properties: { pattern: { type: 'string', pattern: '^a$' } } };
    for (const name of ['s.json', 's.jsonl']) {
      expect(patternsOf(await found({ [name]: jsonLines(schema) }, { key: 'pattern' }))).toEqual(['^a$']);
    }
  });

  it('reports a value that is no pattern', async () => {
    const collection = await found({ 'u.yaml': '- regex: [a-z]\n- regex:\n- regex: a\n' }, { key: 'regex' });
    expect([patternsOf(collection), linesOf(collection.errors)]).toEqual([['a'], [1, 2]]);
  });

  it('is suggested for a file of another shape', async () => {
    const { errors } = await found({ 'u.yaml': 'os:\n  - regex: a\n', 'u.jsonl': '{"regex": "a"}' });
    expect(errors.map(({ message }) => /--key \w+/.exec(message)?.[0])).toEqual(['--key NAME', '--key regex']);
  });
});

it.each([
  ['as indentation', "patterns:\n\u00a0\u00a0- pattern: 'a'\n", 2],
  ['before a second key', "- pattern: 'a'\n \u00a0flags: i\n", 2],
  ['after a colon', "- pattern: 'a'\n- pattern:\u00a0'b'\n", 2],
  ['before a quote', "- pattern: \u00a0'b'\n", 1],
  ['after a quote', "- pattern: 'b'\u00a0\n", 1],
  ['after a dash', "patterns:\n-\u00a0'b'\n", 2],
])('names a non-breaking space %s', async (_, text, line) => {
  const { errors } = await found({ 'c.yaml': text }, {}, ['.']);
  expect(errors[0]).toMatchObject({ line, message: expect.stringContaining('non-breaking space') });
});

it('takes a non-breaking space in a pattern, a reason or a comment', async () => {
  const text = "- pattern: '\u00a0a' # b\u00a0c\n  reason: |\n    \u00a0- d:\u00a0e\n- a\u00a0b\n";
  const collection = await found({ 'c.yaml': text });
  expect([collection.errors, patternsOf(collection)]).toEqual([[], ['\u00a0a', 'a\u00a0b']]);
});

it('names a Markdown fence around a corpus', async () => {
  const { errors } = await found({ 'c.json': '```json\n["a"]\n```\n' });
  expect(errors).toMatchObject([{ line: 1, message: expect.stringContaining('code fence') }]);
});
