import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { readKnowledgeBase, search } from '../../src/index.ts';
import { isExactQuery } from '../../src/search/meaning/exact-query.ts';
import { passageOf } from '../../src/search/meaning/prose.ts';
import { cli, CLI } from '../support/cli.ts';
import { learning, makeRepo, scratchFolder, snapshot, writeFiles } from '../support/repo.ts';
import { startHub, startProxy, toyModel } from '../support/toy-model.ts';
import { BEES, DOCUMENTS, KETTLE, RETOLD, WITH_MODEL } from './meaning-fixtures.ts';

async function ask(root, args, env) {
  const { code, stdout, stderr } = await cli(root, ['search', ...args, '--json'], { env });
  expect(code, stderr).toBe(0);
  const answer = JSON.parse(stdout);
  return { ...answer, stderr, paths: answer.results.map(({ path }) => path) };
}

describe('search by meaning', () => {
  test('finds what shares no word, unless it is turned off, and writes nothing in the repository', async () => {
    const root = makeRepo(WITH_MODEL);
    const before = snapshot(root);
    expect(await ask(root, [RETOLD])).toMatchObject({ paths: [KETTLE], isWeak: false, isByMeaning: true });
    expect(await ask(root, [RETOLD, '--no-meaning'])).toMatchObject({ paths: [], isByMeaning: false });
    expect(snapshot(root)).toEqual(before);
  });

  test('is off by default, and a weak answer mentions it', async () => {
    const root = makeRepo({ ...WITH_MODEL, 'compound-kb.yaml': 'search: {model: ./model}\n' });
    expect((await cli(root, ['search', RETOLD])).stdout).toContain('Add --meaning');
    expect((await ask(root, [RETOLD, '--meaning'])).paths).toEqual([KETTLE]);
  });

  test('says so when a weak answer was left to the words', async () => {
    const { stdout } = await cli(makeRepo(WITH_MODEL), ['search', 'teapot fails: crust']);
    expect(stdout).toContain('searched by words alone');
  });

  test('marks as weak what nothing is near to, and obeys filters', async () => {
    const kb = readKnowledgeBase(makeRepo(WITH_MODEL));
    expect(await search(kb, 'my violin needs a second tuning peg')).toMatchObject({
      isWeak: true,
      isByMeaning: true,
    });
    expect(await search(kb, RETOLD, { kind: 'plan' })).toMatchObject({ isWeak: true, results: [] });
  });

  test('embeds only a document that changed, and no draft', async () => {
    const root = makeRepo(WITH_MODEL);
    expect((await ask(root, [RETOLD])).stderr).toContain('Embedding');
    expect((await ask(root, [RETOLD])).stderr).toBe('');
    writeFiles(root, {
      [BEES]: learning({ title: 'Second box' }, 'The attic drips.\n'),
      'docs/solutions/draft.md': learning({ draft: true }, 'The ceiling is wet.\n'),
    });
    const { stderr, paths } = await ask(root, ['ceiling wet']);
    expect(stderr).toBe('Embedding 1 text…\n');
    expect(paths).toEqual([BEES, 'docs/plans/roof.md']);
  });

  test('keeps a document that the model cannot read in its place', async () => {
    const root = makeRepo({ ...WITH_MODEL, 'docs/solutions/pool.md': '# 连接池耗尽\n\n连接池耗尽了。\n' });
    const { results } = await search(readKnowledgeBase(root), '为什么 连接池 会 耗尽');
    expect(results.map(({ path }) => path)).toEqual(['docs/solutions/pool.md']);
  });

  test.each([
    ['E_SCALE_42', true],
    ['useTeapot', true],
    ['"kettle is full" again', true],
    ['TypeError: cannot read "kettle" of undefined\n    at boil (kettle.js:4:2)', true],
    ['teapot', false],
    ['the water tastes odd', false],
    ['The water tastes odd.\nIt began in winter, and it gets worse.\nWhat can I do?', false],
  ])('leaves %j to the words: %s', (query, isExact) => expect(isExactQuery(query)).toBe(isExact));

  test('gives a model sentences, and not code, tables or addresses', () => {
    const text =
      '- The `useFocusRing` hook, see https://example.com/a\n\n```js\nrun();\n```\n\n| a | b |\nfails.';
    expect(passageOf([text], 64, { readsOnlyLatin: true }).text).toBe('The use Focus Ring hook, see fails.');
    expect(passageOf(['Кэш пуст'], 64, { readsOnlyLatin: true })).toBeNull();
    expect(passageOf(['Кэш пуст'], 64, { readsOnlyLatin: false }).text).toBe('Кэш пуст');
  });

  test.each([
    ['is missing', { 'compound-kb.yaml': 'search: {meaning: true, model: ./none}\n' }, 'no model in ./none'],
    ['is no model', { 'model/onnx/model.onnx': 'Not a model.' }, 'does not run'],
    ['has a broken tokenizer', { 'model/tokenizer.json': 'Private.' }, 'its tokenizer.json is not JSON'],
    [
      'has something else for a file',
      {
        'compound-kb.yaml': 'search: {meaning: true, model: ./odd}\n',
        'odd/model.onnx/a': '',
        'odd/tokenizer.json': '{}',
      },
      'no model in ./odd',
    ],
  ])('answers by words where the model %s', async (_, files, reason) => {
    const { paths, warnings, stderr } = await ask(makeRepo({ ...WITH_MODEL, ...files }), [
      'why the bees left',
    ]);
    expect(paths[0]).toBe(BEES);
    expect(warnings).toEqual([expect.stringContaining(reason)]);
    expect(stderr).toContain('This is by words alone.');
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  test('serves an agent', async () => {
    const client = new Client({ name: 'test', version: '1' });
    const args = [CLI, 'mcp', '--root', makeRepo(WITH_MODEL)];
    const env = { XDG_CACHE_HOME: process.env.XDG_CACHE_HOME };
    await client.connect(new StdioClientTransport({ command: process.execPath, args, env }));
    const call = async () =>
      (await client.callTool({ name: 'search', arguments: { query: RETOLD } })).structuredContent;
    try {
      // On a busy machine the first answers are by words.
      await expect.poll(call, { timeout: 120_000 }).toMatchObject({ results: [{ path: KETTLE }] });
    } finally {
      await client.close();
    }
  });

  test('answers by words when its patience ends, and by meaning later', async () => {
    const kb = readKnowledgeBase(makeRepo(WITH_MODEL));
    expect((await search(kb, RETOLD, { patience: 0 })).warnings.join()).toContain('still being prepared');
    expect(await search(kb, RETOLD)).toMatchObject({ warnings: [], results: [{ path: KETTLE }] });
  });
});

describe('upkeep by meaning', () => {
  const off = { 'compound-kb.yaml': 'search: {model: ./model}\n' };

  test('`new` names a learning that says the same in other words', async () => {
    const similar = async (files) => {
      const args = ['new', 'plan', '--title', 'Teapot crust', '--dry-run', '--json'];
      return JSON.parse((await cli(makeRepo({ ...WITH_MODEL, ...files }), args)).stdout).similar;
    };
    expect(await similar()).toEqual([KETTLE]);
    expect(await similar(off)).toEqual([]);
  });

  test('`audit` finds a learning that was told twice', async () => {
    const shared = 'Soak it overnight in vinegar, rinse twice, scrub gently, dry thoroughly, repeat monthly.';
    const twins = {
      [KETTLE]: learning({ title: 'Descaling' }, `The kettle has limescale from hard tap water. ${shared}\n`),
      'docs/solutions/again.md': learning(
        { title: 'White flakes' },
        `Our boiler grows chalk, which clogs spouts, spoils coffee and annoys guests. ${shared}\n`,
      ),
    };
    const duplicates = async (files) => {
      const root = makeRepo({ ...WITH_MODEL, ...twins, ...files });
      return JSON.parse((await cli(root, ['audit', '--kind', 'duplicate', '--json'])).stdout).findings;
    };
    expect(await duplicates()).toMatchObject([{ evidence: expect.stringContaining('same meaning') }]);
    expect(await duplicates(off)).toEqual([]);
    expect(await duplicates({ [KETTLE]: `${twins[KETTLE]}\n[Also](again.md)\n` })).toEqual([]);
  });
});

describe('the download', () => {
  let hub, env, root;
  beforeEach(async () => {
    hub = await startHub();
    env = { HF_ENDPOINT: hub.url, XDG_CACHE_HOME: scratchFolder(), no_proxy: '*' };
    root = makeRepo({ ...DOCUMENTS, 'compound-kb.yaml': 'search: {meaning: true, model: shed/toy}\n' });
  });
  afterEach(() => hub.close());
  const stored = () => Object.keys(snapshot(env.XDG_CACHE_HOME)).filter((path) => path.includes('/models/'));

  test('happens once, and again at the same commit where the copy is damaged', async () => {
    expect((await ask(root, [RETOLD], env)).paths).toEqual([KETTLE]);
    hub.requests.length = 0;
    expect((await ask(root, [RETOLD], env)).paths).toEqual([KETTLE]);
    expect(hub.requests).toEqual([]);

    writeFileSync(
      join(
        env.XDG_CACHE_HOME,
        stored().find((path) => path.endsWith('.onnx')),
      ),
      'Damaged.',
    );
    expect((await ask(root, [RETOLD], env)).paths).toEqual([KETTLE]);
    expect(hub.requests).toContain(`/shed/toy/resolve/${hub.commit}/onnx/model.onnx`);
  });

  test('keeps nothing that fails its checksum', async () => {
    hub.damage = (bytes) => bytes.subarray(1);
    expect((await ask(root, [RETOLD], env)).warnings.join()).toContain('does not match its checksum');
    expect(stored()).toEqual([]);
  });

  test('takes only the pinned files for the default model', async () => {
    const { warnings } = await ask(makeRepo(DOCUMENTS), [RETOLD, '--meaning'], env);
    expect(warnings.join()).toContain('is not the file that is pinned');
    expect(hub.requests[0]).toMatch(/^\/Xenova\/all-MiniLM-L6-v2\/resolve\/[\da-f]{40}\//);
    expect(stored()).toEqual([]);
  });

  test('says what a model lacks', async () => {
    hub.files = { 'tokenizer.json': toyModel()['tokenizer.json'] };
    expect((await ask(root, [RETOLD], env)).warnings.join()).toContain('no public model shed/toy with');
  });

  test('goes through a proxy, and names it without its password', async () => {
    const proxy = await startProxy(hub, 'ann:right');
    const through = (login) =>
      ask(root, [RETOLD], { ...env, no_proxy: 'none', http_proxy: `http://${login}@${proxy.host}` });
    try {
      const { stderr } = await through('ann:wrong');
      expect(stderr).toContain(`through the proxy at ${proxy.host}: it answered 407`);
      expect(stderr).not.toContain('wrong');
      expect(hub.requests).toEqual([]);
      expect((await through('ann:right')).paths).toEqual([KETTLE]);
      expect(proxy.tunnels).toHaveLength(hub.requests.length);
    } finally {
      proxy.close();
    }
  });

  test.each([
    ['a web page', (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('Sign in')],
    ['it answered 403. Set HF_ENDPOINT', (response) => response.writeHead(403).write('Blocked')],
    ['the connection broke', (response) => response.write('{', () => response.socket.end())],
  ])('keeps nothing after: %s', async (reason, intercept) => {
    hub.intercept = intercept;
    expect((await ask(root, [RETOLD], env)).warnings.join()).toContain(reason);
    expect(stored()).toEqual([]);
  });

  test('says that a mirror has no address', async () => {
    const { warnings } = await ask(root, [RETOLD], { ...env, HF_ENDPOINT: 'mirror' });
    expect(warnings.join()).toContain('HF_ENDPOINT is not a web address');
  });

  test('without the network, leaves an answer by words', async () => {
    hub.close();
    const { paths, stderr } = await ask(root, ['why the bees left'], env);
    expect(paths[0]).toBe(BEES);
    expect(stderr).toMatch(/This is by words alone\..*no connection/);
  });

  test('is started by neither `validate`, `list` nor a search for a name from code', async () => {
    for (const command of ['validate', 'list'])
      expect((await cli(root, [command], { env })).stdout).not.toBe('');
    expect((await ask(root, ['E_SCALE_42'], env)).paths).toEqual([KETTLE]);
    expect(hub.requests).toEqual([]);
    expect(readdirSync(join(env.XDG_CACHE_HOME, 'compound-kb'))).not.toContain('models');
  });
});
