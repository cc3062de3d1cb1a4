import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { COMMAND } from '../bench/support/command.js';
import { KAFKA_EXAMPLES, PORT_EXAMPLES } from '../playground/page/examples.js';
import { withTopic } from '../playground/page/kafka-tab.js';
import { BLANK_PORT, hashOf, stateOf } from '../playground/page/state.js';
import { match } from '../src/index.js';
import { parseTopicList } from '../src/workflows/kafka/topic-list.js';
import { hasChromium, launchChromium } from './support/chromium.js';
import { sweep } from './support/effort.js';
import { scratchFolder } from './support/scratch.js';

const PATIENCE = { timeout: 90_000 };
const rxport = (...args: string[]) => spawnSync(process.execPath, [COMMAND, ...args], { encoding: 'utf8' });

/** The page's limits are on the wall, so a busy machine would pass them. Only a pattern that hangs keeps them. */
function stretchTimeLimits(): void {
  const { setTimeout } = window;
  window.setTimeout = (task, ms) => setTimeout(task, ms > 3000 && !location.hash.includes('hangs') ? 30 * ms : ms);
}

let server: ChildProcess;
let address: string;
beforeAll(async () => {
  server = spawn(process.execPath, [COMMAND, 'playground']);
  address = String((await once(server.stdout, 'data'))[0]).trim();
});
afterAll(() => void server.kill());

describe('the command', () => {
  it('serves the page on loopback, and no other file', async () => {
    const { hostname, port } = new URL(address);
    const statusOf = async (path: string) =>
      (await once(get({ hostname, port, path, agent: false }), 'response'))[0].resume().statusCode;
    expect(hostname).toBe('127.0.0.1');
    expect(await statusOf('/?a')).toBe(200);
    for (const path of ['/../rxport.js', '/%2e%2e/rxport.js', '//', '/%']) expect(await statusOf(path)).toBe(404);
    expect((await fetch(address, { method: 'POST' })).status).toBe(405);
  });

  it('names a port that it cannot have', () => {
    const taken = rxport('playground', '--port', new URL(address).port);
    expect([taken.status, taken.stderr]).toEqual([2, expect.stringContaining('it is in use')]);
    expect(rxport('playground', '--port', 'http').stderr).toContain('the port must be a whole number');
  });

  it('writes static files, again and again, that come to less than 3 MB compressed', () => {
    const folder = join(scratchFolder(), 'new', 'site');
    for (const _ of [1, 2]) expect(rxport('playground', '--output', folder).status).toBe(0);
    const names = readdirSync(folder);
    expect(names).toEqual(expect.arrayContaining(['index.html', 'worker.js']));
    const sizes = names.map((name) => gzipSync(readFileSync(join(folder, name))).length);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(3e6);
  });

  it('leaves another site alone', () => {
    const folder = scratchFolder({ 'index.html': 'mine' });
    expect(rxport('playground', '--output', folder).status).toBe(2);
    expect(readdirSync(folder)).toEqual(['index.html']);
    expect(readFileSync(join(folder, 'index.html'), 'utf8')).toBe('mine');
  });
});

describe('the hash', () => {
  it('holds the whole state', () => {
    const odd = { ...BLANK_PORT, pattern: 'a+ b,%2C&to=#%', to: ['js'], subjects: ['', 'a\r\n+ 😀', 'a,b c'] };
    for (const state of [odd, ...[...PORT_EXAMPLES, ...KAFKA_EXAMPLES].map(([, example]) => example)]) {
      expect(stateOf(hashOf(state))).toEqual(state);
    }
  });

  it.each([
    [`#${new URLSearchParams({ pattern: '\\d+ x' })}`, '\\d+ x'],
    [`#pattern=${encodeURIComponent('(\\d+) x')}`, '(\\d+) x'],
    ['#pattern=^\\d+$&from=js', '^\\d+$'],
    ['#pattern=100%', '100%'],
  ])('reads %s', (hash, pattern) => expect(stateOf(hash)?.pattern).toBe(pattern));
});

it.each([
  'a',
  '["a"]',
  '{"brokers": [], "topics": [{"topic": "a", "partitions": []}]}',
  'Metadata for all topics (from broker 1: b:9092/1):\n 1 topics:\n  topic "a" with 1 partitions:\n',
  'Topic: a\tPartitionCount: 1',
])('adds a name to the list %j', (list) => {
  expect(parseTopicList(withTopic(list, 'new'), 'it').topics.sort()).toEqual(['a', 'new']);
});

describe.skipIf(!hasChromium)('in Chromium (skipped without one on the PATH)', () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser.close());

  /** At the end of the test, the page must have had no error and have asked for nothing but its own files, once. */
  async function open(
    fields: Record<string, string> | string[][] = {},
    options: BrowserContextOptions = {},
    loads = 1,
  ): Promise<Page> {
    const page = await browser.newPage({ permissions: ['clipboard-read', 'clipboard-write'], ...options });
    const errors: string[] = [];
    const requests: string[] = [];
    page.setDefaultTimeout(PATIENCE.timeout);
    page.on('pageerror', (error) => errors.push(error.message));
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
    page.on('request', (request) => requests.push(request.url().replace(address, '')));
    onTestFinished(async () => {
      await page.close();
      expect(errors).toEqual([]);
      expect(requests.filter((url) => !/^(blob:|icon\.svg)/.test(url)).sort()).toEqual(
        ['', 'page.css', 'page.js', 'worker.js'].flatMap((name) => Array(loads).fill(name)),
      );
    });
    await page.addInitScript(stretchTimeLimits);
    await page.goto(`${address}#${new URLSearchParams(fields)}`);
    return page;
  }
  const card = (page: Page, name: string) => page.locator(`[data-target="${name}"][aria-busy="false"]`);
  const cell = (page: Page, engine: string) =>
    page.locator('.subject').last().locator(`[data-engine="${engine}"][aria-busy="false"]`);
  const pattern = (page: Page) => page.getByLabel('Pattern', { exact: true });
  const copied = async (page: Page, button) => {
    await button.click();
    await page.getByText('Copied').first().waitFor();
    return page.evaluate(() => navigator.clipboard.readText());
  };

  it('gives the verdict, the construct, the witness and a literal to paste', async () => {
    const page = await open({ pattern: '(\\d)x', from: 'js', to: 'rust,re2' });
    expect(await card(page, 're2').locator('header').innerText()).toMatch(/proved\s+portable/);
    const rust = card(page, 'rust');
    expect(await rust.locator('header').innerText()).toMatch(/on Unicode text\s+differs/);
    expect(await rust.locator('.under-error').allInnerTexts()).toEqual(['\\d']);
    expect(await copied(page, rust.getByRole('button', { name: 'Copy' }))).toBe('r"([0-9])x"');

    await rust.getByTitle('Add to the subjects').press('Enter');
    const subject = await page.getByLabel('Subject 1', { exact: true }).inputValue();
    expect(subject).toMatch(/^(?!\d)\p{Nd}x$/u);
    expect(await cell(page, 'js').innerText()).toContain('no match');
    await cell(page, 'rust').waitFor();
    expect(await cell(page, 'rust').locator('mark').allInnerTexts()).toEqual([...subject]);
    await page.getByLabel('Run the translations').check();
    await cell(page, 'rust').getByText('no match').waitFor();

    await pattern(page).fill('a(b');
    await page.getByRole('alert').waitFor();
    await page.waitForURL((url) => stateOf(url.hash)?.pattern === 'a(b');
    expect(stateOf(new URL(page.url()).hash)).toMatchObject({ from: 'js', to: ['rust', 're2'], subjects: [subject] });
  });

  it('offers alternatives, takes profiles, and marks what is modelled', async () => {
    const page = await open({ pattern: '(?<=id=)\\d+(?=;)', from: 'js', to: 're2' });
    expect(await card(page, 're2').locator('.fix').first().innerText()).toMatch(/group 1.*id=\(\\d\+\);/s);
    await pattern(page).fill('^[a-z]+\\-$');
    await page.getByLabel('Add a target').selectOption('json-schema');
    await page.getByLabel('Add a target').selectOption('python');
    expect(await card(page, 'json-schema').innerText()).toMatch(/rejected.*"\^\[a-z\]\+-\$"/s);
    expect(await card(page, 'python').innerText()).toMatch(/modelled.*differs.*\\Z/s);
  });

  it('checks a subscription against pasted topics', async () => {
    const page = await open({ tab: 'kafka', pattern: 'us\\d\\d\\..+' });
    await page.getByRole('textbox', { name: 'Topics' }).fill('us01.events\nusdd.events\nother\n');
    const row = (topic: string) => page.getByRole('row', { name: topic }).innerText();
    expect(await row('us01.events')).toMatch(/^us01.events\s+matches\s+missed\s+matches\s+matches/);
    expect(await row('usdd.events')).toMatch(/^usdd.events\s+–\s+by mistake\s+–\s+–/);
    expect(await page.locator('[data-reader="glibc"]').innerText()).toMatch(/modelled.*differs/s);
    expect(await page.locator('.fix pre').first().innerText()).toContain('us[0-9][0-9]');

    await page.getByRole('textbox', { name: 'Topics' }).fill('[\n"us01.events"\n"other"]');
    expect(await page.getByRole('alert').innerText()).toContain('line 3');
    expect(await page.locator('[data-reader="glibc"]').innerText()).toContain('differs');
    await page.setViewportSize({ width: 375, height: 700 });
    await page.getByRole('textbox', { name: 'Topics' }).fill(`us01.${'x'.repeat(200)}`);
    const last = await page.getByRole('row', { name: 'us01.x' }).getByRole('cell').last().boundingBox();
    expect(last.x + last.width).toBeLessThanOrEqual(375);
  });

  it('ends the worker on a pattern that hangs, and goes on answering', async () => {
    const page = await open({ pattern: '^(a|a)+$|hangs', from: 'js', to: 'rust', subject: `${'a'.repeat(80)}!` });
    await cell(page, 'js').getByText('time limit').waitFor();
    await cell(page, 'js').getByText('Try again').click();
    await page.locator('[data-engine="js"][aria-busy="true"]').waitFor();
    await pattern(page).fill('(?:a?|b?)'.repeat(40));
    await cell(page, 'js').getByText('very long to compile').waitFor();
    await pattern(page).fill('a+!');
    await cell(page, 'js').getByText('1 match').waitFor();
  });

  it('keeps typed text as text, on a phone and in the dark', async () => {
    const markup = `</textarea></pre><img src=x onerror="document.title='taken'">${'w'.repeat(80)}`;
    const fields = { pattern: markup, from: 'js', to: `rust,${markup}`, subject: markup };
    const page = await open(fields, { viewport: { width: 360, height: 640 }, colorScheme: 'dark' });
    expect(await cell(page, 'js').locator('pre').innerText()).toBe(markup);
    await page.getByText('unknown dialect').waitFor();
    expect(await page.locator('main img').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const isDark = () =>
      page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.documentElement).backgroundColor)) < 128);
    expect(await isDark()).toBe(true);
    await page.getByLabel('Switch between light and dark').click();
    expect(await isDark()).toBe(false);
  });

  const settled = (page: Page) => expect.poll(() => page.locator('[aria-busy="true"]').count(), PATIENCE).toBe(0);

  it('shows in no column what the real engine contradicts', async () => {
    const [to, subjects] = [
      ['go', 'php', 'python', 'java', 'pcre2', 'glibc'],
      ['a,b', 'café', '😀\n'],
    ];
    const page = await open([
      ['pattern', 'a'],
      ['from', 'ruby'],
      ['to', `${to}`],
      ...subjects.map((each) => ['subject', each]),
    ]);
    let compared = 0;
    for (const text of ['[^,]*', '\\A.{4}', '\\w+$', 'a|a,'].slice(0, sweep(2, 4))) {
      await pattern(page).fill(text);
      await page.locator('.cell[aria-busy="true"]').first().waitFor();
      await expect.poll(() => page.locator('.cell[aria-busy="true"]').count(), PATIENCE).toBe(0);
      const { results } = await match({ pattern: text, on: ['ruby', ...to], subjects, all: true, timeoutMs: 60_000 });
      const shown = await page.locator('.cell .summary').allInnerTexts();
      for (const [index, summary] of shown.entries()) {
        const count = results[index % results.length].answers?.[Math.floor(index / results.length)].matches?.length;
        if (count === undefined || summary.startsWith('unknown')) continue;
        expect(summary, `${text}, cell ${index}`).toMatch(new RegExp(count ? `^(${count}|first) match` : '^no match'));
        compared++;
      }
    }
    expect(compared).toBeGreaterThan(12);
  });

  it('marks a cell by the chosen comparison, and no right translation', async () => {
    const page = await open({ pattern: '([^.]+)$', from: 'js', to: 'prometheus', subject: 'a.b', translated: '1' });
    await cell(page, 're2').getByText('translated').waitFor();
    await settled(page);
    expect(await page.locator('.cell.differs').count()).toBe(0);
    expect(await card(page, 'prometheus').innerText()).not.toContain('😀');
    await page.getByLabel('Run the translations').uncheck();
    await page.locator('.cell.differs').waitFor();

    await page.goto(`${address}#${new URLSearchParams({ pattern: 'a|ab', to: 'musl', subject: 'ab' })}`);
    await cell(page, 'musl').and(page.locator('.differs')).waitFor();
    await page.getByLabel('Compare').selectOption('match');
    await cell(page, 'musl').and(page.locator(':not(.differs)')).waitFor();
  });

  it('offers what to write where the text is portable, and a module that runs', async () => {
    const page = await open({ pattern: '/b+/i', to: 'go,js', mode: 'all' });
    expect(await card(page, 'go').locator('.fix pre').innerText()).toBe('`(?i)b+`');
    await card(page, 'js').getByText('As code').click();
    const code = await card(page, 'js').locator('.as-code pre').textContent();
    const input = `${code}\nconsole.log(findAll('aBbcb').join());`;
    expect(spawnSync(process.execPath, ['--input-type=module'], { input, encoding: 'utf8' }).stdout).toBe('Bb,b\n');
  });

  it('offers releases, and no plain green for a pattern that never matches', async () => {
    const page = await open({ pattern: '(?<=#)x', from: 'js', to: 'safari@15', subject: '#x' });
    expect(await card(page, 'safari@15').innerText()).toMatch(/^Safari 15.*rejected/s);
    await page.getByLabel('Add a target').selectOption('python@3.8');
    await pattern(page).fill('a^b');
    await card(page, 'python@3.8').locator('.badge.unknown').getByText('portable').waitFor();
  });

  it('reads a literal, says so, and can undo that', async () => {
    const page = await open({ pattern: '/^a.b/m;', from: 'ruby', to: 'js', subject: 'a\nb' });
    await page.getByText('Read as a literal').waitFor();
    await cell(page, 'js').getByText('1 match').waitFor();
    await page.getByText('Read it as it is typed').click();
    await cell(page, 'js').getByText('no match').waitFor();
  });

  it('loses nothing that was typed', async () => {
    const subjects = ['a\r\nb\r', 'two', 'three'].map((each) => ['subject', each]);
    const page = await open([['pattern', 'a'], ['to', 're2'], ...subjects], {}, 2);
    const state = () => stateOf(new URL(page.url()).hash);
    await page.getByLabel('Subject 1', { exact: true }).press('Control+Home');
    await page.keyboard.type('x');
    await page.getByLabel('Remove subject 2').dblclick();
    await page.getByLabel('Run the translations').check();
    await card(page, 're2').getByLabel('Literal form').selectOption('bare');
    await page.getByLabel('Add a target').press('p');
    await page.keyboard.press('Escape');
    const typed = { subjects: ['xa\r\nb\r', 'three'], to: ['re2'], translated: true, forms: ['bare'] };
    await expect.poll(state).toMatchObject(typed);
    expect(await pattern(page).getAttribute('autocorrect')).toBe('off');

    await page.getByLabel('Examples').selectOption('1');
    await page.goBack();
    await page.goForward();
    await expect.poll(() => pattern(page).inputValue()).toBe(PORT_EXAMPLES[1][1].pattern);
    await page.goBack();
    await page.getByRole('button', { name: 'Kafka' }).click();
    await page.waitForURL(/tab=kafka/);
    await page.reload();
    await page.getByRole('button', { name: 'Port a pattern' }).click();
    await expect.poll(state).toMatchObject(typed);
    await card(page, 're2').waitFor();
  });

  it('answers each example', async () => {
    const page = await open();
    for (const [title, example] of [PORT_EXAMPLES, KAFKA_EXAMPLES].flatMap((all) =>
      [...all].slice(0, sweep(2, Infinity)),
    )) {
      await page.getByRole('button', { name: example.tab === 'port' ? 'Port a pattern' : 'Kafka' }).click();
      await page.getByLabel('Examples').selectOption({ label: title });
      await expect.poll(() => pattern(page).inputValue(), PATIENCE).toBe(example.pattern);
      await expect.poll(() => page.locator('[aria-busy="true"]').count(), PATIENCE).toBe(0);
      expect(await page.locator('.badge.unknown, [role="alert"]').allInnerTexts(), title).toEqual([]);
      expect(await page.locator('.fix').count(), title).toBeGreaterThan(0);
    }
  });
});
