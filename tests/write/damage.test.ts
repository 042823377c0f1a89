import { existsSync, lstatSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { audit, createDocument } from '../../src/upkeep/index.ts';
import { brief, check, fixed, inMemory, validateJson } from '../check/support.ts';
import { cli } from '../support/cli.ts';
import { learning, makeRepo, readText, snapshot } from '../support/repo.ts';

const OLD = 'docs/solutions/caching.md';
const NEW = 'docs/solutions/eviction.md';
const ARCHIVED = 'docs/solutions/_archived/caching.md';
const GUIDE = 'docs/guide.md';
const block = (lines, body = 'Body.\n') => `---\n${lines}\n---\n${body}`;
const withLines = (lines, fields) => learning(fields).replace(/^---\n/, `---\n${lines}\n`);
const archive = (root, file = OLD, successor = NEW) =>
  cli(root, ['audit', 'archive', file, '--successor', successor]);

async function expectRefusal(root, run, message) {
  const before = snapshot(root);
  expect(await run()).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
  expect(snapshot(root)).toEqual(before);
}

describe('--fix and valid YAML', () => {
  it.each([
    'nav:\n  - Getting Started: intro.md',
    'nav:\n  - index.md\n  - Getting Started: intro.md\n  - User Guide:\n      - Set Up: a.md',
    'environment:\n  - Platform: Vercel\n  - Framework: Next.js 14 App Router',
    'sidebar: !include side.yml',
    'description: !include text.md',
    'home: !ENV [HOME, /tmp]\nbucket: !Ref Logs\nparts: [!include a.yml]',
    'format: !!python/name:fences.code',
    'shape: !circle\n  radius: 2',
  ])('has no finding and no change for %j', (lines) => {
    const files = { [GUIDE]: block(lines), [OLD]: withLines(lines) };
    expect(brief(files, { only: ['yaml/*'] })).toEqual([]);
    expect(fixed(files)).toEqual(files);
  });

  it.each([
    'steps:\n  - plain\n  - Then: two words',
    'faq:\n  - Why is the oven cold?: It is off',
    'base: &unused value',
    'channel: general #ops',
    'label: bug #1234',
    'template: pr #2 is the long one',
    'formula: max(a #b)',
    'build: 1.0e3\nticket_id: 007',
    'layout: {wide}',
  ])('reports %j in a field without a schema, and leaves it', (lines) => {
    const files = { [GUIDE]: block(lines) };
    expect(check(files)).toMatchObject([{ fixable: false, hint: expect.stringMatching(/^If it is text/) }]);
    expect(fixed(files)).toEqual(files);
  });

  it.each([
    ['symptoms:\n  - Platform: Vercel', 'symptoms:\n  - "Platform: Vercel"'],
    ['title: !important rule', 'title: "!important rule"'],
    ['source: Review of PR #12', 'source: "Review of PR #12"'],
    ['related_prs:\n  - Oven (see #4)', 'related_prs:\n  - "Oven (see #4)"'],
    ['nav:\n  - A B: a.md\nnote: a: b', 'nav:\n  - A B: a.md\nnote: "a: b"'],
  ])('still mends %j', (before, after) => {
    expect(fixed({ [GUIDE]: block(before) })[GUIDE]).toBe(block(after));
  });

  it("takes a repository's own field for a schema", () => {
    const files = {
      '.compound-engineering/config.yaml': 'compound:\n  schema:\n    fields:\n      build: {type: string}\n',
      [OLD]: withLines('build: 007'),
    };
    expect(fixed(files)[OLD]).toBe(withLines('build: "007"'));
  });

  it('does not call a fix possible that would change another field', () => {
    const files = {
      [OLD]: withLines('tags: &t [Redis]\ntopics: *t\nseverity: High', { severity: undefined }),
    };
    expect(check(files).map(({ rule, fixable }) => [rule, fixable])).toEqual([
      ['schema/tag-format', false],
      ['schema/enum', true],
    ]);
    expect(fixed(files)[OLD]).toBe(files[OLD].replace('High', 'high'));
  });
});

describe('tags', () => {
  it('keep names from code', () => {
    const names = ['useMemo', 'useEffect-cleanup', 'url_for', 'NODE_ENV', 'ActiveRecord', 'Promise.all'];
    const files = { [OLD]: learning({ tags: [...names, 'React useId', 'CORS'] }) };
    expect(fixed(files)[OLD]).toBe(learning({ tags: [...names, 'react-useId', 'cors'] }));
  });

  it('keep an error code, and a word that the body uses as code', () => {
    const tagged = (last) =>
      learning({ tags: ['TS2345', 'PATH', 'Editor', last] }, 'Set $PATH for `Editor`.\n');
    expect(fixed({ [OLD]: tagged('Redis') })[OLD]).toBe(tagged('redis'));
  });

  it.each([
    ['useMemo', 'use_memo', 'useMemo'],
    ['Rate Limits', 'rate_limit', 'rate-limits'],
  ])('are advised by audit as validate accepts them: %s', (common, rare, advised) => {
    const tagged = (tags) =>
      Object.fromEntries(tags.map((tag, index) => [`docs/solutions/${index}.md`, learning({ tags: [tag] })]));
    const { findings } = audit(inMemory(tagged([common, common, rare])));
    expect(findings.find(({ kind }) => kind === 'vocabulary').suggestion).toContain(`"${advised}"`);
    expect(check(tagged([advised]))).toEqual([]);
  });
});

describe('a file in a legacy code page', () => {
  it.each([
    ['shift_jis', 'title: fix: 予'],
    ['shift_jis', 'tags: [Cache 表]'],
    ['big5', 'title: fix: 成功'],
    ['gbk', 'title: fix: 診斷結果'],
    ['windows-1251', 'tags: [Cache Кэш]'],
  ])('keeps its letters where %s is not certain: %s', async (encoding, line) => {
    const others = { [line.split(':')[0]]: undefined };
    const text = withLines(`${line}\nseverity: High`, { ...others, severity: undefined });
    const root = makeRepo({ [OLD]: iconv.encode(text, encoding) });
    const { diagnostics, stderr } = await validateJson(root, '--fix');
    expect(stderr).toMatch(/caching\.md keeps a fault, because .*only a guess/);
    const after = iconv.decode(Buffer.from(snapshot(root)[OLD], 'latin1'), encoding);
    expect(after.replace('High', 'high')).toBe(text.replace('High', 'high'));
    expect(diagnostics.filter(({ fixable }) => fixable)).toEqual([]);
    expect(diagnostics.map(({ hint }) => hint).join()).toMatch(/--fix leaves it, because .*only a guess/);
  });

  it.each([
    ['shift_jis', '予定の確認'],
    ['big5', '成功了嗎'],
  ])('is repaired where %s is certain, though a byte of %s is a backslash', async (encoding, words) => {
    const root = makeRepo({ [GUIDE]: iconv.encode(block(`title: fix: ${words}`), encoding) });
    await validateJson(root, '--fix');
    expect(snapshot(root)[GUIDE]).toBe(
      iconv.encode(block(`title: "fix: ${words}"`), encoding).toString('latin1'),
    );
  });

  it('is repaired where no letter can change', () => {
    const files = { [GUIDE]: iconv.encode(block('title: fix: Café’s menu'), 'windows-1252') };
    expect(fixed(files)[GUIDE]).toBe(block('title: "fix: Café’s menu"'));
  });

  it.each([
    ['Western words', 'Le café était déjà fermé, et la crème brûlée était à côté du théâtre.', 'Año à Noël'],
    ['only quotation marks', 'It’s “done” – really.', 'Déjà vu'],
    ['one accent', 'Café', 'The résumé – gone'],
  ])('takes new letters of Windows-1252 where it has %s', async (_, body, reason) => {
    const root = makeRepo({ [OLD]: iconv.encode(learning({}, body), 'windows-1252') });
    expect(await cli(root, ['audit', 'stale', OLD, '--reason', reason])).toMatchObject({ code: 0 });
    const after = iconv.decode(Buffer.from(snapshot(root)[OLD], 'latin1'), 'windows-1252');
    expect(after).toMatch(new RegExp(`stale_reason: "?${reason}"?\n[^]*\n${body}$`));
  });

  it.each([
    ['windows-1252', 'Café', 'Año'],
    ['windows-1251', 'Кэш', 'Café'],
    ['shift_jis', '予', 'Café'],
  ])('takes no letter that depends on an unsure guess: %s, %s', async (encoding, body, reason) => {
    const root = makeRepo({ [OLD]: iconv.encode(learning({}, body), encoding) });
    const run = () => cli(root, ['audit', 'stale', OLD, '--reason', reason]);
    await expectRefusal(root, run, /Save it as UTF-8 first/);
  });

  it('refuses a link that it cannot hold', async () => {
    const successor = 'docs/solutions/缓存.md';
    const guide = iconv.encode('# Café\n\n[a](solutions/caching.md)\n', 'windows-1252');
    const root = makeRepo({ [OLD]: learning(), [successor]: learning(), [GUIDE]: guide });
    await expectRefusal(
      root,
      () => archive(root, OLD, successor),
      /guide\.md.*Windows-1252, cannot hold "缓存"/,
    );
  });
});

describe('audit archive', () => {
  const repoWith = (files) => makeRepo({ [OLD]: learning(), [NEW]: learning(), ...files });

  it('changes references, and no word that only looks like one', async () => {
    const lines = (path) =>
      [
        'title: Why caching.md exists',
        'plan: Add caching to the API',
        'brainstorm: caching',
        'summary: We wrote caching.md twice',
        'related:',
        '  - the caching layer # not docs/solutions/caching.md',
        `  - ${path ?? 'caching'}`,
        `  - "See ${path ?? OLD}."`,
        `  - { path: ${path ?? OLD}, why: caching }`,
      ].join('\n');
    const body = (name) => `caching.md, [caching](<solutions/${name}.md> "solutions/caching.md")\n`;
    const page = (name) =>
      `<h1>P</h1><!-- <a href="../solutions/caching.md"> --><p title="../solutions/caching.md">"../solutions/caching.md" <a href='../solutions/${name}.md'>a</a></p>`;
    const root = repoWith({ [GUIDE]: block(lines(), body('caching')), 'docs/plans/p.html': page('caching') });
    expect((await archive(root)).code).toBe(0);
    expect(readText(root, GUIDE)).toBe(block(lines(NEW), body('eviction')));
    expect(readText(root, 'docs/plans/p.html')).toBe(page('eviction'));
  });

  it('lets a finished plan and a changelog keep naming the old document', async () => {
    const says = (path) => block('status: completed', `Wrote \`${path}\`.\n`);
    const root = repoWith({ 'docs/plans/a.md': says(OLD), 'CHANGELOG.md': `- Added \`${OLD}\`\n` });
    await archive(root);
    expect(readText(root, 'docs/plans/a.md')).toBe(says(ARCHIVED));
    expect(readText(root, 'CHANGELOG.md')).toBe(`- Added \`${ARCHIVED}\`\n`);
  });

  it('does not put a quotation or a section into the mouth of the successor', async () => {
    const says = (cited, linked) =>
      `- \`${cited}\` §4\n- [a](/${cited}): "Never cache"\n- [b](/${linked} "Title")\n`;
    const root = repoWith({ [GUIDE]: says(OLD, OLD) });
    await archive(root);
    expect(readText(root, GUIDE)).toBe(says(ARCHIVED, NEW));
  });

  describe('and the words around a link', () => {
    const mended = (lines) => {
      const paths = lines.map((_, index) => `docs/guide-${index}.md`);
      const root = makeRepo({
        [OLD]: learning({ title: 'Redis keys expire too early' }),
        [NEW]: learning({ title: 'Evict Redis keys by size' }),
        ...Object.fromEntries(paths.map((path, index) => [path, lines[index].replace('PATH', `/${OLD}`)])),
      });
      return archive(root).then(({ stdout }) => ({
        stdout,
        texts: paths.map((path) => readText(root, path)),
      }));
    };

    it('keeps a link that names or describes the old document with it', async () => {
      const lines = [
        '- [Redis keys expire too early](PATH)',
        'Mind that keys expire early, and see\n[this](PATH).',
        '- [Notes](PATH) - why the timer was wrong',
        '| [Notes](PATH) | The timer was wrong |\n|---|---|\n',
        '[This](PATH) explains the timer.',
        'Set the timer, as described in [this](PATH).',
        'See [Keys expire early][1].\n\n[1]: PATH',
        'See [keys expire early].\n\n[Keys expire early]: PATH',
        '<a href="PATH">Keys <b>expire</b> early</a>',
        block('related:\n  - PATH (the wrong timer)'),
      ];
      const { stdout, texts } = await mended(lines);
      expect(texts).toEqual(lines.map((line) => line.replace('PATH', `/${ARCHIVED}`)));
      expect(stdout.match(/leads to the archive/g)).toHaveLength(lines.length);
    });

    it('points the others at the successor', async () => {
      const lines = [
        'See [the notes](PATH).',
        'Read about [Redis keys](PATH) first.',
        'Keys expire early. See [this](PATH).',
        '- Keys expire early\n- [More](PATH)\n- Timers: they are wrong',
        'See [this][1].\n\n[1]: PATH',
        block('related:\n  - PATH'),
      ];
      const { stdout, texts } = await mended(lines);
      expect(texts).toEqual(lines.map((line) => line.replace('PATH', `/${NEW}`)));
      expect(stdout).not.toContain('leads to the archive');
    });
  });

  it('lets a plan keep the brainstorm that it came from', async () => {
    const root = repoWith({
      'docs/brainstorms/a.md': '# A\n',
      'docs/plans/p.md': 'From `docs/brainstorms/a.md`.\n',
    });
    await archive(root, 'docs/brainstorms/a.md');
    expect(readText(root, 'docs/plans/p.md')).toBe('From `docs/brainstorms/_archived/a.md`.\n');
  });

  it('keeps a link to a folder one', async () => {
    const root = repoWith({
      [OLD]: learning({}, '[a](../api/) [../guide.md](../guide.md)\n'),
      'docs/api/README.md': '# A\n',
      [GUIDE]: '# G\n',
    });
    await archive(root);
    expect(readText(root, ARCHIVED)).toContain('[a](../../api/) [../../guide.md](../../guide.md)');
  });

  it('refuses a reference that it cannot rewrite', async () => {
    const root = repoWith({ [GUIDE]: block('related: "docs/solutions/caching.m\\x64"') });
    await expectRefusal(root, () => archive(root), /guide\.md.*not spelt out plainly/);
  });

  it.each([
    ['is a symlink', 'notes/real.md', OLD, '../../notes/real.md'],
    ['has a symlink to it', OLD, 'docs/solutions/alias.md', 'caching.md'],
  ])('refuses a learning that %s', async (_, real, link, target) => {
    const root = makeRepo({ [real]: learning(), [NEW]: learning() });
    symlinkSync(target, join(root, link));
    await expectRefusal(root, () => archive(root), /is a symlink to/);
    expect([lstatSync(join(root, link)).isSymbolicLink(), existsSync(join(root, link))]).toEqual([
      true,
      true,
    ]);
  });

  it('works below a symlinked folder, and mends links by either path', async () => {
    const root = makeRepo({
      'kb/solutions/caching.md': learning(),
      'kb/solutions/eviction.md': learning(),
      'AGENTS.md': `[a](${OLD}) [b](kb/solutions/caching.md)\n`,
    });
    mkdirSync(join(root, 'docs'));
    symlinkSync('../kb/solutions', join(root, 'docs/solutions'));
    expect((await archive(root)).code).toBe(0);
    expect(readText(root, 'kb/solutions/_archived/caching.md')).toContain('status: archived');
    expect(readText(root, 'AGENTS.md')).toBe(`[a](${NEW}) [b](${NEW})\n`);
  });
});

it('audit stale refuses to change a value that another field shares', async () => {
  const root = makeRepo({ [OLD]: withLines('status: &s active\nphase: *s') });
  await expectRefusal(root, () => cli(root, ['audit', 'stale', OLD, '--reason', 'Gone']), /cannot be edited/);
});

describe('new', () => {
  it('gives four files to four parallel runs with one title', async () => {
    const root = makeRepo();
    const runs = await Promise.all(
      [1, 2, 3, 4].map(() => cli(root, ['new', 'brainstorm', '--title', 'Same', '--json'])),
    );
    const paths = runs.map(({ stdout }) => JSON.parse(stdout).path);
    expect(Object.keys(snapshot(root))).toEqual(paths.sort());
  });

  it('takes the next name when its own is taken between the check and the write', async () => {
    const root = makeRepo();
    const rival = new URL('rival-writer.js', import.meta.url).href;
    const { stdout } = await cli(root, ['new', 'brainstorm', '--title', 'Same', '--json'], {
      nodeArgs: ['--import', rival],
    });
    const { [JSON.parse(stdout).path]: own, ...others } = snapshot(root);
    expect([own, Object.values(others)]).toEqual([
      expect.stringContaining('# Same'),
      ['The rival was first.'],
    ]);
  });

  it('keeps a body that looks like frontmatter in the body', async () => {
    const body = '---\ntitle: A sample\n---\nText.';
    const { text } = await createDocument(readKnowledgeBase(makeRepo()), {
      kind: 'plan',
      title: 'Own',
      body,
    });
    expect(text).toMatch(/^---\ntitle: .*Own/);
    expect(text).toContain(`\n${body}\n`);
  });
});

describe('--write-baseline', () => {
  const write = (root, name) => cli(root, ['validate', '--write-baseline', join(root, name)]);

  it('leaves other JSON that begins with a version', async () => {
    const root = makeRepo({ 'deploy.json': { version: 2, routes: [] } });
    await expectRefusal(root, () => write(root, 'deploy.json'), /is not a baseline/);
  });

  it('follows no symlink out of the repository', async () => {
    const [root, outside] = [makeRepo(), makeRepo({ 'empty.json': '' })];
    symlinkSync(join(outside, 'empty.json'), join(root, 'baseline.json'));
    await expectRefusal(outside, () => write(root, 'baseline.json'), /leads outside/);
  });
});
