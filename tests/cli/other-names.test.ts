import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { CLI, cli } from '../support/cli.ts';
import { HOUSE_CONFIG, HOUSE_LEARNINGS } from '../support/house.ts';
import { makeRepo, readText, writeFiles } from '../support/repo.ts';
import { build } from '../support/site.ts';

const FILES = { ...HOUSE_LEARNINGS, 'compound-kb.yaml': HOUSE_CONFIG };
const HIGH = ['docs/solutions/baking/loaf-0.md', 'docs/solutions/baking/loaf-2.md'];

const json = async (root, ...args) => JSON.parse((await cli(root, [...args, '--json'])).stdout);
const pathsOf = (items) => items.map(({ path }) => path).sort();
const found = async (root, filter) =>
  pathsOf((await json(root, 'search', 'flat', '--filter', filter)).results);
const fieldsIn = (text) => parse(text.split('---\n')[1]);

test('search filters by either name, and its cache follows the config', async () => {
  const root = makeRepo(HOUSE_LEARNINGS);
  expect(await found(root, 'severity=high')).toEqual([]);
  writeFiles(root, FILES);
  for (const filter of ['severity=high', 'severity=P1', 'priority=p1'])
    expect(await found(root, filter), filter).toEqual(HIGH);
  expect(await found(root, 'module=mixer')).toEqual([HIGH[0]]);
  expect(pathsOf((await json(root, 'search', 'P1')).results)).toEqual(HIGH);
});

test('list dates a learning by the other name, and keeps its fields as written', async () => {
  const root = makeRepo({
    'compound-kb.yaml': HOUSE_CONFIG.replace('date_solved', 'baked'),
    [HIGH[0]]: HOUSE_LEARNINGS[HIGH[0]].replace('date_solved', 'baked'),
  });
  expect((await json(root, 'list')).entries).toMatchObject([
    { date: '2026-03-10', data: { baked: '2026-03-10', severity: 'P1' } },
  ]);
});

test('the site files a learning under the standard names, and shows its own', async () => {
  const out = await build(makeRepo(FILES));
  const page = readText(out, 'solutions/baking/loaf-0/index.html');
  expect(page).toContain('severity=high');
  expect(page).toContain('module=mixer');
  expect(page).toMatch(/>\s*P1\s*</);
  expect(readText(out, 'solutions/baking/loaf-0.md')).toContain('severity: P1');
}, 180_000);

test.each([
  [['module=oven', 'severity=high'], { modules: ['oven'], severity: 'P1' }],
  [['modules=oven', 'modules=door', 'priority=P2'], { modules: ['oven', 'door'], severity: 'P2' }],
  [['module=oven', 'severity=critical', 'problem_type=Heat / timing'], { severity: 'P0' }],
])("new takes %j, and writes the team's names in the team's folder", async (settings, fields) => {
  const root = makeRepo(FILES);
  const flags = [...settings, 'date=2026-04-01'].flatMap((setting) => ['--set', setting]);
  const { path } = await json(root, 'new', 'solution', '--title', 'Crust burns', ...flags);
  expect(path).toBe('docs/solutions/baking/crust-burns.md');
  const written = fieldsIn(readText(root, path));
  expect(written).toMatchObject({ ...fields, date_solved: '2026-04-01' });
  expect(Object.keys(written).slice(0, 4)).toEqual(['title', 'modules', 'date_solved', 'severity']);
});

test('the MCP server takes either name', async () => {
  const client = new Client({ name: 'test', version: '1' });
  const env = { XDG_CACHE_HOME: process.env.XDG_CACHE_HOME };
  const args = [CLI, 'mcp', '--root', makeRepo(FILES)];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }));
  onTestFinished(() => client.close());
  const call = async (name, input) =>
    JSON.parse((await client.callTool({ name, arguments: input })).content[0].text);

  for (const filters of [{ priority: 'P1' }, { severity: 'high' }]) {
    expect(pathsOf((await call('search', { query: 'flat', filters })).results)).toEqual(HIGH);
    expect(pathsOf((await call('list', { filters })).entries)).toEqual(HIGH);
  }
  const request = { kind: 'solution', title: 'Crust burns', fields: { modules: ['oven'], severity: 'low' } };
  expect(fieldsIn((await call('new', request)).text)).toMatchObject({ modules: ['oven'], severity: 'P3' });
});
