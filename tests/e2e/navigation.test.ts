import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { deadLinks } from '../../scripts/dead-links.ts';
import { cli } from '../support/cli.ts';
import { learning, makeRepo, markdown, readText, skill, writeFiles } from '../support/repo.ts';
import { accessibilityViolations, build, launchBrowser, serve } from '../support/site.ts';

const PHONE = { viewport: { width: 375, height: 700 } };
const STEP = 'guides/docs/step-38/';
// Names shorter than the text beside them, which axe then takes for running text.
const FILES = {
  '.claude-plugin/plugin.json': { name: 'ivy', version: '10.20.30', description: 'Climbs.' },
  'README.md':
    '# Ivy\n\nIt climbs, as [a guide](docs/step-1.md) says at some length.\n\n## Care\n\n## Cutting\n',
  'skills/dig/SKILL.md': skill('dig'),
  'docs/skills/dig.md': '# <b>Digging</b> & `<more>`\n',
  'docs/solutions/runtime-errors/cold.md': learning({ title: 'Cold' }),
  'docs/solutions/patterns/critical-patterns.md': '# Rules\n\n## 1. Preheat\n',
  ...Object.fromEntries(
    Array.from({ length: 42 }, (_, index) => [
      `docs/step-${index + 1}.md`,
      `# Step ${index + 1}\n\n## Before\n\n${'Text.\n\n'.repeat(30)}## After\n\n${'Text.\n\n'.repeat(30)}`,
    ]),
  ),
};

let root, out, server, browser;

beforeAll(async () => {
  root = makeRepo(FILES);
  out = await build(root);
  [server, browser] = await Promise.all([serve(out), launchBrowser()]);
});
afterAll(() => Promise.all([server?.close(), browser?.close()]));

async function open(route, options = {}) {
  const page = await browser.newPage(options);
  await page.goto(server.url + route);
  return page;
}

const isInView = (locator) =>
  locator.evaluate((element) => {
    const { x, y, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + 5, y + height / 2));
  });

describe("a plugin's site", () => {
  it('opens with the plugin, how to install it and its README', async () => {
    const page = await open('');
    expect(await page.locator('main').innerText()).toMatch(
      /Ivy[^]*Climbs[^]*--plugin-dir[^]*dig[^]*It climbs/,
    );
    expect(await page.locator('main').innerText()).not.toContain('Cold');
    expect(await accessibilityViolations(page)).toEqual([]);
    expect(deadLinks(out, '/')).toEqual([]);
  });

  it('shows the current page in the sidebar, and leads on', async () => {
    const page = await open(STEP);
    const current = page.locator('nav[data-sidebar] [aria-current="page"]');
    expect(await current.innerText()).toBe('Step 38');
    expect(await isInView(current)).toBe(true);
    expect(await page.locator('a[rel="prev"]').getAttribute('href')).toBe('/guides/docs/step-37/');
    await page.locator('a[rel="next"]').click();
    await page.waitForURL('**/step-39/');
    await page.getByRole('link', { name: '4 more' }).click();
    await page.waitForURL('**/step-40/');
    await page.getByRole('link', { name: 'Digging & <more>' }).click();
    await page.locator('.companions a').click();
    await page.waitForURL('**/plugins/ivy/skills/dig/');
    expect(await page.locator('.companions a').getAttribute('href')).toBe('/guides/docs/skills/dig/');
  });

  it('has a drawer on a phone, which works by keyboard', async () => {
    const page = await open(STEP, PHONE);
    const sidebar = page.locator('nav[data-sidebar]');
    const focused = () =>
      page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.text);
    expect(await sidebar.isVisible()).toBe(false);
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await expect.poll(focused).toBe('Step 38');
    expect(await isInView(page.locator(':focus'))).toBe(true);
    expect(await page.locator('.menu-button').getAttribute('aria-expanded')).toBe('true');
    expect(await accessibilityViolations(page)).toEqual([]);
    await page.keyboard.press('Escape');
    expect([await sidebar.isVisible(), await focused()]).toEqual([false, 'Menu']);

    await page.keyboard.press('Enter');
    await expect.poll(focused).toBe('Step 38');
    for (const key of ['Tab', 'Tab', 'Tab']) await page.keyboard.press(key);
    expect(await sidebar.isVisible()).toBe(false);
  });

  it('keeps the outline at hand on a phone, and out of the way of its heading', async () => {
    const page = await open(STEP, PHONE);
    await page.getByText('On this page').click();
    await page.locator('.outline').getByText('After').click();
    expect(await isInView(page.locator('#after'))).toBe(true);
    expect(await isInView(page.locator('.outline summary'))).toBe(true);
  });

  it('has the drawer without script', async () => {
    const page = await open(STEP, { ...PHONE, javaScriptEnabled: false });
    await page.getByRole('button', { name: 'Menu' }).click();
    await page.getByRole('link', { name: 'Step 2', exact: true }).click();
    await page.waitForURL('**/step-2/');
    expect(await page.locator('nav[data-sidebar]').isVisible()).toBe(false);
  });
});

describe('a rebuild', () => {
  async function rebuild(files) {
    writeFiles(root, files);
    const { code, stderr } = await cli(root, ['build', '--out', out]);
    expect(code, stderr).toBe(0);
  }

  it('leaves no stale line in a page whose own file is unchanged', async () => {
    const untouched = () => statSync(join(out, 'solutions/runtime-errors/cold/index.html')).mtimeMs;
    const before = untouched();
    rmSync(join(root, 'docs/step-3.md'));
    await rebuild({
      'docs/step-2.md': markdown({ draft: true }, '# Step 2\n'),
      'docs/step-5.md': '# Step 5, renamed\n',
      'docs/skills/dig.md': markdown({ draft: true }),
    });
    expect(untouched()).toBe(before);
    const html = readText(out, 'guides/docs/step-1/index.html');
    expect(html).toContain('Step 5, renamed');
    expect(html).toContain('rel="next" href="/guides/docs/step-4/"');
    expect(deadLinks(out, '/')).toEqual([]);
  });

  it('can lead with the learnings, whose links axe tells from the text around them', async () => {
    await rebuild({ 'compound-kb.yaml': 'home: learnings\n' });
    const page = await open('');
    expect(await page.locator('main').innerText()).toMatch(/Recent learnings\s+See all\s+Cold/);
    expect(await accessibilityViolations(page)).toEqual([]);
  });
});
