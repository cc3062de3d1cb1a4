import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { runProgram } from '../../cli/program.js';
import { scratchFolder } from '../support/scratch.js';
import { HAS_GLIBC } from './truth.js';

afterEach(() => {
  vi.restoreAllMocks();
  process.exitCode = undefined;
});

async function rxportKafka(...args: string[]) {
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'] as const) {
    vi.spyOn(process[stream], 'write').mockImplementation((text) => {
      printed[stream] += text;
      return true;
    });
  }
  const status = await runProgram(['kafka', ...args]);
  return { status, ...printed };
}

it.runIf(HAS_GLIBC)('says who misses which topic, and gives a line to paste', async () => {
  const { status, stdout } = await rxportKafka('/(us\\d\\d)\\.operational_events/');
  expect(status).toBe(1);
  expect(stdout).toMatch(/glibc .* us00\.operational_events is missed/);
  expect(stdout).toMatch(/Alpine.* takes .*us00\.operational_events/);
  expect(stdout).toContain('pattern(/^(us[0-9][0-9])\\.operational_events.*/)');
});

it.each([
  [0, ['/orders.*/']],
  [1, ['/orders.*/', '/orders\\.eu.*/']],
  [2, ['/(/']],
])('exits with %i on %j', async (status, routes) => {
  expect((await rxportKafka('--protocol', 'consumer', ...routes)).status).toBe(status);
});

it('reads topics in UTF-16, and reports an illegal one with its line', async () => {
  const folder = scratchFolder({ topics: Buffer.from('\ufeffpay\r\nno good\r\npay-1\r\n', 'utf16le') });
  const { status, stdout, stderr } = await rxportKafka(
    '/pay/',
    '--protocol',
    'consumer',
    '--topics',
    join(folder, 'topics'),
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(/line 2 of .*"no good"/);
  expect(stdout).toMatch(/pay-1 +takes +missed\n +pay +takes +takes\n/);
});
