import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { deadLinks } from '../../scripts/dead-links.ts';
import { CHECKOUT, cli, INSTALLS } from '../support/cli.ts';
import { readText } from '../support/repo.ts';
import {
  accessibilityViolations,
  allowFaults,
  build,
  launchBrowser,
  startServer,
  statusUnderName,
} from '../support/site.ts';

const CONTENT = join(CHECKOUT, 'content');
const LEARNING = 'solutions/build-errors/colon-in-unquoted-value/';
const PLAN = 'plans/2026-03-16-001-feat-sentence-search-plan/';
const HTML_DOCUMENT = 'ideation/2026-03-02-findable-lessons-ideation~html/';
const PAGE_TYPES = [
  '',
  'solutions/',
  'browse/?kind=plan',
  LEARNING,
  'solutions/best-practices/pass-options-to-gray-matter/',
  PLAN,
  HTML_DOCUMENT,
  'guides/docs/writing-a-learning/',
  'guides/CHANGELOG/',
  'tags/',
  'tags/yaml/',
  'plugins/',
  'plugins/compound-kb/',
  'plugins/compound-kb/skills/capture-learning/',
  'plugins/compound-kb/agents/learnings-researcher/',
  'plugins/compound-kb/hooks/PostToolUse/',
  'plugins/compound-kb/mcp/compound-kb/',
  'health/',
  'search/?q=yaml',
  'no/such-page/',
];

let out, server, browser;

beforeAll(async () => {
  out = await build(CONTENT, ['--base', 'handbook', '--site', 'https://example.com']);
  [server, browser] = await Promise.all([startServer('preview', CONTENT, ['--out', out]), launchBrowser()]);
});
afterAll(() => Promise.all([server?.close(), browser?.close()]));

async function open(route, options = {}) {
  const page = await browser.newPage(options);
  await page.goto(server.url + route, { waitUntil: 'networkidle' });
  return page;
}

describe('the example site', () => {
  it('passes validate, warnings included', async () => {
    const { code, stdout } = await cli(CONTENT, ['validate', '--strict']);
    expect(code, stdout).toBe(0);
  });

  it('is searched from the home page, and the result is read', async () => {
    const page = await open('');
    await page
      .getByRole('searchbox')
      .fill('YAMLParseError: Nested mappings are not allowed in compact mappings');
    await page.keyboard.press('Enter');
    await page.locator('[data-search-results][data-query] li a').first().click();
    await page.waitForURL((url) => url.pathname === `/handbook/${LEARNING}`);
    expect(await page.locator('h1').innerText()).toContain('colon in an unquoted value');
    expect(await page.locator('.glance').innerText()).toMatch(/Symptoms[^]*Root cause[^]*Resolution/);
    expect(await page.locator('.prose pre span').count()).toBeGreaterThan(0);
  });

  it('keeps what is typed while the search dialog is still loading', async () => {
    const page = await open(LEARNING);
    const { promise: typed, resolve } = Promise.withResolvers();
    await page.route('**/_astro/search.*', (route) => typed.then(() => route.continue()));
    await page.keyboard.type('/base path');
    resolve();
    await page.locator('dialog').getByText('ignore the').first().waitFor();
    expect(await page.locator('dialog textarea').inputValue()).toBe('base path');
  });

  it('has no dead link, anchor or asset, and has them all under another base', () => {
    expect(deadLinks(out, '/handbook/')).toEqual([]);
    expect(deadLinks(out, '/other/').length).toBeGreaterThan(100);
  });

  // How the package is installed has no bearing on colours, so there one sweep of the pages is enough.
  it.each(INSTALLS ? ['light'] : ['light', 'dark'])(
    'is accessible in %s, fits a phone and asks no other host',
    async (colorScheme) => {
      const page = await browser.newPage({ colorScheme });
      const faults = [];
      page.on(
        'request',
        (request) => request.url().startsWith(server.url) || faults.push(`asked ${request.url()}`),
      );
      allowFaults(/404.*no\/such-page/);
      for (const route of PAGE_TYPES) {
        await page.setViewportSize({ width: 1280, height: 800 });
        const response = await page.goto(server.url + route, { waitUntil: 'networkidle' });
        expect(response.status(), route).toBe(route.startsWith('no/') ? 404 : 200);
        faults.push(...(await accessibilityViolations(page)).map((fault) => `${route}: ${fault}`));
        await page.setViewportSize({ width: 375, height: 700 });
        if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
          faults.push(`${route} overflows`);
      }
      expect(faults).toEqual([]);
    },
  );

  it('loads at most 20 kB of script and 15 kB of CSS for a document', async () => {
    const page = await browser.newPage();
    const responses = [];
    page.on('response', (response) => responses.push(response));
    await page.goto(server.url + LEARNING, { waitUntil: 'networkidle' });
    const weigh = async (type, inline) => {
      const bodies = await Promise.all(
        responses.filter((each) => each.request().resourceType() === type).map((each) => each.body()),
      );
      expect(bodies.length).toBeGreaterThan(0);
      return [...bodies, ...(await page.locator(inline).allTextContents())].reduce(
        (sum, body) => sum + gzipSync(body).length,
        0,
      );
    };
    expect(await weigh('script', 'script')).toBeLessThan(20_000);
    expect(await weigh('stylesheet', 'style')).toBeLessThan(15_000);
  });

  it('shows a plan with its trail, units and diagram', async () => {
    const page = await open(PLAN);
    expect(await page.locator('.trail .eyebrow').allTextContents()).toEqual([
      'Ideation',
      'Brainstorm',
      'Plan',
      'Learning',
    ]);
    expect(await page.locator('.units li').count()).toBe(3);
    await page.locator('.diagram svg').waitFor();
  });

  it('shows an HTML document whole, in a frame', async () => {
    const page = await open(HTML_DOCUMENT);
    expect(await page.frameLocator('iframe').locator('h1').innerText()).toBe(
      await page.locator('h1').innerText(),
    );
    expect(
      await page
        .locator('iframe')
        .evaluate((frame) => frame.contentDocument.documentElement.scrollHeight - frame.clientHeight),
    ).toBe(0);
  });

  it("copies code, and a page's Markdown", async () => {
    const page = await open(LEARNING, { permissions: ['clipboard-read', 'clipboard-write'] });
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await page.getByRole('button', { name: 'Copy for an agent' }).click();
    await expect
      .poll(clipboard, { timeout: 30_000 })
      .toBe(
        readText(CONTENT, `docs/${LEARNING.slice(0, -1)}.md`).replaceAll(
          '](../',
          '](https://example.com/handbook/solutions/',
        ),
      );
    await page.locator('.code .copy').first().click();
    await expect
      .poll(clipboard, { timeout: 30_000 })
      .toBe(await page.locator('.code code').first().textContent());
  });

  it('remembers the chosen theme, and can be entered by keyboard', async () => {
    const page = await open(LEARNING);
    await page.getByRole('button', { name: /light and dark/ }).click();
    await page.reload();
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe(
      'rgb(17, 19, 24)',
    );
    await page.keyboard.press('Tab');
    expect(await page.locator(':focus').innerText()).toBe('Skip to content');
  });

  it('offers a search for the words of a dead address', async () => {
    allowFaults(/404.*hash-cuts-value/);
    expect(
      await (await open('solutions/2026-01-02-hash-cuts-value/')).getByRole('searchbox').inputValue(),
    ).toBe('hash cuts value');
  });

  it.each([
    ['other.example', 403],
    ['localhost.other.example:4321', 403],
    ['localhost:4321', 200],
    ['192.168.1.20:4321', 200],
  ])('is previewed under the name %s with status %i', async (name, status) => {
    expect(await statusUnderName(`${server.url}index.json`, name)).toBe(status);
  });

  it('publishes what machines read', async () => {
    const listing = JSON.parse((await cli(CONTENT, ['list', '--json', '--base', '/handbook/'])).stdout);
    expect(JSON.parse(readText(out, 'index.json'))).toEqual(listing);
    const address = `https://example.com/handbook/${LEARNING}`;
    expect(readText(out, `${LEARNING}index.html`)).toContain(`<link rel="canonical" href="${address}">`);
    expect(readText(out, 'sitemap.xml')).toContain(`<loc>${address}</loc>`);
    expect(readText(out, 'feed.xml')).toContain(`<link href="${address}"/>`);
    expect(readText(out, 'llms.txt')).toContain(`](${address.slice(0, -1)}.md): `);
    expect(readText(out, 'guides/CHANGELOG/index.html')).toContain('id="v0.1.0"');
  });
});
