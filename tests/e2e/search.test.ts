import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { search } from '../../src/index.ts';
import { abridge, EXPECTED, FILES, longLog, TRACE, UNANSWERABLE } from '../search/fixtures.ts';
import { makeRepo } from '../support/repo.ts';
import { accessibilityViolations, allowFaults, build, launchBrowser, serve } from '../support/site.ts';

const BASE = '/handbook/';
const POLL = { timeout: 60_000 };

const numbered = (count, file) =>
  Object.fromEntries(Array.from({ length: count }, (_, number) => file(number)));
const fences = numbered(12, (number) => [`docs/solutions/fence-${number}.md`, `# Fence post ${number}\n`]);
// Enough terms to spread the index over two parts.
const ledgers = numbered(12, (number) => [
  `docs/plans/ledger-${number}.md`,
  `# Ledger\n\n${Array.from({ length: 27_000 }, (_, word) => `w${word % 9000}`).join(' ')}\n`,
]);

let root, out, site, browser, page;

beforeAll(async () => {
  root = makeRepo({ ...FILES, ...fences, ...ledgers });
  out = await build(root, ['--base', BASE]);
  [site, browser] = await Promise.all([serve(out), launchBrowser()]);
});
afterAll(() => Promise.all([site?.close(), browser?.close()]));

beforeEach(async () => {
  page = await browser.newPage();
});
afterEach(() => page.close());

const field = () => page.getByRole('textbox', { name: 'Search' });
const status = () => page.locator('.search').getByRole('status').textContent();
const titles = () => page.locator('[data-search-results] > li > a').allTextContents();
const focused = () =>
  page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
const answered = (query) =>
  page.waitForFunction(
    (text) => document.querySelector('[data-search-results]')?.dataset.query === text,
    query,
  );

async function visit(query) {
  await page.goto(`${site.url}search/?q=${encodeURIComponent(query)}`);
  await answered(query);
}

async function ask(query) {
  await field().fill(query);
  await answered(query);
}

async function openDialog(key) {
  await page.goto(`${site.url}solutions/runtime-errors/port/`);
  await page.keyboard.press(key);
  await field().waitFor();
}

describe('the search page', () => {
  test('answers from Pagefind just as the terminal does', async () => {
    expect(existsSync(join(out, 'pagefind/part-1'))).toBe(true);
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    const kb = readKnowledgeBase(root);
    await visit('');
    for (const [about, query, expected] of EXPECTED) {
      await ask(query);
      expect(abridge(await titles(), expected), about).toEqual(expected);
      expect(await titles(), about).toEqual((await search(kb, query)).results.map(({ title }) => title));
    }
    expect(requests.filter((url) => url.endsWith('.pf_index'))).not.toEqual([]);
    expect(requests.filter((url) => !url.startsWith(site.url))).toEqual([]);
  });

  test('shows the symptom and the matches, and jumps to the section', async () => {
    await visit('EADDRINUSE address orphaned watchers');
    expect(await page.locator('.search-symptom').textContent()).toContain('listen EADDRINUSE');
    expect(await page.locator('.search-excerpt mark').allTextContents()).toEqual(['orphaned watcher']);
    await page.getByRole('link', { name: 'Jump to Root cause' }).click();
    await page.waitForURL(/#root-cause$/);
    expect(await page.locator(':target').textContent()).toContain('Root cause');
  });

  test('marks what is stale, and says when there is nothing', async () => {
    await visit('kettle');
    expect(await page.locator('[data-search-results] .badge').allTextContents()).toEqual([
      'Stale',
      'Archived',
    ]);
    await ask('toboggan');
    expect(await status()).toContain('No results');
  });

  test('says first when nothing matches well, until something does', async () => {
    const isWeak = async () => (await page.locator('[data-search-results][data-weak]').count()) === 1;
    await visit(UNANSWERABLE);
    expect(await status()).toMatch(/^Nothing here matches well\. No document has .*“TLS”.*nearest/);
    expect([await isWeak(), (await titles()).length > 0]).toEqual([true, true]);
    expect(await accessibilityViolations(page)).toEqual([]);
    await ask('secateurs');
    expect([await isWeak(), await status()]).toEqual([false, '1 result']);
    expect(await page.locator('.search-owners').textContent()).toContain('6 copies, in dig, hoe');
    await ask('toboggan');
    expect(await isWeak()).toBe(true);
    await ask('');
    expect(await isWeak()).toBe(false);
  });

  test('fetches the English words only to judge a typo, and corrects nothing without them', async () => {
    allowFaults(/ERR_FAILED|Failed to fetch/);
    const refused = [];
    await page.route('**/words.*.js', (route) => (refused.push(route), route.abort()));
    await visit(UNANSWERABLE);
    expect(refused).toHaveLength(0);
    await ask('tomtao');
    expect([refused.length, await status()]).toEqual([
      1,
      expect.stringContaining('No document has “tomtao”'),
    ]);
  });

  test('keeps its query and filters in a URL that can be shared', async () => {
    await visit('');
    await ask('garden downpipe');
    await page.getByRole('button', { name: 'Plans 1' }).click();
    await expect.poll(titles, POLL).toEqual(['Downpipe plan']);
    await page.getByRole('button', { name: /^Learnings/ }).click();
    await page.getByRole('button', { name: 'Filters' }).click();
    await page.getByLabel('Severity').selectOption('low');
    await expect.poll(titles, POLL).toEqual(['Tomato blight']);
    expect(page.url()).toBe(`${site.url}search/?q=garden+downpipe&kind=solution&severity=low`);
    await page.reload();
    await answered('garden downpipe');
    expect(await titles()).toEqual(['Tomato blight']);
  });

  test('shows more results on request', async () => {
    await visit('fence');
    expect([await status(), (await titles()).length]).toEqual(['12 results', 10]);
    await page.getByRole('button', { name: 'Show more' }).click();
    await expect.poll(async () => new Set(await titles()).size, POLL).toBe(12);
    expect(await focused()).toBe((await titles())[10]);
  });

  test('shows HTML in a query or a document as text', async () => {
    await visit('<img src=x onerror="window.ran=1"> label');
    expect((await titles())[0]).toContain('<img src=x');
    expect(await page.locator('.search :is(img, script)').count()).toBe(0);
  });

  test('takes a megabyte of log from the clipboard', async () => {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await visit('');
    await page.evaluate((log) => navigator.clipboard.writeText(log), longLog());
    await field().press('ControlOrMeta+v');
    await expect.poll(async () => (await titles())[0], POLL).toBe('Dev server dies at start');
    await page.reload();
    await expect.poll(async () => (await titles())[0], POLL).toBe('Dev server dies at start');
  });

  test('never lets a slow answer replace a newer one', async () => {
    await visit('tomato');
    const held = new Promise((resolve) => page.route('**/*.kb_card', resolve, { times: 1 }));
    await field().fill('beehive');
    const route = await held;
    expect(await page.locator('[data-query]').count()).toBe(0);
    await ask('weathervane');
    await Promise.all([page.waitForEvent('requestfinished'), route.continue()]);
    await page.waitForTimeout(500);
    expect(await titles()).toEqual(['Long plan']);
  });

  test.each(['*.kb_catalog', 'pagefind.js', '*.pf_index'])(
    'says so when %s cannot be fetched, and can try again',
    async (file) => {
      allowFaults(/ERR_FAILED|Failed to fetch/);
      await page.route(`**/${file}`, (route) => route.abort());
      await page.goto(`${site.url}search/?q=beehive`);
      await expect.poll(status, POLL).toContain('could not be loaded');
      await page.unrouteAll();
      await page.getByRole('button', { name: 'Try again' }).click();
      await answered('beehive');
      expect(await titles()).toEqual(['Beehive swarms']);
    },
  );
});

describe('the dialog', () => {
  test('opens a result from a nested page, with the base once', async () => {
    await openDialog('/');
    await page.keyboard.type('beehive');
    await page.keyboard.press('Enter');
    await page.waitForURL(`${site.url}solutions/beehive/`);
    expect(await page.locator('h1').textContent()).toBe('Beehive swarms');
  });

  test('does not open a weak result on Enter', async () => {
    await openDialog('/');
    await ask(UNANSWERABLE);
    await page.keyboard.press('Enter');
    expect(await page.getByRole('dialog').count()).toBe(1);
  });

  test('is worked by keyboard alone', async () => {
    await openDialog('Control+k');
    await page.keyboard.type('garde');
    await answered('garde');
    for (const [key, name] of [
      ['ArrowDown', 'Beehive swarms'],
      ['ArrowDown', 'Tomato blight'],
      ['ArrowDown', 'Tomato blight'],
      ['ArrowUp', 'Beehive swarms'],
      ['n', 'Search, or paste an error'],
    ]) {
      await page.keyboard.press(key);
      expect(await focused()).toBe(name);
    }
    await answered('garden');
    expect(await page.getByRole('link', { name: 'Open as a page' }).getAttribute('href')).toBe(
      `${BASE}search/?q=garden`,
    );
    await page.keyboard.press('Escape');
    expect(await page.getByRole('dialog').count()).toBe(0);
  });

  test('keeps the lines of a paste', async () => {
    await openDialog('/');
    await page.keyboard.insertText(TRACE);
    await answered(TRACE);
    expect(await titles()).toEqual(['Dev server dies at start']);
  });
});

test.each([
  ['light', 1280],
  ['dark', 375],
])('the page and the dialog are accessible, and fit, in %s at %i px', async (colorScheme, width) => {
  await page.emulateMedia({ colorScheme });
  await page.setViewportSize({ width, height: 900 });
  for (const open of [() => visit(''), () => openDialog('/')]) {
    await open();
    await ask('kettle EADDRINUSE watcher');
    await page.getByRole('button', { name: 'Filters' }).click();
    expect(await accessibilityViolations(page)).toEqual([]);
    const overflow = (nodes) => Math.max(...nodes.map((node) => node.scrollWidth - node.clientWidth));
    expect(await page.locator('html, dialog .search-body').evaluateAll(overflow)).toBeLessThanOrEqual(0);
  }
});
