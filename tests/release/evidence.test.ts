import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compareVersions } from '../../src/release/version-order.ts';
import { cli } from '../support/cli.ts';
import {
  commitAll,
  git,
  makeRepo,
  readText,
  scratchFolder,
  skill,
  snapshot,
  writeFiles,
} from '../support/repo.ts';
import { components, MANIFEST, MARKETPLACE, marketplace } from './fixtures.ts';

const garden = (skills, files) =>
  makeRepo({ [MANIFEST]: { name: 'garden' }, ...components({ skills }), ...files });

async function findings(root) {
  const { diagnostics } = JSON.parse((await cli(root, ['validate', '--format', 'json'])).stdout);
  return diagnostics
    .filter(({ rule }) => /^count\/|version/.test(rule))
    .map(({ severity, file, line }) => `${severity} ${file}:${line}`);
}

describe('a figure that was the count when it was written', () => {
  const texts = (word, digits) => ({
    'README.md': `# Garden\n\n## Approach\n\nA few ideas compose across ${word} skills.\n\n## Result\n\nOne plot, ${word} skills, no weeds.\n`,
    'README.ko.md': `# Garden\n\n## 소개\n\n정원을 가꾸는 ${digits}개 스킬은 모두 작습니다.\n`,
  });

  test.each([
    ['before the new skill is committed', () => {}],
    ['after it is', (root) => commitAll(root)],
    ['whatever git is told to show', (root) => git(root, 'config', 'log.showRoot', 'false')],
  ])('is corrected wherever it stands, %s', async (_, prepare) => {
    const root = commitAll(garden(13, texts('thirteen', 13)));
    writeFiles(root, components({ skills: 14 }));
    prepare(root);
    expect(await findings(root)).toEqual([
      'warning README.ko.md:5',
      'warning README.md:5',
      'warning README.md:9',
    ]);
    expect((await cli(root, ['release-docs', '--check'])).code).toBe(1);
    await cli(root, ['release-docs']);
    for (const [path, text] of Object.entries(texts('fourteen', 14))) expect(readText(root, path)).toBe(text);
    expect(await findings(root)).toEqual([]);
  });

  test('is only reported in a single commit, where it never was the count', async () => {
    const root = commitAll(garden(14, texts('thirteen', 13)));
    const files = snapshot(root);
    const { stdout } = await cli(root, ['release-docs']);
    expect(stdout).toContain('Left alone: 3 figures that may count something else.');
    expect(stdout).not.toContain('up to date');
    expect(snapshot(root)).toEqual(files);
    expect(await findings(root)).toHaveLength(3);
    expect((await cli(root, ['release-docs', '--check'])).code).toBe(0);
  });

  test('is not one that was the count at some other time', async () => {
    const root = commitAll(garden(3, {}));
    writeFiles(root, { ...components({ skills: 4 }), 'README.md': 'Includes 3 skills for lawns.\n' });
    expect((await cli(commitAll(root), ['release-docs'])).stdout).toContain('Left alone: 1 figure');
  });

  test('stays where it has become the count of a part', async () => {
    const root = commitAll(
      garden(['mow-lawn', 'feed-lawn'], { 'README.md': 'Includes 2 skills for lawns.\n' }),
    );
    writeFiles(root, { 'skills/dig/SKILL.md': skill('dig') });
    await cli(root, ['release-docs']);
    expect(readText(root, 'README.md')).toBe('Includes 2 skills for lawns.\n');
  });

  test('is sought in git only when a figure is disputed', async () => {
    const logsIn = async (skills) => {
      const trace = join(scratchFolder(), 'trace');
      const root = commitAll(garden(skills, texts('thirteen', 13)));
      await cli(root, ['validate'], { env: { GIT_TRACE: trace } });
      return readFileSync(trace, 'utf8').match(/git log .*--patch/g)?.length ?? 0;
    };
    expect([await logsIn(13), await logsIn(14)]).toEqual([0, 2]);
  });
});

test('a false bound is listed, and fails the check, though nothing can be written', async () => {
  const root = garden(3, { 'README.md': '# Garden\n\nThis plugin ships more than 10 skills.\n' });
  const files = snapshot(root);
  expect((await cli(root, ['release-docs'])).stdout).toContain(
    'Left for you: 1 wrong figure.\n  README.md:3  The file says more than 10 skills, but garden has 3.',
  );
  expect(snapshot(root)).toEqual(files);
  const { code, stdout } = await cli(root, ['release-docs', '--check', '--json']);
  expect(code).toBe(1);
  expect(JSON.parse(stdout).leftovers).toMatchObject([{ path: 'README.md', line: 3, kind: 'wrong' }]);
  expect(await findings(root)).toEqual(['warning README.md:3']);
});

describe('versions', () => {
  const withVersions = (own, others) =>
    makeRepo({
      [MANIFEST]: { name: 'garden', version: own },
      [MARKETPLACE]: marketplace([{ name: 'garden', source: './', version: others }]),
      '.cursor-plugin/plugin.json': { name: 'garden', version: others },
      'README.md': `# Garden\n\nVersion: ${others}\n\n![](https://img.shields.io/badge/version-${others}-blue)\n`,
      'compound-kb.yaml': 'targets: [cursor]',
    });

  test.each([
    ['2.3.0', '2.4.0'],
    ['2.9.0', '2.10.0'],
    ['2.4.0-rc.1', '2.4.0'],
  ])('with plugin.json at %s, none is lowered from %s', async (own, others) => {
    const root = withVersions(own, others);
    const files = snapshot(root);
    const { stdout } = await cli(root, ['release-docs']);
    expect(snapshot(root)).toEqual(files);
    expect(stdout.split(`${MANIFEST} was left behind: raise its version to ${others}.`)).toHaveLength(5);
    expect((await cli(root, ['release-docs', '--check'])).code).toBe(1);
    expect(await findings(root)).toHaveLength(4);
  });

  test('all are raised, and one without an order is left', async () => {
    expect((await cli(withVersions('2.10.0', '2.9.0'), ['release-docs'])).stdout).toContain(
      'Made 4 corrections',
    );
    expect((await cli(withVersions('2.10.0', 'latest'), ['release-docs'])).stdout).toContain(
      '2 wrong figures',
    );
  });

  test('are ordered by precedence', () => {
    const rising =
      '0.9 1.0.0-2 1.0.0-10 1.0.0-beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-rc v1.0.0 1.0.1+a 1.10 2026.03.01'.split(
        ' ',
      );
    for (const [i, a] of rising.entries())
      for (const [j, b] of rising.entries())
        expect(Math.sign(compareVersions(a, b)), `${a} ${b}`).toBe(Math.sign(i - j));
  });
});
