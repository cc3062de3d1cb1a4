import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { renderGateReport } from '../../../src/report/gate/index.js';
import { gate } from '../../../src/workflows/gate/run.js';
import { hasChromium, launchChromium } from '../../support/chromium.js';
import { scratchFolder } from '../../support/scratch.js';
import { HOSTILE, HOSTILE_FILE, hostileResult } from './hostile.js';

describe.skipIf(!hasChromium)('in Chromium (skipped without one on the PATH)', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  async function open(html: string): Promise<Page> {
    const page = await browser.newPage({ offline: true });
    await page.setContent(html);
    return page;
  }
  const shown = (page: Page) => page.locator('#matrix tbody tr:visible summary code').allTextContents();

  it('the page filters by text, status, engine, verdict and cause', async () => {
    const cwd = scratchFolder({ 'patterns.txt': 'plain\nus\\d\n(?:a)\nb(?=c)\n' });
    const result = await gate({ cwd, to: ['re2', 'glibc'] });
    const page = await open(await renderGateReport(result, 'html'));
    expect(await shown(page)).toEqual(['plain', 'us\\d', '(?:a)', 'b(?=c)']);
    await page.getByLabel('verdict').selectOption('rejected');
    expect(await shown(page)).toEqual(['(?:a)', 'b(?=c)']);
    await page.getByLabel('engine').selectOption('re2');
    expect(await shown(page)).toEqual(['b(?=c)']);
    await page.getByLabel('verdict').selectOption('');
    await page.getByLabel('status').selectOption('passed');
    expect(await shown(page)).toEqual(['plain']);
    await page.getByLabel('status').selectOption('');
    await page.getByRole('searchbox').fill('TXT:3');
    expect([await shown(page), await page.textContent('#count')]).toEqual([['(?:a)'], '1 of 4']);
    await page.getByRole('searchbox').fill('');
    await page.click(`button.bar[value="${result.patterns[1].issues[0].code}"]`);
    await page.click('#expand');
    expect(await shown(page)).toEqual(['us\\d']);
    expect(await page.locator('#matrix tbody tr:visible').innerText()).toContain('us[0-9]');
  });

  it('hostile text stays text in the page', async () => {
    const page = await open(await renderGateReport(await hostileResult(), 'html'));
    expect(await page.locator('img, a, #injected').count()).toBe(0);
    expect(await page.locator('script').count()).toBe(1);
    expect((await shown(page)).slice(0, 6)).toEqual(HOSTILE.slice(0, 6).map((text) => `${text}(?=a)`));
  });

  it('hostile text stays text in JUnit, to a real XML parser', async () => {
    const result = await hostileResult();
    const parsed = await (await open('')).evaluate(
      (xml) => {
        const root = new DOMParser().parseFromString(xml, 'application/xml');
        const failed = [...root.querySelectorAll('testcase:has(failure)')];
        const names = failed.map((each) => `${each.getAttribute('file')} ${each.getAttribute('name')}`);
        return { faults: root.querySelectorAll('parsererror').length, names };
      },
      await renderGateReport(result, 'junit'),
    );
    expect([parsed.faults, parsed.names.length]).toEqual([0, result.summary.failed]);
    expect(parsed.names[2]).toBe(`${HOSTILE_FILE} line 3: ]]>(?=a) []]>]`);
  });
});
