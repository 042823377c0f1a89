import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { releasesOf } from '../../src/release/timeline.ts';
import { planSite } from '../../src/site/model/site.ts';
import { renderBodies } from '../../src/site/render/body.ts';
import { readPublicView } from '../../src/view/index.ts';
import { components, MANIFEST, MARKETPLACE, marketplace } from '../release/fixtures.ts';
import { commitAll, git, makeRepo, readText, scratchFolder, skill, writeFiles } from '../support/repo.ts';
import { accessibilityViolations, build, launchBrowser, serve } from '../support/site.ts';

afterEach(() => vi.unstubAllEnvs());

function release(root, day, message, files, ...tags) {
  vi.stubEnv('GIT_COMMITTER_DATE', `${day}T12:00:00Z`);
  writeFiles(root, files);
  commitAll(root, message, `--date=${day}T12:00:00Z`);
  for (const tag of tags) git(root, 'tag', tag);
  vi.unstubAllEnvs();
  return root;
}

const timeline = (root) =>
  releasesOf(readPublicView(root), { cache: false }).map(({ series, version, date, tagged, section }) =>
    [series, version, date, tagged?.previous && `after ${tagged.previous.name}`, section && 'written']
      .filter(Boolean)
      .join(' '),
  );

async function siteOf(root) {
  const kb = readPublicView(root);
  return planSite(kb, await renderBodies(kb, { cache: false }));
}

const CHANGELOG = `# Changelog

## [Unreleased]

- Not yet.

## [1.1.0] - 2026-02-03

### Added

- **Mowing.** See [the skill](skills/mow/SKILL.md) and [the start](#090---2025-12-01).

## 0.9.0 - 2025-12-01

Before any tag.
`;

describe('the releases of a plugin', () => {
  let root, out;

  beforeAll(async () => {
    root = makeRepo({
      'compound-kb.yaml': 'site: https://example.com/garden\nrepository: https://gitlab.com/example/garden\n',
    });
    release(
      root,
      '2026-01-02',
      'Start',
      { [MANIFEST]: { name: 'garden' }, ...components({ skills: ['hoe'] }) },
      'v1.0.0',
    );
    release(root, '2026-02-01', 'feat: mow (#4)', components({ skills: ['mow'] }), 'v1.1.0-rc.1');
    release(
      root,
      '2026-02-04',
      'docs: changelog',
      { 'CHANGELOG.md': CHANGELOG },
      'v1.1.0',
      'v1',
      'backup-2026.02.04',
    );
    release(
      root,
      '2026-03-05',
      'fix(hoe): spare <script>seedlings</script> (#7)',
      { 'skills/hoe/run.sh': 'true\n' },
      'v1.10.0',
    );
    release(root, '2026-04-06', 'fix: unreleased', { 'skills/mow/SKILL.md': skill('mow', {}, 'Stripes.\n') });
    out = await build(root);
  });

  test('are its tags and its changelog, newest first', () => {
    expect(timeline(root)).toEqual([
      '1.10.0 2026-03-05 after v1.1.0',
      '1.1.0 2026-02-03 after v1.0.0 written',
      '1.1.0-rc.1 2026-02-01 after v1.0.0',
      '1.0.0 2026-01-02',
      '0.9.0 2025-12-01 written',
    ]);
  });

  test('have a page, which the header and the components lead to', async () => {
    const [site, browser] = [await serve(out), await launchBrowser()];
    try {
      const page = await browser.newPage({ viewport: { width: 390, height: 800 } });
      const dates = async (name) => {
        await page.goto(`${site.url}plugins/garden/skills/${name}/`);
        return page.locator('.properties dt, .properties dd').allTextContents();
      };
      expect(await dates('mow')).toEqual([
        'Added',
        '1 February 2026, in 1.1.0',
        'Last changed',
        '6 April 2026',
      ]);
      expect(await dates('hoe')).toEqual([
        'Added',
        '2 January 2026, in 1.0.0',
        'Last changed',
        '5 March 2026, in 1.10.0',
      ]);
      await page.getByRole('link', { name: 'in 1.10.0' }).click();
      expect(await page.locator('h1').textContent()).toBe('1.10.0');
      expect(await accessibilityViolations(page)).toEqual([]);

      await page.goto(
        new URL(await page.locator('.site-header a', { hasText: 'Releases' }).getAttribute('href'), site.url)
          .href,
      );
      expect(await page.locator('article h2').allTextContents()).toEqual([
        '1.10.0',
        '1.1.0',
        '1.1.0-rc.1',
        '1.0.0',
        '0.9.0',
      ]);
      const [latest, written] = await page.locator('article').all();
      const hrefs = (article) =>
        article.locator('a').evaluateAll((links) => links.map((a) => a.getAttribute('href')));
      expect(await latest.textContent()).toContain('spare <script>seedlings</script>');
      expect(await hrefs(latest)).toEqual([
        '/garden/releases/v1.10.0/',
        'https://gitlab.com/example/garden/-/compare/v1.1.0...v1.10.0',
        '/garden/plugins/garden/skills/hoe/',
        'https://gitlab.com/example/garden/-/merge_requests/7',
      ]);
      expect(await hrefs(written.locator('.prose'))).toEqual(
        expect.arrayContaining([
          '/garden/plugins/garden/skills/mow/',
          '/garden/guides/CHANGELOG/#090---2025-12-01',
        ]),
      );
      expect(await page.locator('main').textContent()).not.toMatch(/Not yet|unreleased/);
      await page.locator('summary').click();
      expect(await accessibilityViolations(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

      const entries = await page.evaluate(async () => {
        const text = await (
          await fetch(document.querySelector('link[href$="releases/feed.xml"]').href)
        ).text();
        const feed = new DOMParser().parseFromString(text, 'application/xml');
        return [...feed.querySelectorAll('entry')].map((entry) =>
          ['id', 'updated', 'content'].map((name) => entry.querySelector(name).textContent),
        );
      });
      expect(entries).toHaveLength(5);
      expect(entries[1]).toEqual([
        'https://example.com/garden/releases/v1.1.0/',
        '2026-02-03T00:00:00Z',
        expect.stringContaining('href="https://example.com/garden/plugins/garden/skills/mow/"'),
      ]);
    } finally {
      await browser.close();
      await site.close();
    }
    expect(readText(out, 'sitemap.xml')).toContain('/garden/releases/v0.9.0/');
  });

  test('are the changelog alone in a shallow clone', () => {
    const clone = scratchFolder();
    git(clone, 'clone', '--depth=2', `file://${root}`, '.');
    expect(git(clone, 'tag')).toBe('v1.10.0\n');
    expect(timeline(clone)).toEqual(['1.1.0 2026-02-03 written', '0.9.0 2025-12-01 written']);
  });
});

test('tags for each plugin make a series each, with that plugin’s changes and changelog', () => {
  const root = makeRepo({
    [MARKETPLACE]: marketplace(['lawn', 'pond'].map((name) => ({ name, source: `./${name}` }))),
  });
  release(
    root,
    '2026-01-01',
    'Start',
    { ...components({ skills: 1 }, 'lawn/'), ...components({ skills: 1 }, 'pond/') },
    'v1.0.0',
  );
  release(
    root,
    '2026-01-02',
    'feat: both',
    { ...components({ skills: 2 }, 'lawn/'), ...components({ agents: 1 }, 'pond/') },
    'lawn--v1.1.0',
  );
  const changelogs = {
    'pond/CHANGELOG.md': '## 1.1.0\n\nFish.\n',
    'CHANGELOG.md': '## [1.1.0](https://example.com/compare/cli-v1.0.0...cli-v1.1.0)\n\nFlags.\n',
  };
  release(root, '2026-01-03', 'Write', changelogs, 'pond@1.1.0');
  release(root, '2026-01-04', 'Again', { a: '' }, 'cli-v1.1.0');
  expect(timeline(root)).toEqual([
    'cli 1.1.0 2026-01-04 written',
    'pond 1.1.0 2026-01-03 after v1.0.0 written',
    'lawn 1.1.0 2026-01-02 after v1.0.0',
    '1.0.0 2026-01-01',
  ]);
  const added = releasesOf(readPublicView(root), { cache: false }).map(({ tagged }) =>
    tagged.changes?.plugins.flatMap((plugin) => plugin.added.map(({ name }) => `${plugin.name}:${name}`)),
  );
  expect(added.slice(0, 3)).toEqual([undefined, ['pond:agent-1'], ['lawn:skill-2']]);
});

describe('in an untidy history', () => {
  const start = () =>
    release(
      makeRepo(),
      '2026-01-01',
      'Start',
      { [MANIFEST]: { name: 'garden' }, ...components({ skills: ['hoe'] }) },
      'v1.0.0',
    );
  const changes = (root) =>
    releasesOf(readPublicView(root), { cache: false }).map(({ tagged }) => tagged.changes);

  test('bookmarks and the tags of another history are no releases', () => {
    const root = start();
    release(
      root,
      '2026-01-02',
      'Mow',
      components({ skills: ['mow'] }),
      'v.1.1.0',
      'backup/v1.1.0',
      'before-v2',
    );
    git(root, 'tag', 'v3.0.0', 'HEAD:skills/hoe/SKILL.md');
    git(root, 'switch', '--orphan', 'upstream');
    release(root, '2026-01-01', 'Theirs', { a: '' }, 'v1.0.5');
    git(root, 'switch', 'main');
    expect(timeline(root)).toEqual(['1.1.0 2026-01-02 after v1.0.0', '1.0.0 2026-01-01']);
  });

  test('a release follows neither a later backport nor a plain tag of another branch', () => {
    const root = start();
    release(root, '2026-01-02', 'Mow', components({ skills: ['mow'] }), 'v2.0.0');
    git(root, 'switch', '-c', 'old', 'v1.0.0');
    release(root, '2026-01-03', 'Rake', components({ skills: ['rake'] }), 'v1.1.0', 'v3.0.0-try');
    git(root, 'switch', 'main');
    release(root, '2026-01-04', 'Sow', components({ skills: ['sow'] }), 'garden-v2.1.0');
    expect(timeline(root)).toEqual(
      expect.arrayContaining([
        'garden 2.1.0 2026-01-04 after v2.0.0',
        '2.0.0 2026-01-02 after v1.0.0',
        '1.1.0 2026-01-03 after v1.0.0',
      ]),
    );
  });

  test('versions that were begun anew keep their own commits', () => {
    const root = start();
    release(root, '2026-01-02', 'fix: sharpen', { 'skills/hoe/a': '' }, 'v1.1.0');
    release(root, '2026-01-03', 'Mow', components({ skills: ['mow'] }), 'v0.1.0');
    release(root, '2026-01-04', 'Sow', components({ skills: ['sow'] }), 'v0.2.0');
    const all = changes(root).map(({ plugins }) => plugins[0]);
    expect(all.flatMap(({ removed }) => removed)).toEqual([]);
    expect(JSON.stringify(all[0].changed)).toContain('sharpen');
  });

  test('a file that does not parse removes nothing', () => {
    const root = start();
    const servers = { '.mcp.json': { mcpServers: { rain: { command: 'rain' } } } };
    release(root, '2026-01-02', 'Rain', servers, 'v1.1.0');
    release(root, '2026-01-03', 'Break', { '.mcp.json': '{' }, 'v1.1.1');
    release(root, '2026-01-04', 'Mend', servers, 'v1.1.2');
    expect(changes(root).map(Boolean)).toEqual([false, false, true, true]);
  });

  test('a plugin that is private today is not named', () => {
    const listing = (...names) => ({
      [MARKETPLACE]: marketplace(names.map((name) => ({ name, source: `./${name}` }))),
      ...Object.assign({}, ...names.map((name) => components({ skills: [`${name}-care`] }, `${name}/`))),
    });
    const root = release(makeRepo(), '2026-01-01', 'Start', listing('lawn'), 'v1.0.0');
    release(root, '2026-01-02', 'More', listing('lawn', 'orchid', 'fern', 'pond'), 'v1.1.0', 'orchid-v1.0.0');
    for (const gone of ['fern', 'pond']) rmSync(join(root, gone), { recursive: true });
    const rules = { '.gitignore': 'fern/\n', 'compound-kb.yaml': 'exclude: [orchid]\n' };
    release(root, '2026-01-03', 'Less', { ...listing('lawn'), ...rules }, 'v2.0.0');
    expect(JSON.stringify([timeline(root), changes(root)])).not.toMatch(/orchid|fern/);
    expect(changes(root)[0].removedPlugins).toEqual(['pond']);
  });
});

/** The git commands that `run` starts. */
function gitCommands(run) {
  const trace = join(scratchFolder(), 'trace');
  vi.stubEnv('GIT_TRACE', trace);
  run();
  vi.unstubAllEnvs();
  return existsSync(trace) ? readFileSync(trace, 'utf8').match(/(?<=built-in: git )[a-z-]+/g) : [];
}

describe('with 200 tags', () => {
  let root;
  const commandsOfReleases = () => {
    const kb = readPublicView(root);
    return gitCommands(() => releasesOf(kb, { cache: true }));
  };

  beforeAll(() => {
    root = release(makeRepo(), '2026-01-01', 'Start', {
      '.gitignore': 'tmp\n',
      [MANIFEST]: { name: 'garden' },
      ...components({ skills: ['hoe', 'mow'] }),
    });
    const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
    const stream = Array.from({ length: 200 }, (_, index) =>
      [
        `commit refs/heads/main\ncommitter Test <test@example.com> ${1770000000 + index * 9000} +0000\n`,
        data(`fix(hoe): step ${index}`),
        index ? '' : 'from refs/heads/main^0\n',
        `M 644 inline skills/hoe/SKILL.md\n${data(skill('hoe', {}, `Step ${index}.\n`))}`,
        `reset refs/tags/v1.${index}.0\nfrom refs/heads/main\n`,
      ].join(''),
    );
    execFileSync('git', ['fast-import', '--quiet'], { cwd: root, input: stream.join('') });
    git(root, 'reset', '-q', '--hard');
  });

  test('git is started a few times, and for a rebuild reads no history', () => {
    expect(commandsOfReleases().length).toBeLessThan(15);
    expect(commandsOfReleases().filter((name) => /log|tree|cat-file/.test(name))).toEqual([]);
  });

  test('the list stays light, and each release has its page', async () => {
    const { pages } = await siteOf(root);
    expect(JSON.stringify(pages.get('releases')()).length).toBeLessThan(20_000);
    expect(pages.get('releases/page/4')().rows.at(-1).title).toBe('1.0.0');
    expect(pages.get('releases/v1.57.0')().body.notesHtml).toContain('step 57');
  });

  test('the cache follows a new tag, and what becomes private', () => {
    const texts = () =>
      releasesOf(readPublicView(root), { cache: true }).map(({ tagged }) => JSON.stringify(tagged.changes));
    release(root, '2026-06-01', 'fix: stripes', { 'skills/mow/a': '' }, 'v2.0.0');
    expect(texts()).toHaveLength(201);
    expect(texts()[0]).toContain('stripes');
    writeFiles(root, { '.gitignore': 'skills/hoe\n' });
    rmSync(join(root, 'skills/hoe'), { recursive: true });
    expect(texts().join()).not.toMatch(/hoe|step/);
  });
});

test('a repository without tags or a changelog has no such page, and git is asked once', async () => {
  const root = commitAll(makeRepo({ [MANIFEST]: { name: 'garden' }, ...components({ skills: 1 }) }));
  const kb = readPublicView(root);
  expect(gitCommands(() => releasesOf(kb, { cache: true }))).toEqual(['for-each-ref']);
  const { pages, files, chrome } = await siteOf(root);
  expect([...pages.keys(), ...files.keys(), ...chrome.nav.map(({ url }) => url)].join()).not.toContain(
    'releases',
  );
});

test('`releases: false` publishes none', () => {
  const root = release(
    makeRepo(),
    '2026-01-01',
    'Start',
    { 'compound-kb.yaml': 'releases: false\n', 'CHANGELOG.md': CHANGELOG },
    'v1.0.0',
  );
  expect(timeline(root)).toEqual([]);
});
