// Each case becomes a file of its own, as a user gets it. A language's files are built into one program, whose answers
// are held against the source's engine.
import { describe, expect, it } from 'vitest';
import { expectedOf } from '../../../bench/support/code-oracle.js';
import { Program } from '../../../bench/support/code-programs.js';
import { shortStrings } from '../../../src/workflows/fuzz/subjects.js';
import { codeFor } from '../../../src/workflows/translate/code.js';
import { sweep } from '../../support/effort.js';
import { has } from '../../support/runtimes.js';
import { scratchFolder } from '../../support/scratch.js';

const r = String.raw;
const EVERYWHERE = [
  ['all', '[a-z]*', 'a é😀'],
  ['all', '^', 'a\n'],
  ['all', r`\s+(?!\S)|\s+`, ' a'],
  ['all', r`\G\d`, '1a'],
  ['all', r`(a)|(b)`, 'abc', { replacement: r`"\2\0'\`#{\\u000a}\+` }],
  ['all', 'a*', 'ab😀', { from: 'rust' }],
  ['all', 'a*?', 'ab😀', { from: 'python' }],
  ['split', r`(\{.*?\})|(,)`, '{},a'],
  ['split', ',*', ',a😀'],
  ['split', r`,\K`, ',a'],
  ['split', '(,)|;|', ',;a', { from: 'js', flags: 'u' }],
  ['split', r`(a)|\b`, 'ab ', { from: 'python', flags: 'a' }],
  ['split', '(,)|', ',a', { from: 'rust' }],
  ['split', ',(a){0}', ',a', { from: 'python' }],
  ['offset', r`(\Ga)|(b)`, 'abé'],
  ['offset', r`(a)\K(b)?`, 'abé'],
  ['sticky', r`(?<!a)(b+)(?=a|\z)`, 'abé'],
  ['search', r`^(\w)`, 'a\né'],
  ['full', 'a|ab', 'ab\n'],
  ['search', r`\A(?=.*a)(?=.*b)(?!.*cc).{3,}\z`, 'abc', { compare: 'match' }],
];
const WITHOUT_LOOKAROUNDS = [
  ['all', r`/((?!healthcheck|metrics|ab).*)`, '/ab\n'],
  ['sticky', r`((?!healthcheck|metrics|ab)\w+)`, 'abé'],
  ['all', r`(?<!ab)c`, 'abcé'],
  ['offset', r`(?<=aé)(b(?!ab)|a)`, 'abé'],
  ['offset', r`((?<=a)b|c)`, 'abcé'],
  ['all', r`(?<=\d)(?=(\d{2})+\z)`, '1a', { replacement: ',' }],
  ['offset', '(&)(?!(a|(b));)', '&ab;'],
  ['all', r`(?!\A)a+`, 'abé'],
  ['split', '(?=[A-Z])', 'Aaé'],
  ['all', r`\ba\b`, 'aé '],
  ['split', r`\n\Z`, 'a\n'],
];
const CALLS = { test: ['test'], find: ['find'], split: ['split'], all: ['all', 'replace'] };
// Text that would end a comment, or that a compiler acts on within one.
const COMMENT = ['*/ """ \\u000a x \\\\\\u000a x \n x \r x \u2028 x \u202e \'\' `` \\', '=end'];

const hasPython = await has('python');
const RUNTIMES = { rust: 'fancy', go: 'go', js: 'js', python: 'python', java: 'java', ruby: 'cruby' };

for (const [to, engine] of Object.entries(RUNTIMES)) {
  describe.runIf(hasPython && (await has(engine)))(`code for ${to}`, () => {
    it("gives what the source's call gives, and is laid out as its formatter wants", async () => {
      const cases = [...EVERYWHERE, ...(to === 'rust' || to === 'go' ? WITHOUT_LOOKAROUNDS : [])];
      const [modules, calls, expected] = [[], [], []];
      for (const [unit, [mode, pattern, letters, more]] of cases.entries()) {
        const request = { pattern, mode, to, ...more };
        const { plan, findings, except = '[]' } = await codeFor(request);
        expect(plan, `${pattern}: ${JSON.stringify(findings)}`).toBeDefined();
        modules.push([{ plan, comment: COMMENT }]);
        const texts = shortStrings([...letters], sweep(60, 400)).filter((text) => !new RegExp(except, 'u').test(text));
        for (const name of CALLS[plan.call].filter((each) => each !== 'replace' || request.replacement)) {
          for (const { answer, ...call } of await expectedOf(request, name, texts)) {
            calls.push({ unit, ...call });
            expected.push(answer);
          }
        }
      }
      const program = new Program(to, modules, scratchFolder());
      const actual = program.run(calls);
      const wrong = calls.flatMap((call, at) =>
        JSON.stringify(actual[at]) === JSON.stringify(expected[at])
          ? []
          : [[cases[call.unit][1], call, expected[at], actual[at]]],
      );
      expect(wrong.slice(0, 5)).toEqual([]);
      // The linters take seconds. A quick run does without a formatter that is not installed.
      const { complaints, missing } = program.check(sweep(false, true));
      expect([...complaints, ...sweep([], missing)]).toEqual([]);
    });
  });
}
