import { rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { cli } from '../support/cli.ts';
import {
  commitAll,
  git,
  learning,
  makeRepo,
  readText,
  scratchFolder,
  skill,
  snapshot,
  writeFiles,
} from '../support/repo.ts';
import { components, MANIFEST, MARKETPLACE, marketplace } from './fixtures.ts';

const steps = (name) => [1, 2, 3, 4].map((step) => `Step ${step} of ${name}.\n`).join('');
const since = (root, ref, ...options) => cli(root, ['release-docs', '--since', ref, ...options]);

describe('release notes, of a root in a subfolder of its git repository', () => {
  let top, root;

  beforeAll(() => {
    top = scratchFolder();
    root = join(top, 'kb');
    writeFiles(root, {
      [MARKETPLACE]: marketplace([
        { name: 'garden', source: './garden', version: '1.0.0' },
        { name: 'pond', source: './pond' },
      ]),
      [`garden/${MANIFEST}`]: {
        name: 'garden',
        version: '1.0.0',
        mcpServers: { rain: { command: 'rain', env: { KEY: 'quince' } } },
      },
      ...components(
        { skills: ['hoe', 'mow', 'old_name', 'crlf', 'private'], agents: ['frost'], commands: ['sow'] },
        'garden/',
      ),
      ...components({ skills: ['fish'] }, 'pond/'),
      'garden/skills/hoe/run.sh': 'one\n',
      'garden/skills/dig/SKILL.md': skill('dig', {}, steps('digging')),
      'garden/commands/flow/reap.md': skill('reap', {}, steps('reaping')),
      'shared/tie/SKILL.md': skill('tie'),
      'docs/solutions/old.md': learning({ title: 'Old' }),
    });
    symlinkSync('../../shared/tie', join(root, 'garden/skills/tie'));
    git(commitAll(top), 'tag', 'v1');
    git(top, 'remote', 'add', 'origin', 'git@github.com:example/shed.git');

    for (const path of ['pond', 'garden/agents', 'garden/commands', 'garden/skills/dig', 'docs'])
      rmSync(join(root, path), { recursive: true });
    writeFiles(root, {
      'compound-kb.yaml': 'exclude: [garden/skills/private]\n',
      [MARKETPLACE]: marketplace([{ name: 'garden', source: './garden', version: '1.0.0' }]),
      [`garden/${MANIFEST}`]: {
        name: 'garden',
        version: '2.0.0',
        mcpServers: { rain: { command: 'rain', env: { KEY: 'medlar' } } },
      },
      'garden/skills/hoe/run.sh': 'two\n',
      'garden/skills/crlf/SKILL.md': readText(root, 'garden/skills/crlf/SKILL.md').replaceAll('\n', '\r\n'),
      'garden/skills/old_name/SKILL.md': skill('new-name'),
      'garden/skills/delve/SKILL.md': skill('delve', {}, steps('digging')),
      'garden/skills/sow/SKILL.md': skill('sow'),
      'garden/skills/harvest/SKILL.md': skill('harvest', {}, steps('reaping')),
      'garden/skills/weed/SKILL.md': skill('weed', { description: 'Pulls <b>weeds</b> for @everyone.' }),
      'garden/skills/later/SKILL.md': skill('later', { draft: true }),
      'docs/solutions/moved/old.md': learning({ title: 'Old' }),
      'docs/solutions/new.md': learning({ title: 'Slugs [again]' }),
      'docs/solutions/draft.md': learning({ title: 'Unready', draft: true }),
    });
  });

  test('are Markdown on stdout, and leave the work tree and the index alone', async () => {
    const [files, index] = [snapshot(top), readText(top, '.git/index')];
    const { code, stdout, stderr } = await since(root, 'v1');
    expect(stdout.split(/\n+/)).toEqual([
      '## Breaking: removed plugins',
      '- `pond`',
      '## garden 2.0.0',
      'Previous version: 1.0.0. These changes call for a major release.',
      '### Breaking changes',
      '- Removed the agent `frost`.',
      '- Renamed the skill `old_name` to `new-name`.',
      '- Renamed the skill `dig` to `delve`.',
      '- The command `flow:reap` is now the skill `harvest`.',
      '### Added',
      '- Skill `weed`: Pulls \\<b\\>weeds\\</b\\> for `@everyone`.',
      '### Commands that became skills',
      '- Invoked as before: `sow`',
      '### Changed',
      '- Skills: `hoe`, `new-name`',
      '- MCP servers: `rain`',
      '## New learnings',
      '- [Slugs \\[again\\]](https://github.com/example/shed/blob/main/kb/docs/solutions/new.md)',
      '',
    ]);
    expect(code).toBe(0);
    expect(stderr).toContain('version of garden: 1.0.0 → 2.0.0');
    expect([snapshot(top), readText(top, '.git/index')]).toEqual([files, index]);
  });

  test('as JSON, list both ends of a rename or conversion', async () => {
    const { stdout } = await since(root, 'v1', '--json');
    const [{ added, removed, changed }] = JSON.parse(stdout).plugins;
    const names = (items) => items.map(({ kind, name }) => `${kind} ${name}`);
    expect(names(added)).toEqual(['skill delve', 'skill harvest', 'skill sow', 'skill weed']);
    expect(names(removed)).toEqual(['skill dig', 'agent frost', 'command flow:reap', 'command sow']);
    expect(names(changed)).toEqual(['skill hoe', 'skill new-name', 'mcpServer rain']);
    expect(stdout).not.toMatch(/quince|medlar|private|later|Unready/);
  });

  test.each(['v9', '--output=x', ''])('the unknown ref %j is an error that names the tags', async (ref) => {
    const { code, stdout, stderr } = await since(root, ref);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^error: Git knows no revision .* The latest tags are v1\.\n$/);
  });
});

test('a shallow clone is told how to fetch what it lacks', async () => {
  const origin = commitAll(makeRepo(components({ skills: 1 })));
  git(origin, 'tag', 'v1');
  writeFiles(origin, components({ skills: 2 }));
  const clone = scratchFolder();
  git(clone, 'clone', '--depth=1', `file://${commitAll(origin)}`, '.');
  expect(await since(clone, 'v1')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/shallow clone.*fetch-depth: 0/),
  });
  expect((await since(origin, 'v1')).stdout).toContain('### Added\n\n- Skill `skill-2`');
  expect((await since(origin, 'HEAD')).stdout).toBe(
    'No plugin has changed and no learning was added since `HEAD`.\n',
  );
});

test('a folder outside git is told so', async () => {
  expect(await since(makeRepo(components({ skills: 1 })), 'v1')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('needs git'),
  });
});
