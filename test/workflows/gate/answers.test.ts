import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { renderGateReport } from '../../../src/report/gate/index.js';
import { detailedPatterns } from '../../../src/report/gate/text.js';
import { type GateResult, gate } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';

const translatedLines = ({ patterns }: GateResult) =>
  patterns.filter(({ results }) => results[0].translation).map(({ line }) => line);

it('translates only what fails, a copy of a baselined pattern included', async () => {
  const cwd = scratchFolder({ 'a.rb': 'OLD = /a\\h/\n' });
  const request = { cwd, to: ['re2'], translations: 'failing' } as const;
  expect(translatedLines(await gate({ ...request, updateBaseline: true }))).toEqual([]);
  appendFileSync(join(cwd, 'a.rb'), 'COPY = /a\\h/\nNEW = /b\\h/\n');
  expect(translatedLines(await gate(request))).toEqual([2, 3]);
  expect(translatedLines(await gate({ ...request, translations: true }))).toEqual([1, 2, 3]);
  expect(translatedLines(await gate({ ...request, translations: false }))).toEqual([]);
});

it('prints the same text from the translations of the patterns that it details', async () => {
  const cwd = scratchFolder({ 'a.rb': Array.from({ length: 23 }, (_, n) => `A${n} = /${n}a++/\n`).join('') });
  const few = await gate({ cwd, to: ['re2'], translations: detailedPatterns });
  expect(translatedLines(few)).toHaveLength(20);
  expect(await renderGateReport(few, 'text')).toBe(await renderGateReport(await gate({ cwd, to: ['re2'] }), 'text'));
});
