import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { createCrubyEngine, crubyEngine } from '../../../src/engines/ruby/cruby.js';
import { answersOf, PATIENT } from '../../support/engine-runs.js';

const hasRuby = spawnSync('ruby', ['-v']).status === 0;
const text = (pattern: string, flags = '') => ({ pattern, flags });

it('is unavailable, with the reason, where there is no interpreter', async () => {
  const engine = createCrubyEngine('none', 'rxport-no-such-ruby', []);
  expect(await engine.info()).toMatchObject({ available: false, reason: expect.stringContaining('on the PATH') });
  expect(await engine.run(text('a'), ['a'])).toMatchObject({ status: 'unknown' });
});

describe.skipIf(!hasRuby)('the ruby on the PATH', () => {
  it('tells its version', async () => {
    const version = execFileSync('ruby', ['-e', 'print RUBY_VERSION'], { encoding: 'utf8' });
    expect(await crubyEngine.info()).toMatchObject({ available: true, version });
  });

  it('gives string offsets, and tells an unmatched group from an empty one', async () => {
    expect(answersOf(await crubyEngine.run(text('(é)(x)?()', 'i'), ['😀É', ''], PATIENT))).toEqual([
      { matched: true, span: [2, 3], groups: ['É', null, ''], groupSpans: [[2, 3], null, [3, 3]] },
      { matched: false },
    ]);
  });

  it('rejects a pattern that is valid only once it is enclosed', async () => {
    expect(await crubyEngine.run(text('a)(b'), ['ab'], { mode: 'full' })).toMatchObject({ status: 'rejected' });
  });

  it('answers the calls that wait behind one that hangs', async () => {
    const hanging = crubyEngine.run(text('^(a|a)*\\1$'), [`${'a'.repeat(60)}b`], { timeoutMs: 200 });
    const waiting = crubyEngine.run(text('b'), ['ab'], PATIENT);
    expect(await hanging).toMatchObject({ status: 'unknown' });
    expect(answersOf(await waiting)).toMatchObject([{ span: [1, 2] }]);
  });

  it('lets a finished program end', () => {
    const program = `import { crubyEngine } from './src/engines/ruby/cruby.ts';
      console.log((await crubyEngine.run({ pattern: 'a', flags: '' }, [])).status);`;
    const options = { encoding: 'utf8', timeout: PATIENT.timeoutMs } as const;
    expect(execFileSync(process.execPath, ['--import=tsx', '--input-type=module', '-e', program], options)).toBe(
      'ok\n',
    );
  });
});
