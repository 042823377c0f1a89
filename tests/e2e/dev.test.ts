import { rmSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { learning, makeRepo, snapshot, writeFiles } from '../support/repo.ts';
import { launchBrowser, startServer } from '../support/site.ts';

const PATIENT = { timeout: 60_000, interval: 200 };
let root, server, browser;

beforeAll(async () => {
  root = makeRepo({
    'docs/solutions/gate.md': learning({ title: 'Gate squeaks' }, '![a](a.svg)'),
    'docs/solutions/a.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"/>',
  });
  [server, browser] = await Promise.all([
    startServer('dev', root, ['--base', '/handbook/']),
    launchBrowser(),
  ]);
});
afterAll(() => Promise.all([server?.close(), browser?.close()]));

const textAt = async (route) => (await fetch(server.url + route)).text();
const statusAt = async (route) => (await fetch(server.url + route)).status;

it('shows a changed document in the open page', async () => {
  const page = await browser.newPage();
  await page.goto(`${server.url}solutions/gate/`, { waitUntil: 'networkidle' });
  expect(await page.locator('.prose img').evaluate((image) => image.naturalWidth)).toBe(8);
  writeFiles(root, { 'docs/solutions/gate.md': learning({ title: 'Gate is oiled' }) });
  await page.getByRole('heading', { name: 'Gate is oiled' }).waitFor(PATIENT);
  expect(Object.keys(snapshot(root))).toHaveLength(2);
});

it('shows an added and a deleted document', async () => {
  writeFiles(root, { 'docs/plans/fence.md': '# Fence plan' });
  await expect.poll(() => statusAt('plans/fence/'), PATIENT).toBe(200);
  expect(await textAt('plans/')).toContain('Fence plan');
  expect(await textAt('plans/fence.md')).toBe('# Fence plan');
  rmSync(join(root, 'docs/plans/fence.md'));
  await expect.poll(() => statusAt('plans/fence/'), PATIENT).toBe(404);
});

it('survives a config that is broken for a while', async () => {
  writeFiles(root, { 'compound-kb.yaml': 'titel: Shed' });
  await expect.poll(() => server.output.stderr, PATIENT).toContain('Did you mean "title"?');
  writeFiles(root, { 'compound-kb.yaml': 'title: Shed' });
  await expect.poll(() => textAt(''), PATIENT).toContain('<title>Shed</title>');
});

it('listens on loopback, and answers to no other name', async () => {
  expect(new URL(server.url).hostname).toBe('127.0.0.1');
  const response = await new Promise((resolve) =>
    get(`${server.url}index.json`, { headers: { host: 'other.example' } }, resolve),
  );
  expect(response.resume().statusCode).toBe(403);
});
