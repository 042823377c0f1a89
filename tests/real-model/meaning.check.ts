import { afterAll, beforeAll, expect, test } from 'vitest';
import { cli } from '../support/cli.ts';
import { learning, makeRepo, writeFiles } from '../support/repo.ts';
import { build, launchBrowser, serve } from '../support/site.ts';

const LEARNINGS = {
  timezone: [
    'Store timestamps in UTC',
    'Appointments were displayed sixty minutes late once daylight saving began, since local offsets were saved.',
  ],
  memory: [
    'Detach listeners on unmount',
    'Heap usage climbed steadily until the process crashed. It printed `FATAL ERROR: Reached heap limit`.',
  ],
  charge: [
    'Send an idempotency key',
    'Customers were billed twice when a payment request was retried after a timeout.',
  ],
  spam: ['Publish SPF and DKIM records', 'Outgoing email was filtered as spam by most providers.'],
  session: [
    'Renew the refresh token',
    'Sessions expired within minutes, and users had to authenticate again.',
  ],
};
const RETOLD = {
  timezone: 'meetings are off by one hour since the clocks changed',
  memory: 'the app eats more and more RAM and then dies',
  charge: 'a buyer says we took money from her card two times',
  spam: 'our newsletters land in the junk folder',
  session: 'people keep getting logged out',
};
const pathOf = (name) => `docs/solutions/${name}.md`;
const fileOf = ([title, problem]) => learning({ title, symptoms: [problem] }, `${problem}\n`);

let root, first, browser;

async function ask(...args) {
  const { stdout, stderr } = await cli(root, ['search', ...args, '--json']);
  const { results, isWeak, warnings } = JSON.parse(stdout);
  expect(warnings).toEqual([]);
  return { urls: results.map(({ url }) => url), paths: results.map(({ path }) => path), isWeak, stderr };
}

beforeAll(async () => {
  const files = Object.entries(LEARNINGS).map(([name, texts]) => [pathOf(name), fileOf(texts)]);
  root = makeRepo({ ...Object.fromEntries(files), 'compound-kb.yaml': 'search: {meaning: true}\n' });
  first = await ask(RETOLD.spam);
});
afterAll(() => browser?.close());

test('downloads the pinned model once, and says so', async () => {
  expect(first.stderr).toContain('Downloading Xenova/all-MiniLM-L6-v2');
  expect((await ask(RETOLD.spam)).stderr).toBe('');
});

test.each(Object.entries(RETOLD))('finds %s from "%s"', async (name, query) => {
  expect((await ask(query)).paths[0]).toBe(pathOf(name));
});

test('marks as weak what it knows nothing of', async () => {
  expect((await ask('rotate the TLS certificate on the load balancer')).isWeak).toBe(true);
});

test('answers a pasted error as the words do', async () => {
  const error = 'FATAL ERROR: Reached heap limit Allocation failed\n    at run (server.js:12:3)';
  const { paths } = await ask(error);
  expect(paths[0]).toBe(pathOf('memory'));
  expect(paths).toEqual((await ask(error, '--no-meaning')).paths);
});

test('gives the same answers in Chromium', async () => {
  const server = await serve(await build(root));
  browser = await launchBrowser();
  const page = await browser.newPage();
  try {
    await page.goto(`${server.url}search/`);
    await page.getByRole('button', { name: 'Search by meaning' }).click();
    await page.locator('[data-meaning=on]').waitFor({ timeout: 120_000 });
    for (const query of Object.values(RETOLD)) {
      await page.getByRole('textbox', { name: 'Search' }).fill(query);
      const list = page.locator(`[data-search-results][data-query="${query}"]`);
      await list.waitFor();
      const urls = await list.locator('> li > a').evaluateAll((links) => links.map((link) => link.pathname));
      expect(urls).toEqual((await ask(query)).urls);
    }
  } finally {
    await page.close();
    await server.close();
  }
});

test('`new` and `audit` know a learning in other words', async () => {
  const title = 'Buyers are charged two times when the payment is retried';
  const { stdout } = await cli(root, ['new', 'plan', '--title', title, '--dry-run', '--json']);
  expect(JSON.parse(stdout).similar).toEqual([pathOf('charge')]);

  writeFiles(root, {
    [pathOf('pool')]: fileOf([
      'Database connection pool exhausted',
      'Under heavy traffic every request hung and then timed out, because the database connection pool ran dry. ' +
        'Handlers opened a transaction and never released the connection when they threw an error.',
    ]),
    [pathOf('leak')]: fileOf([
      'Database connection pool runs out',
      'At peak load all requests stalled until a timeout, since the database connection pool was empty. ' +
        'Request handlers began a transaction and did not free the connection after an exception.',
    ]),
  });
  const { findings } = JSON.parse((await cli(root, ['audit', '--kind', 'duplicate', '--json'])).stdout);
  expect(findings.map(({ path, related }) => [path, ...related].sort())).toEqual([
    [pathOf('leak'), pathOf('pool')],
  ]);
  expect(findings[0].evidence).toContain('same meaning');
});
