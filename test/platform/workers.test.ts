import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { runInWorkers } from '../../src/platform/node/workers.js';
import { givenUp, type Job } from '../../src/workflows/gate/jobs/job.js';

const script = fileURLToPath(new URL('fixtures/unreliable-worker.mjs', import.meta.url));
const jobsOf = (patterns: string[]): Job[] =>
  patterns.map((pattern) => ({ pattern, flags: '', from: 'ruby', to: ['re2'] }));

it('loses only the row on which a worker hangs or dies', async () => {
  const faults: Record<number, string> = { 3: 'hang', 4: 'exit', 17: 'throw', 39: 'exit' };
  const patterns = Array.from({ length: 40 }, (_, index) => faults[index] ?? `p${index}`);
  const answers: string[] = [];
  const left = await runInWorkers(
    jobsOf(patterns),
    { script, workers: 2, givenUp, jobTimeoutMs: 3000 },
    (index, outcome) => {
      answers[index] = 'error' in outcome ? outcome.error.message : outcome.results[0].verdict;
    },
  );
  expect(left).toEqual([]);
  expect(answers).toEqual(patterns.map((pattern, index) => (index in faults ? 'unknown' : pattern)));
});

it('hands the jobs back when no worker can start', async () => {
  expect(await runInWorkers(jobsOf(['a', 'b']), { script: `${script}.gone`, workers: 2, givenUp }, () => {})).toEqual([
    0, 1,
  ]);
});
