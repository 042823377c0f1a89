import { afterAll, beforeAll, expect, it } from 'vitest';
import { PAGE_SIZE } from '../../src/site/browse/query.ts';
import { makeRepo, markdown } from '../support/repo.ts';
import { build, launchBrowser, serve, startServer } from '../support/site.ts';

const PLAN = '# Steam <b>&\n\n## Steps\n\nSee [the others](./).\n';
const BASE = ['--base', '/handbook/'];
let browser;

const repository = () =>
  makeRepo({
    'compound-kb.yaml': 'nav: [{label: Reading, link: /guides/}]\n',
    'docs/superpowers/plans/蒸気.md': PLAN,
    'docs/superpowers/plans/hidden.md': markdown({ draft: true }),
    ...Object.fromEntries(
      Array.from({ length: PAGE_SIZE }, (_, index) => [`docs/superpowers/specs/${index}.md`, '# Spec\n']),
    ),
  });

beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

it.each([
  ['build', async () => serve(await build(repository(), BASE))],
  ['dev', () => startServer('dev', repository(), BASE)],
])('keeps the addresses that plans had as guides, in %s', async (_, start) => {
  const { url, close } = await start();
  const page = await browser.newPage();
  try {
    const old = `${url}guides/docs/superpowers/plans/`;
    const arrival = async (from, to) => {
      await page.goto(from, { waitUntil: 'commit' });
      await page.waitForURL(encodeURI(url + to));
    };
    await arrival(`${old}蒸気/#steps`, 'plans/~/docs/superpowers/plans/蒸気/#steps');
    expect(await page.getByRole('link', { name: 'the others' }).getAttribute('href')).toBe(
      '/handbook/plans/',
    );
    expect(await (await fetch(`${old}蒸気.md`)).text()).toBe(PLAN.replace('(./)', '(/handbook/plans/)'));
    await arrival(`${url}guides/page/2/`, 'browse/');
    for (const gone of [`${old}hidden/`, `${old}hidden.md`, `${url}guides/page/3/`])
      expect((await fetch(gone)).status).toBe(404);
  } finally {
    await page.close();
    await close();
  }
});
