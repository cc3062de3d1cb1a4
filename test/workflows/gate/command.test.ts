import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { rxport } from '../../../bench/support/command.js';
import { scratchFolder } from '../../support/scratch.js';

const FILES = { 'lib/a.rb': 'A = /a/\nB = /b(?=c)/\n', 'rxport.config.json': '{"to": ["re2"], "compare": "match"}' };

function gateIn(cwd: string, args: string, input?: string) {
  return rxport(['gate', ...args.split(' ')], { cwd, input });
}

it('writes several reports in one run, and the text to standard output', () => {
  const cwd = scratchFolder(FILES);
  const { status, stdout, stderr } = gateIn(cwd, 'lib --output out/r.json --report junit=out/r.xml');
  expect([status, stderr]).toEqual([1, '']);
  expect(stdout).toContain('failed lib/a.rb:2');
  expect(JSON.parse(readFileSync(join(cwd, 'out/r.json'), 'utf8')).patterns[0].compare).toBe('match');
  expect(readFileSync(join(cwd, 'out/r.xml'), 'utf8')).toContain('failures="1"');
});

it("merges the shards' reports into the whole run's", () => {
  const cwd = scratchFolder(FILES);
  for (const index of [1, 2]) gateIn(cwd, `lib --shard ${index}/2 --report json=${index}.json`);
  const merged = gateIn(cwd, '--merge 1.json 2.json --format json');
  expect([merged.status, merged.stdout]).toEqual([1, gateIn(cwd, 'lib --format json').stdout]);
  expect(gateIn(cwd, '--merge rxport.config.json')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not a report'),
  });
});

it('gives the same report with any number of workers', () => {
  const cwd = scratchFolder({ 'patterns.txt': ['a', '\\s', '(?=a)', 'a(', '^b$', '\\d+', 'a|ab'].join('\n') });
  const [alone, shared] = [1, 3].map((jobs) => gateIn(cwd, `--to re2,glibc --format json --jobs ${jobs}`).stdout);
  expect(JSON.parse(alone).patterns).toHaveLength(6);
  expect(shared).toBe(alone);
});

it('reads standard input', () => {
  expect(gateIn(scratchFolder(), '- --to re2', '{"pattern": "a"}\n').status).toBe(0);
});

it('never writes a report over an input', () => {
  const cwd = scratchFolder(FILES);
  expect(gateIn(cwd, 'lib/a.rb --report html=lib/a.rb').status).toBe(2);
  expect(readFileSync(join(cwd, 'lib/a.rb'), 'utf8')).toBe(FILES['lib/a.rb']);
});
