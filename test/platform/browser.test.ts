// `rxport/core` as a user bundles it, with no option but the platform. Node's answers are the reference.
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { describe, expect, it, onTestFinished } from 'vitest';
import { check, equiv, match, translate } from '../../src/core.js';
import { packagePath } from '../../src/platform/node/package-root.js';
import { hasChromium, launchChromium } from '../support/chromium.js';
import { scratchFolder } from '../support/scratch.js';

const BUNDLED = ['ruby', 'oniguruma', 're2', 'rust', 'js', 'musl'];
const CALLS = [
  ['check', { pattern: String.raw`^(\h+)\s\w$`, from: 'ruby', to: BUNDLED.slice(1) }],
  ['check', { pattern: String.raw`\xC3\xA9+(?i:Ärger)`, from: 'ruby', to: ['oniguruma'] }],
  ['translate', { pattern: '^(?!tmp-).+', from: 'js', to: 're2', compare: 'match' }],
  ['translate', { pattern: String.raw`(\d+)-(\d+)`, from: 'js', to: 'rust', replacement: '$2-$1' }],
  ['equiv', { a: { pattern: 'a+', from: 'rust' }, b: { pattern: 'a*', from: 'musl' } }],
  ['match', { pattern: '(.)(x)?夏', from: 'ruby', on: BUNDLED, all: true, subjects: ['\ufeff夏 😀夏', ''] }],
] as const;

async function bundle(): Promise<string> {
  const folder = scratchFolder({ 'entry.js': "import * as core from 'rxport/core'; globalThis.core = core;" });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(packagePath(), join(folder, 'node_modules', 'rxport'));
  const entryPoints = [join(folder, 'entry.js')];
  const { outputFiles, warnings } = await build({ entryPoints, bundle: true, platform: 'browser', write: false });
  expect(warnings).toEqual([]);
  return outputFiles[0].text;
}

it('bundles for a browser', async () => {
  expect(await bundle()).not.toMatch(/["']node:/);
});

describe.skipIf(!hasChromium)('in Chromium (skipped without one on the PATH)', () => {
  it('answers as in Node, with no network', async () => {
    const browser = await launchChromium();
    onTestFinished(() => browser.close());
    const page = await browser.newPage({ offline: true });
    await page.addScriptTag({ content: await bundle() });
    for (const [name, request] of CALLS) {
      const answer = await page.evaluate(([call, given]) => globalThis.core[call](given), [name, request]);
      expect(answer).toEqual(await { check, translate, equiv, match }[name](request));
      expect(JSON.stringify(answer)).not.toContain('"unknown"');
    }
  });
});
