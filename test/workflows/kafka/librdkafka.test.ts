// conda-forge's librdkafka, against the mock broker that it starts itself on loopback.
import { describe, expect, it } from 'vitest';
import { CASES, TOPICS } from '../../../bench/kafka/cases.js';
import { claimsOf } from '../../../bench/kafka/claims.js';
import { buildSubscriber, hasLibrdkafka, SENTINEL, subscribeWith } from '../../../bench/kafka/clients.js';
import { kafka } from '../../../src/workflows/kafka/run.js';
import { hasGlibc } from '../../support/engine-runs.js';
import { scratchFolder } from '../../support/scratch.js';

describe.runIf(hasGlibc && hasLibrdkafka)('librdkafka, where LIBRDKAFKA_PREFIX names it,', { timeout: 180_000 }, () => {
  const onMock = () => [buildSubscriber(scratchFolder({})), 'mock', '120', SENTINEL, ...TOPICS];

  it('is assigned what each verdict, fix and recipe says, under both protocols', async () => {
    const claims = [];
    for (const request of CASES.filter(({ client }) => client !== 'java')) {
      const result = await kafka({ ...request, readers: ['glibc', 'broker'], topics: TOPICS });
      // Only witnesses among the topics can show. The mock broker has no RE2/J, so what that matches or rejects is left to the bench.
      const shown = (name) => (TOPICS.includes(name) ? name : undefined);
      const readers = result.readers.map((row) => ({
        ...row,
        missed: shown(row.missed),
        mistaken: shown(row.mistaken),
      }));
      const failsLocally = readers[0].verdict === 'rejected';
      const isCheckable = ({ protocol, about }) => protocol === 'classic' || about === 'fix' || failsLocally;
      claims.push(...claimsOf({ ...result, readers }).filter(isCheckable));
    }
    const { version, taken } = await subscribeWith(onMock(), claims);
    expect(version).toMatch(/^2\.14\./);
    expect(claims.filter(({ about }) => about === 'recipe').length).toBeGreaterThan(2);
    expect(
      taken.filter((answer, at) => answer === 'rejected' && claims[at].protocol === 'consumer').length,
    ).toBeGreaterThan(5);
    expect(
      claims.flatMap((claim, at) => (claim.fault(taken[at]) ? [[claim.pattern, claim.fault(taken[at])]] : [])),
    ).toEqual([]);
  });

  it('matches what the table says in the locale C only', async () => {
    const { subscription, readers } = await kafka({ pattern: 'cafe?é?\\..*', readers: ['glibc'], topics: TOPICS });
    expect(readers).toMatchObject([{ verdict: 'differs', locale: 'C', missed: 'cafe.x' }]);
    const takenIn = async (locale) =>
      (await subscribeWith(onMock(), [{ protocol: 'classic', pattern: subscription }], locale)).taken;
    expect(await Promise.all(['C', 'C.UTF-8'].map(takenIn))).toEqual([[[]], [['caf.x', 'cafe.x']]]);
  });
});
