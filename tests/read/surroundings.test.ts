import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, CLI, startProgram } from '../support/cli.ts';
import { commitAll, git, learning, makeRepo, readText, writeFiles } from '../support/repo.ts';

function repository() {
  const files = {
    'docs/solutions/oven.md': '# Oven\n\nHeat it in `src/oven.js`.\n',
    'src/oven.js': 'heat();\n',
  };
  const root = commitAll(makeRepo(files), 'Add', '--date=2023-07-08T12:00:00Z');
  git(root, 'mv', 'src/oven.js', 'src/stove.js');
  writeFiles(root, { 'docs/plans/till.md': '# Till\n' });
  return commitAll(root, 'Move', '--date=2024-01-02T12:00:00Z');
}

async function results(root, env) {
  const outputs = [
    await cli(root, ['list', '--json'], { env }),
    await cli(root, ['audit', '--json'], { env }),
  ];
  return outputs.map(({ stdout }) => stdout).join('');
}

describe("git's surroundings", () => {
  it('change no result', async () => {
    const root = repository();
    const plain = await results(root);
    for (const part of ['2023-07-08', '2024-01-02', 'src/stove.js']) expect(plain).toContain(part);

    const settings = {
      'log.showSignature': 'true',
      'log.showRoot': 'false',
      'log.follow': 'true',
      'diff.renames': 'false',
      'diff.orderFile': 'missing',
      'color.ui': 'always',
      'i18n.logOutputEncoding': 'UTF-16',
    };
    for (const [key, value] of Object.entries(settings)) git(root, 'config', key, value);
    const other = commitAll(makeRepo({ 'docs/plans/other.md': '# Other\n' }));
    const env = {
      GIT_DIR: join(other, '.git'),
      GIT_WORK_TREE: other,
      GIT_INDEX_FILE: join(other, '.git/index'),
      GIT_OBJECT_DIRECTORY: join(other, '.git/objects'),
      GIT_LITERAL_PATHSPECS: '1',
      GIT_CONFIG_PARAMETERS: "'log.showroot'='false'",
    };
    expect(await results(root, env)).toBe(plain);
  });

  it('keep in force what the user ignores and trusts', async () => {
    const root = repository();
    writeFiles(root, { 'docs/plans/mine.md': '# Mine\n' });
    const home = makeRepo({ ignore: 'mine.md\n' });
    writeFiles(home, { config: `[core]\nexcludesFile = ${home}/ignore\n[safe]\ndirectory = ${root}\n` });
    const env = { GIT_CONFIG_GLOBAL: join(home, 'config'), GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
    const { stdout } = await cli(root, ['list', '--json'], { env });
    expect(stdout).toContain('2023-07-08');
    expect(stdout).not.toContain('mine.md');
  });
});

it('reads and repairs a root that is named in another letter case', async () => {
  const path = 'handbook/docs/solutions/a.md';
  const top = makeRepo({ [path]: learning().replace('The oven stays cold', 'fix: the oven') });
  const root = join(top, 'HANDBOOK');
  symlinkSync('handbook', root);
  const preload = new URL('../support/other-case.js', import.meta.url).href;
  const args = ['validate', '--fix', join(root, 'docs/solutions/a.md'), '--root', root];
  const { code } = await startProgram(process.execPath, ['--import', preload, CLI, ...args]).done;
  expect(code).toBe(0);
  expect(readText(top, path)).toContain('title: "fix: the oven"');
});
