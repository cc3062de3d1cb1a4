// What the library adds to the commands.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, it, vi } from 'vitest';
import {
  assertPortable,
  check,
  equiv,
  fuzz,
  gate,
  match,
  matchSet,
  NotPortableError,
  translate,
} from '../../src/index.js';
import { scratchFolder } from '../support/scratch.js';

it('reads a RegExp as JavaScript, with its flags', async () => {
  // In Ruby, `m` would let the dot match a newline.
  expect(await translate({ pattern: /^a\/.$/ms, to: 'js' })).toMatchObject({ pattern: '^a\\/.$', flags: 'ms' });
  const { results } = await match({ pattern: runInNewContext('/a/i'), subjects: ['A'], on: ['re2'] });
  expect(results).toMatchObject([{ answers: [{ matches: [{ text: 'A' }] }] }]);
  expect(await equiv({ a: /^a$/, b: '^a$' })).toMatchObject({ verdict: 'same' });
  expect(await equiv({ a: /^a$/, b: '^a$', from: 'ruby' })).toMatchObject({ verdict: 'differs' });
  const set = await matchSet({ patterns: [/a/i, 'b', /c/], subjects: ['AbC'], on: ['js'] });
  expect(set.results[0].answers).toMatchObject([{ members: [0, 1] }]);
  await expect(check({ pattern: /a/, from: 'ruby' })).rejects.toThrow("a RegExp is JavaScript's");
});

it('warns of an option that is a near miss, and of no other', async () => {
  const emitWarning = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  await check({ pattern: 'a', to: ['js'], alphabt: 'ascii', id: 7, comment: 'mine' });
  expect(emitWarning.mock.calls).toEqual([[expect.stringMatching(/'alphabt'.*'alphabet'/), 'RxportWarning']]);
  emitWarning.mockRestore();
});

it('rejects with the reason of an abort, and leaves an overlapping call alone', async () => {
  const [controller, reason] = [new AbortController(), new Error('no longer wanted')];
  const request = { pattern: '\\d(?=b)', to: ['re2', 'rust'] };
  const [aborted, other] = [check({ ...request, signal: controller.signal }), check(request)];
  controller.abort(reason);
  await expect(aborted).rejects.toBe(reason);
  expect(await other).toEqual(await check(request));
  await expect(translate({ pattern: 'a', to: 'js', signal: controller.signal })).rejects.toBe(reason);
  await expect(check({ ...request, signal: controller })).rejects.toThrow('must be an AbortSignal');
});

it('lets a timer abort work that never waits', async () => {
  const signal = AbortSignal.timeout(100);
  await expect(fuzz({ to: ['js'], runs: 1e6, signal })).rejects.toMatchObject({ name: 'TimeoutError' });
});

it('asserts that a pattern is portable', async () => {
  expect((await assertPortable(/^[a-z]+$/, { to: ['re2'] })).results).toHaveLength(1);
  const error = await assertPortable({ pattern: 'us\\d', to: ['rust'] }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(NotPortableError);
  expect(error.message).toMatch(/rust +differs.*write: us\[0-9]/);
  expect(error.result.results).toMatchObject([{ verdict: 'differs' }]);
});

it('checks no more patterns after an abort, and fixes none', async () => {
  const [cwd, controller] = [scratchFolder({ 'a.rb': '[/\\d/, /b/, /c/]' }), new AbortController()];
  const onProgress = vi.fn(() => controller.abort());
  await expect(gate({ cwd, to: ['rust'], fix: true, onProgress, signal: controller.signal })).rejects.toThrow();
  // The same work to its end, which the aborted run would not outlast.
  await gate({ cwd, to: ['rust'] });
  expect([onProgress.mock.calls.length, readFileSync(join(cwd, 'a.rb'), 'utf8')]).toEqual([1, '[/\\d/, /b/, /c/]']);
});
