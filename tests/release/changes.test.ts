// What the notes say of each change, and what they advise.
import { chmodSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { parseTagName } from '../../src/release/history/tags.ts';
import {
  compareWithRevision,
  planReleaseDocs,
  releaseNotes,
  releaseReport,
} from '../../src/release/index.ts';
import { cli } from '../support/cli.ts';
import { commitAll, git, makeRepo, markdown, scratchFolder, skill, writeFiles } from '../support/repo.ts';
import { components, MANIFEST, MARKETPLACE, marketplace } from './fixtures.ts';

const FORGE = 'https://github.com/example/garden';
const manifest = (version, fields = {}) => ({ [MANIFEST]: { name: 'garden', version, ...fields } });
const skillFile = (name, fields, body) => ({ [`skills/${name}/SKILL.md`]: skill(name, fields, body) });

function tagged(files) {
  const root = commitAll(makeRepo(files));
  git(root, 'tag', 'v1.0.0');
  return root;
}

function commit(root, message, files = {}) {
  writeFiles(root, files);
  commitAll(root, message);
}

function since(root) {
  const kb = readKnowledgeBase(root);
  const comparison = compareWithRevision(kb, 'v1.0.0');
  return { notes: releaseNotes(kb, comparison), ...releaseReport(kb, planReleaseDocs(kb), comparison) };
}

/** Without the addresses and the ids of commits. */
const linesOf = (notes) =>
  notes
    .replace(/\[([^\]]+)\]\(http[^)]+\)/g, '$1')
    .replace(/ \([\da-f]{7}\)/g, '')
    .split(/\n+/)
    .filter(Boolean);

describe('the notes of a plugin', () => {
  const hooks = (matcher) => ({
    'hooks/hooks.json': {
      hooks: {
        Stop: [{ hooks: [{ type: 'command', command: '"${CLAUDE_PLUGIN_ROOT}/hooks/run.cmd" tidy' }] }],
        PreToolUse: [{ matcher, hooks: [{ type: 'command', command: 'python3 "$ROOT/scripts/guard.py"' }] }],
        SessionStart: [{ hooks: [{ type: 'command', command: 'echo hello' }] }],
      },
    },
  });
  const server = (version, env) => ({
    '.mcp.json': {
      mcpServers: { rain: { command: 'npx', args: [`rain@${version}`], env }, sun: { command: 'sun' } },
    },
  });
  const BEDS = ['bed-1', 'bed-2', 'bed-3', 'bed-4'];
  let result;

  beforeAll(() => {
    const root = tagged({
      ...manifest('1.0.0'),
      ...components({ skills: ['mow', ...BEDS] }),
      ...skillFile('hoe', { 'argument-hint': '[bed]', 'allowed-tools': 'Read' }),
      'agents/frost.md': skill('frost', { tools: 'Read', model: 'haiku' }),
      ...hooks('Write'),
      ...server('1.0', {}),
      'hooks/run.cmd': 'exec "$1"\n',
      'hooks/tidy': 'true\n',
      'scripts/guard.py': 'import rules\n',
      'scripts/rules.py': 'ALLOW = 1\n',
      'scripts/publish.py': 'pass\n',
    });
    git(root, 'remote', 'add', 'origin', `${FORGE}.git`);
    commit(root, 'fix(hoe): spare the seedlings (#11)', { 'skills/hoe/references/depth.md': 'Shallow.\n' });
    commit(
      root,
      'feat(hoe): try it dry (#12)',
      skillFile('hoe', { 'argument-hint': '[bed] [--dry-run]', 'allowed-tools': 'Read, Bash(git *)' }),
    );
    commit(root, 'fix: thank @everyone <b>twice</b>', { 'skills/hoe/run.sh': 'true\n' });
    git(root, 'checkout', '-q', '-b', 'frost');
    commit(root, 'Let frost use a larger model', { 'agents/frost.md': skill('frost', { model: 'opus' }) });
    git(root, 'checkout', '-q', 'main');
    git(root, 'merge', '-q', '--no-ff', 'frost', '-m', 'Merge pull request #13 from example/frost');
    commit(root, 'feat(mow): stripes', { 'skills/mow/stripes.md': 'Stripes.\n' });
    git(root, 'revert', '--no-edit', 'HEAD');
    commit(root, 'fix: tidy quietly', { 'hooks/tidy': 'true >/dev/null\n' });
    commit(root, 'fix: allow less', { 'scripts/rules.py': 'ALLOW = 0\n' });
    commit(root, 'feat: guard edits too', hooks('Write|Edit'));
    commit(root, 'chore: update rain', server('2.0', { REGION: 'quince' }));
    commit(
      root,
      'docs(bed-2): one spelling',
      Object.assign({}, ...BEDS.map((name) => skillFile(name, {}, 'Colour.\n'))),
    );
    commit(root, 'fix(publish): sign the archive', { 'scripts/publish.py': 'sign()\n' });
    commit(root, 'Greet in Codex', { 'hooks/codex.json': {} });
    commit(root, 'Tidy the notes', { 'notes.txt': 'Tidy.\n' });
    commit(root, 'ci: cache', { '.github/ci.yml': 'on: push\n' });
    commit(root, 'chore: release 1.0.1', manifest('1.0.1'));
    result = since(root);
  });

  test('tell each component’s changes, from its own text and from the commits that touched it', () => {
    expect(linesOf(result.notes)).toEqual([
      '## garden 1.0.1',
      'Previous version: 1.0.0. These changes call for a minor release, 1.1.0.',
      '### Changed',
      '- Skill `bed-2`',
      '  - Docs: one spelling',
      '- Skill `hoe`',
      '  - New argument: `[--dry-run]`.',
      '  - Its allowed tools gain `Bash(git *)`.',
      '  - Feature: try it dry (#12)',
      '  - Fixes:',
      '    - spare the seedlings (#11)',
      '    - thank `@everyone` \\<b\\>twice\\</b\\>',
      '- Agent `frost`',
      '  - May now use every tool.',
      '  - Its model is now `opus`, and was `haiku`.',
      '  - Let frost use a larger model (#13)',
      '- Hook `PreToolUse`',
      '  - Its matchers gain `Write|Edit`, and lose `Write`.',
      '  - Changed script: `scripts/rules.py`.',
      '  - Feature: guard edits too',
      '  - Fix: allow less',
      '- Hook `Stop`',
      '  - Changed script: `hooks/tidy`.',
      '  - Fix: tidy quietly',
      '- MCP server `rain`',
      '  - Its variables gain `REGION`.',
      '  - Its command is now `npx rain@2.0`, and was `npx rain@1.0`.',
      '  - update rain',
      '### Changed across components',
      '- bed-2: one spelling',
      '  - In `bed-1`, `bed-2`, `bed-3`, `bed-4`.',
      '### Other changes',
      '- Fixes',
      '  - publish: sign the archive',
      '- Other',
      '  - Greet in Codex',
    ]);
  });

  test('link pull requests, and else commits', () => {
    expect(result.notes).toContain(`([#13](${FORGE}/pull/13))`);
    expect(result.notes).toMatch(
      /allow less \(\[(\w{7})\]\(https:\/\/github.com\/example\/garden\/commit\/\1\w{33}\)\)/,
    );
  });

  test('are in the JSON too, with a warning of a bump that is too small', () => {
    const [plugin] = result.plugins;
    expect(plugin).toMatchObject({ bump: 'minor', nextVersion: '1.1.0', renamedFrom: null, pin: null });
    expect(plugin.changed).toContainEqual({ kind: 'hook', name: 'Stop' });
    expect(plugin.details.find(({ name }) => name === 'hoe').commits[1]).toMatchObject({
      type: 'feature',
      scope: 'hoe',
      text: 'try it dry',
      pullRequest: 12,
    });
    expect(result.warnings).toMatchObject([
      { kind: 'small-bump', path: MANIFEST, line: 3, hint: 'Consider 1.1.0.' },
    ]);
  });
});

test.each([
  ['1.4.2', 'Reword', skillFile('hoe', {}, 'New.\n'), 'patch', '1.4.3'],
  ['1.4.2', 'Add', skillFile('mow'), 'minor', '1.5.0'],
  ['1.4.2', 'Hide', skillFile('hoe', { 'user-invocable': false }), 'major', '2.0.0'],
  ['1.4.2', 'fix: dig\n\nBREAKING CHANGE: deeper', skillFile('hoe', {}, 'New.\n'), 'major', '2.0.0'],
  ['0.4.2', 'feat!: dig', skillFile('hoe', {}, 'New.\n'), 'minor', '0.5.0'],
  ['2026.03.1', 'Add', skillFile('mow'), 'minor', null],
  ['1.4.2', 'docs: explain', { 'docs/a.md': 'A.\n' }, null, null],
])('after %s, the commit %j calls for its bump', (version, message, files, bump, nextVersion) => {
  const root = tagged({ ...manifest(version), ...skillFile('hoe') });
  commit(root, message, files);
  expect(since(root).plugins[0]).toMatchObject({ bump, nextVersion });
});

test('a marketplace’s moved pins and `renames` are told as such', () => {
  const far = (name, sha, repo = `example/${name}`) => ({
    name,
    source: { source: 'github', repo, sha: sha.repeat(40) },
  });
  const root = tagged({
    [MARKETPLACE]: marketplace([
      far('pond', 'a'),
      far('well', 'a', 'example/water'),
      far('shed', 'a'),
      far('gone', 'a'),
      { name: 'lawn', source: './lawn' },
    ]),
    ...components({ skills: ['mow'] }, 'lawn/'),
  });
  git(root, 'mv', 'lawn', 'meadow');
  writeFiles(root, {
    [MARKETPLACE]: marketplace(
      [far('pond', 'b'), far('spring', 'a', 'example/water'), { name: 'meadow', source: './meadow' }],
      {
        renames: { well: 'bore', bore: 'spring', lawn: 'meadow', shed: 'pond', gone: null },
      },
    ),
  });
  const { notes, plugins, removedPlugins } = since(root);
  expect(linesOf(notes)).toEqual([
    '## Breaking: removed plugins',
    '- `gone`',
    '## pond',
    'Takes the place of `shed`.',
    '## spring',
    'Renamed from `well`. The marketplace leads installed copies to the new name.',
    '## meadow',
    'Renamed from `lawn`. The marketplace leads installed copies to the new name.',
    '## Moved pins',
    '- `pond`: `aaaaaaa` → `bbbbbbb` (compare)',
  ]);
  expect(notes).toContain(`https://github.com/example/pond/compare/${'a'.repeat(40)}...${'b'.repeat(40)}`);
  expect(removedPlugins).toEqual(['gone']);
  expect(plugins.map(({ renamedFrom, added }) => [renamedFrom, added])).toEqual([
    [null, []],
    ['well', []],
    ['lawn', []],
  ]);
});

test.each([
  ['.claude', '.agents', '.agents/skills'],
  ['.claude/skills', '../skills', 'skills'],
])('a skill is told once where %s is a symlink to %s', (link, target, folder) => {
  const root = makeRepo({
    [`${folder}/hoe/SKILL.md`]: skill('hoe'),
    ...(link === '.claude' ? {} : { '.claude/a': '' }),
  });
  symlinkSync(target, join(root, link));
  git(commitAll(root), 'tag', 'v1.0.0');
  commit(root, 'fix: dig', {
    [`${folder}/hoe/SKILL.md`]: skill('hoe', {}, 'New.\n'),
    [`${folder}/mow/SKILL.md`]: skill('mow'),
  });
  expect(linesOf(since(root).notes)).toEqual([
    '## Skills, agents and commands',
    '### Added',
    '- Skill `mow`: Does one thing.',
    '### Changed',
    '- Skill `hoe`',
    '  - Fix: dig',
  ]);
});

describe('a clone that lacks a blob', () => {
  const OLD = {
    ...manifest('1.0.0'),
    ...skillFile('hoe'),
    'film.mp4': 'film',
    'docs/old.md': '# Old\n',
    'skills/hoe/a.png': 'a',
  };
  const NEW = {
    ...skillFile('hoe', {}, 'New.\n'),
    'film.mp4': 'cut',
    'docs/old.md': '# New\n',
    'skills/hoe/a.png': 'b',
  };

  function without(...paths) {
    const root = tagged(OLD);
    commit(root, 'fix: dig', NEW);
    for (const path of paths)
      rmSync(
        join(root, '.git/objects', git(root, 'rev-parse', `v1.0.0:${path}`).trim().replace(/^../, '$&/')),
      );
    return root;
  }

  test('gives notes if they do not need it', () => {
    expect(linesOf(since(without('film.mp4', 'docs/old.md', 'skills/hoe/a.png')).notes)).toContain(
      '  - Fix: dig',
    );
  });

  test('gives notes if a size filter left it out, and fetches nothing', () => {
    const origin = tagged({ ...OLD, 'film.mp4': 'film'.repeat(2000), 'docs/old.md': 'Long.\n'.repeat(2000) });
    commit(origin, 'fix: dig', NEW);
    git(origin, 'config', 'uploadpack.allowFilter', 'true');
    const clone = scratchFolder();
    git(clone, 'clone', '--filter=blob:limit=2k', `file://${origin}`, '.');
    expect(linesOf(since(clone).notes)).toContain('  - Fix: dig');
    expect(git(clone, 'rev-list', '--objects', '--missing=print', 'HEAD').match(/^\?/gm)).toHaveLength(2);
  });

  test('says so if they do', () => {
    expect(() => since(without('skills/hoe/SKILL.md'))).toThrow(
      'This clone lacks some of the files of "v1.0.0".',
    );
  });
});

describe('warnings', () => {
  const warningsOf = (root) => {
    const kb = readKnowledgeBase(root);
    return releaseReport(kb, planReleaseDocs(kb)).warnings.map(({ plugin, kind }) => `${plugin} ${kind}`);
  };

  test('go to stderr, and leave --check green', async () => {
    const root = tagged({
      ...manifest('1.0.0'),
      ...skillFile('hoe'),
      'CHANGELOG.md': '# Changelog\n\n## 0.9.0\n\nFirst.\n',
    });
    writeFiles(root, skillFile('hoe', {}, 'New.\n'));
    const { code, stdout, stderr } = await cli(root, ['release-docs', '--check']);
    expect([code, stdout]).toEqual([0, 'The counts, versions and tables of 1 plugin are up to date.\n']);
    expect(stderr.trim().split('\n')).toEqual([
      expect.stringMatching(
        /^warning: .claude-plugin\/plugin.json:3: .* since v1.0.0, and its version is still 1.0.0, so installed copies will not update/,
      ),
      expect.stringMatching(/CHANGELOG.md has no entry for 1.0.0/),
    ]);
    expect(since(root).warnings[0].hint).toBe('Raise the version to 1.0.1 when you release them.');
  });

  test('spare a raised version, and changes that are not installed', () => {
    const root = tagged({
      ...manifest('1.0.0'),
      ...skillFile('hoe'),
      'CHANGELOG.md': '## [1.0.1]\n\n## v1.0.0\n',
    });
    commit(root, 'Explain', { 'docs/a.md': 'A.\n', 'skills/next/SKILL.md': skill('next', { draft: true }) });
    expect(warningsOf(root)).toEqual([]);
    commit(root, 'Dig', { ...manifest('1.0.1'), ...skillFile('hoe', {}, 'New.\n') });
    expect(warningsOf(root)).toEqual([]);
  });

  test('without tags, go by the commit that raised each plugin’s version', () => {
    const plugins = (version) =>
      Object.fromEntries(['lawn', 'pond'].map((name) => [`plugins/${name}/${MANIFEST}`, { name, version }]));
    const root = commitAll(makeRepo({ ...plugins('1.0.0'), 'plugins/pond/bin/pump': 'one\n' }));
    commit(root, 'Release', plugins('1.1.0'));
    expect(warningsOf(root)).toEqual([]);
    commit(root, 'Pump', { 'plugins/pond/bin/pump': 'two\n' });
    expect(warningsOf(root)).toEqual(['pond unchanged-version']);
  });
});

test('a subject that names a private file is left out, and one with only public words is not', () => {
  const root = tagged({
    ...manifest('1.0.0'),
    ...skillFile('hoe'),
    'compound-kb.yaml': 'exclude: [docs/plans]\n',
    'docs/hoe.md': markdown({ draft: true }),
    'docs/plans/thing.md': '# Plan\n',
    'docs/plans/takeover.md': '# Plan\n',
    'docs/plans/2026-01-02-001-buy-the-orchard.md': '# Plan\n',
  });
  commit(root, 'feat: sharpen the hoe, that thing', {
    'skills/hoe/a': '1',
    'docs/plans/2026-01-03-more.md': '# Plan\n',
  });
  commit(root, 'feat: after the takeover', { 'skills/hoe/a': '3' });
  commit(root, 'feat: follow thing.md', { 'skills/hoe/a': '4' });
  commit(root, 'feat: prepare to buy the Orchard', { 'skills/hoe/a': '2' });
  expect(linesOf(since(root).notes).slice(-2)).toEqual([
    '- Skill `hoe`',
    '  - Feature: sharpen the hoe, that thing',
  ]);
});

test.each([
  ['v1.2.0', '', '1.2.0'],
  ['1.2', '', '1.2'],
  ['release/1.2.0', '', '1.2.0'],
  ['v0.26.0b1', '', '0.26.0b1'],
  ['v1.2.0-rc.1', '', '1.2.0-rc.1'],
  ['garden-v1.2.0', 'garden', '1.2.0'],
  ['garden--v1.2.0', 'garden', '1.2.0'],
  ['web-3d-v1.2.0-beta.2', 'web-3d', '1.2.0-beta.2'],
  ['tools-2-v1.2.0', 'tools-2', '1.2.0'],
  ['@shed/garden@1.2.0', 'garden', '1.2.0'],
  ['plugins/garden/v1.2.0', 'garden', '1.2.0'],
  ['before-2', undefined, undefined],
  ['nightly', undefined, undefined],
])('the tag %s', (name, series, version) => {
  expect(parseTagName(name) ?? {}).toEqual({ series, version });
});

test('a commit to any file of a draft skill that was deleted is left out', () => {
  const root = tagged({ ...manifest('1.0.0'), ...components({ skills: ['hoe'] }) });
  commit(root, 'Begin', skillFile('graft', { draft: true }));
  commit(root, 'feat: prices for the buyer', { 'skills/graft/prices.txt': '1\n' });
  rmSync(join(root, 'skills/graft'), { recursive: true });
  commit(root, 'Give up');
  expect(since(root).notes).toMatch(/^No plugin has changed/);
});

test('a script that only became executable is told, and a version that is past is not advised', () => {
  const root = tagged({
    ...manifest('1.0.0'),
    ...components({ skills: ['hoe'] }),
    'skills/hoe/run.sh': 'true\n',
  });
  chmodSync(join(root, 'skills/hoe/run.sh'), 0o755);
  commit(root, 'fix: let the script run');
  commit(root, 'chore: release 1.0.3', manifest('1.0.3'));
  expect(linesOf(since(root).notes).slice(1)).toEqual([
    'Previous version: 1.0.0. These changes call for a patch release.',
    '### Other changes',
    '- Fixes',
    '  - let the script run',
  ]);
});

test('--since says when its notes may mislead', async () => {
  const root = tagged({ ...manifest('1.0.0'), '.mcp.json': '{' });
  git(root, 'switch', '-c', 'side');
  commit(root, 'Aside', components({ skills: ['hoe'] }));
  git(root, 'switch', 'main');
  commit(root, 'Mend', { '.mcp.json': { mcpServers: {} } });
  const { stderr } = await cli(root, ['release-docs', '--since', 'side']);
  expect(stderr).toContain('"side" has commits that this branch lacks');
  expect(stderr).toContain('.mcp.json does not parse on one side');

  const clone = scratchFolder();
  git(clone, 'clone', '--depth=1', `file://${root}`, '.');
  git(clone, 'fetch', '--depth=1', 'origin', 'tag', 'v1.0.0');
  const { caveats } = compareWithRevision(readKnowledgeBase(clone), 'v1.0.0');
  expect(caveats[0]).toContain('This shallow clone lacks the commits');
});

test('a subject that quotes the secret argument which it removes is masked', () => {
  const server = (...args) => ({ '.mcp.json': { mcpServers: { rain: { command: 'npx', args } } } });
  const root = tagged({ ...manifest('1.0.0'), ...server('rain@1.20.3', '--token', 'drizzle77x') });
  commit(root, 'fix: drop drizzle77x from rain@1.20.3', server('rain@1.20.3'));
  const result = since(root);
  expect(result.notes).toContain('Fix: drop (hidden) from rain@1.20.3');
  expect(JSON.stringify(result)).not.toContain('drizzle77x');
});
