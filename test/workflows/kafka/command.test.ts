import { join } from 'node:path';
import { expect, it } from 'vitest';
import { rxport } from '../../../bench/support/command.js';
import { hasGlibc } from '../../support/engine-runs.js';
import { scratchFolder } from '../../support/scratch.js';

it.runIf(hasGlibc)('says who misses which topic, and gives a line to paste', () => {
  const { status, stdout } = rxport(['kafka', '/(us\\d\\d)\\.operational_events/']);
  expect(status).toBe(1);
  expect(stdout).toMatch(/glibc .* us00\.operational_events is missed/);
  expect(stdout).toMatch(/Alpine.* matches .*us00\.operational_events/);
  expect(stdout).toContain('pattern(/^(us[0-9][0-9])\\.operational_events.*/)');
});

it.each([
  [0, ['/orders.*/']],
  [1, ['/orders.*/', '/orders\\.eu.*/']],
  [2, ['/(/']],
])('exits with %i on %j', (status, routes) => {
  expect(rxport(['kafka', '--protocol', 'consumer', ...routes]).status).toBe(status);
});

it('reads topics in UTF-16, and reports an illegal one with its line', () => {
  const file = join(scratchFolder({ topics: Buffer.from('\ufeffpay\r\nno good\r\npay-1\r\n', 'utf16le') }), 'topics');
  const { status, stdout, stderr } = rxport(['kafka', '/pay/', '--protocol', 'consumer', '--topics', file]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/line 2 of .*"no good"/);
  expect(stdout).toMatch(/pay-1 +matches +missed\n +pay +matches +matches\n/);
});
