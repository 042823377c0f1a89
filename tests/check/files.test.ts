import { readFileSync, watch } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { validate } from '../../src/check/index.ts';
import { FileSet } from '../../src/read/file-set.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { cli, startCli } from '../support/cli.ts';
import { learning, makeRepo, readText, skill } from '../support/repo.ts';
import { brief, check, inMemory, validateJson } from './support.ts';

const A = 'docs/solutions/a.md';

const WAYS_TO_SAVE = {
  'a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  'a BOM and CRLF': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-16 LE': (text) => iconv.encode(text, 'utf-16le', { addBOM: true }),
  'UTF-16 BE without a BOM': (text) => iconv.encode(text, 'utf-16be'),
  'Windows-1252': (text) => iconv.encode(text, 'windows-1252'),
};

describe('files as people save them', () => {
  it.each(Object.entries(WAYS_TO_SAVE))('reads files with %s like the clean ones', (way, save) => {
    const clean = {
      'docs/solutions/A.MD': learning({ title: 'Café – “open”' }),
      'skills/mow/SKILL.md': skill('mow'),
      '.claude-plugin/plugin.json': '{\n"name": "lawn"\n}\n',
      'compound-kb.yaml': 'title: Café\n',
    };
    const saved = Object.fromEntries(Object.entries(clean).map(([path, text]) => [path, save(text)]));
    const view = ({ config, plugins, documents }) => [
      config.title,
      plugins[0].name,
      documents.map(({ data, body }) => [data, body.trim()]),
    ];
    expect(view(inMemory(saved))).toEqual(view(inMemory(clean)));
    const reported = way.startsWith('UTF-16')
      ? ['.claude-plugin/plugin.json', 'skills/mow/SKILL.md']
      : ({ CR: ['skills/mow/SKILL.md'], 'Windows-1252': ['compound-kb.yaml', 'docs/solutions/A.MD'] }[way] ??
        []);
    const severity = way === 'Windows-1252' ? 'warning' : 'error';
    expect(check(saved)).toMatchObject(reported.map((file) => ({ file, rule: 'yaml/encoding', severity })));
  });

  it('keeps the encoding, the line ends and the body of each file that it fixes', async () => {
    const each = (title) =>
      Object.values(WAYS_TO_SAVE).map((save, index) => [
        `docs/plans/${index}.md`,
        save(`---\ntitle: ${title} # why\n---\nNaïve  \n\n\ttext`),
      ]);
    const root = makeRepo(Object.fromEntries(each('café: open')));
    expect((await cli(root, ['validate', '--fix'])).code).toBe(0);
    for (const [path, bytes] of each('"café: open"')) expect(readFileSync(join(root, path))).toEqual(bytes);
  });

  it('reads UTF-8 around one stray byte, names it, and offers no fix that would lose it', () => {
    const files = {
      'docs/plans/a.md': Buffer.concat([Buffer.from('---\ntitle: café: 東京\n---\nIt'), Buffer.from([0x92])]),
    };
    expect(inMemory(files).documents[0].title).toBe('café: 東京');
    expect(check(files)).toMatchObject([{ fixable: false }, { rule: 'yaml/encoding', line: 4, column: 3 }]);
  });
});

it('refuses a huge file, an alias bomb and deep nesting under a small heap, and checks the rest', async () => {
  const bomb = [...'bcdefghij'].map(
    (name, index) => `${name}: &${name} [${Array(9).fill(`*${'abcdefghi'[index]}`)}]`,
  );
  const root = makeRepo({
    'docs/solutions/1-huge.md': learning({}, 'Long line.\n'.repeat(4_800_000)),
    'docs/solutions/2-bomb.md': `---\na: &a [x]\n${bomb.join('\n')}\n---\n`,
    'docs/solutions/3-yaml.md': `---\na: ${'['.repeat(10_000)}${']'.repeat(10_000)}\n---\n`,
    'docs/solutions/4-body.md': learning({}, `${'> '.repeat(10_000)}deep\n`),
    [A]: learning({ severity: 'P1' }),
  });
  const { code, stdout } = await cli(root, ['validate', '--json'], {
    nodeArgs: ['--max-old-space-size=512'],
  });
  const limit = (name) => ({ rule: 'yaml/limit', message: expect.stringContaining(name) });
  expect(code).toBe(1);
  expect(JSON.parse(stdout).diagnostics).toMatchObject([
    limit('10 MB'),
    limit('aliases'),
    limit('100 levels'),
    limit('100 levels'),
    { file: A },
  ]);
});

it('finds a body that nests just past the limit, in any way', () => {
  const nestedList = Array.from({ length: 60 }, (_, depth) => `${'  '.repeat(depth)}- a`).join('\n');
  const bodies = [
    nestedList,
    nestedList.replaceAll('  ', '\t'),
    `${'>'.repeat(101)} a`,
    `${'*a\n'.repeat(110)}${'b* '.repeat(110)}`,
    '<div>'.repeat(2000),
  ];
  for (const body of bodies) expect(brief({ 'docs/plans/a.md': body })).toEqual(['yaml/limit 1']);
});

it('reads only a named file and the document whose heading it links to', () => {
  const texts = {
    [A]: learning({}, '[a](b.md#gone) [b](c.md)'),
    'docs/solutions/b.md': '# B',
    'docs/solutions/c.md': '# C',
    'README.md': '# R',
  };
  const opened = new Set();
  const read = (path) => opened.add(path) && Buffer.from(texts[path]);
  const kb = readKnowledgeBase(makeRepo(), {
    files: new FileSet(Object.keys(texts), { size: () => 1, read }),
  });
  expect(validate(kb, { files: [A] }).diagnostics).toMatchObject([{ rule: 'link/anchor' }]);
  expect([...opened]).toEqual([A, 'docs/solutions/b.md']);
});

it('leaves each file whole, old or new, when --fix is killed, and the next run finishes', async () => {
  const [before, after] = ['a: b', '"a: b"'].map(
    (title) => `---\ntitle: ${title}\n---\n${'Body.\n'.repeat(200)}`,
  );
  const paths = Array.from({ length: 400 }, (_, index) => `docs/plans/${index}.md`);
  const root = makeRepo(Object.fromEntries(paths.map((path) => [path, before])));
  const { child, done } = startCli(['validate', '--fix', '--root', root]);
  const watcher = watch(
    join(root, 'docs/plans'),
    (_, name) => name?.endsWith('.md') && child.kill('SIGKILL'),
  );
  await done.finally(() => watcher.close());
  // Both are there, so the kill came in the middle of the writing.
  expect(new Set(paths.map((path) => readText(root, path)))).toEqual(new Set([before, after]));

  expect(await validateJson(root, '--fix')).toMatchObject({ code: 0, summary: { files: 400 } });
  expect(new Set(paths.map((path) => readText(root, path)))).toEqual(new Set([after]));
});
