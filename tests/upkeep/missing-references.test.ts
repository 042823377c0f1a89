import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli.ts';
import { commitAll, git, learning, makeRepo, scratchFolder, writeFiles } from '../support/repo.ts';
import { at, findings } from './findings.ts';

const code = (name) =>
  Array.from({ length: 9 }, (_, line) => `export const ${name}${line} = '${name}';\n`).join('');

describe('missing references', () => {
  const naming = (body, fields) => ({ [at('oven')]: learning(fields, body) });

  test('reports deletions, follows a chain of renames, and ignores what was never here', () => {
    const body =
      'See `src/timer.ts:12` and [the door](../../src/door.ts).\n\n```js\n// src/fan.ts\n```\n\n`src/never.ts`, `app/user.rb`, `src/kept.ts`, https://example.com/src/lamp.ts\n';
    const sources = ['timer', 'door', 'fan', 'kept', 'lamp'].map((name) => [`src/${name}.ts`, code(name)]);
    const root = commitAll(makeRepo({ ...naming(body), ...Object.fromEntries(sources) }));
    git(root, 'mv', 'src/timer.ts', 'src/clock.ts');
    git(root, 'rm', 'src/door.ts', 'src/lamp.ts');
    commitAll(root);
    git(root, 'mv', 'src/clock.ts', 'src/alarm.ts');
    commitAll(root);
    rmSync(join(root, 'src/fan.ts'));

    expect(findings(root, 'missing-reference')).toMatchObject([
      {
        path: at('oven'),
        evidence: expect.stringMatching(/^Line 13 names src\/timer.ts, .*renamed/),
        related: ['src/alarm.ts'],
      },
      { evidence: expect.stringMatching(/src\/door.ts, which was deleted on \d{4}-/), related: [] },
      { evidence: expect.stringContaining('src/fan.ts, which was deleted in the work tree') },
    ]);
  });

  const afterDeleting = (paths, body, files = {}) => {
    const sources = paths.map((path, index) => [path, code(`n${index}`)]);
    const root = commitAll(makeRepo({ ...naming(body), ...Object.fromEntries(sources), ...files }));
    for (const path of paths) rmSync(join(root, path));
    return findings(commitAll(root), 'missing-reference').map(({ evidence }) => evidence);
  };

  test.each([
    'app/[...path]/route.ts',
    'app/(shop)/[[...slug]]/page.tsx',
    'app/@modal/(.)photo/[id].tsx',
    'app/routes/posts.$id.tsx',
    'src/routes/[id=number]/+page.svelte',
  ])('finds the route %s in prose, in backticks and in a block', (path) => {
    for (const body of [`See ${path}.`, `See \`${path}:4\`.`, `\`\`\`ts\n// ${path}\n\`\`\``])
      expect(afterDeleting([path], body)).toEqual([expect.stringContaining(`${path}, which was deleted`)]);
  });

  test('finds a path that starts at a package, unless several packages had it or one still does', () => {
    const [web, api] = ['web/src/cart.ts', 'api/src/cart.ts'];
    const manifests = { 'web/package.json': {}, 'api/package.json': {} };
    expect(afterDeleting([web], '`src/cart.ts`', manifests)).toEqual([expect.stringContaining(web)]);
    expect(afterDeleting([`packages/${web}`], `\`${web}\``)).toHaveLength(1);
    expect(afterDeleting([web], '`src/cart.ts`')).toEqual([]);
    expect(afterDeleting([web, api], '`src/cart.ts`', manifests)).toEqual([]);
    expect(afterDeleting([web], '`src/cart.ts`', { ...manifests, [api]: 'kept' })).toEqual([]);
  });

  test.each([
    ['src/a.ts', '```diff\n--- src/a.ts\n```'],
    ['src/a.ts', '```sh\n$ git status\nsrc/a.ts\n```'],
    ['src/a.ts', '```\nTypeError\n    at bake (src/a.ts:3:1)\n```'],
    ['src/a.ts', 'Next, delete `src/a.ts`.'],
    ['src/a.ts', 'Run `git rm --cached src/a.ts`.'],
    ['db/migrate/1_add_oven.rb', '```ruby\n# db/migrate/1_add_oven.rb\n```'],
    ['todos/012-pending-oven.md', 'Filed as `todos/012-pending-oven.md`.'],
  ])('that %s is gone is no news to %j', (path, body) => {
    expect(afterDeleting([path], body)).toEqual([]);
  });

  test.each(['```ts\n// src/a.ts\n```', '## Files changed\n\n- `src/a.ts`'])(
    'the passing mention %j counts only once half of the code is gone',
    (mention) => {
      const living = { 'src/b.ts': code('b'), 'src/c.ts': code('c') };
      const body = `\`src/b.ts\` calls \`src/c.ts\`.\n\n${mention}`;
      expect(afterDeleting(['src/a.ts'], body, living)).toEqual([]);
      expect(afterDeleting(['src/a.ts', 'src/b.ts'], body, living)).toHaveLength(2);
      expect(afterDeleting(['src/a.ts'], `See \`src/a.ts\`. ${body}`, living)).toHaveLength(1);
    },
  );

  test('code that is named from its package counts as living', () => {
    const living = { 'web/package.json': {}, 'web/src/b.ts': code('b'), 'web/src/c.ts': code('c') };
    const body = '`src/b.ts` calls `src/c.ts`.\n\n## Files changed\n\n- `src/a.ts`';
    expect(afterDeleting(['web/src/a.ts'], body, living)).toEqual([]);
    expect(afterDeleting(['web/src/a.ts', 'web/src/b.ts'], body, living)).toHaveLength(2);
  });

  test('a deleted document casts no doubt on the lesson, and a deleted skill does', () => {
    const gone = ['docs/ovens.md', 'skills/bake/SKILL.md'];
    const files = Object.fromEntries(gone.map((path) => [path, path]));
    const root = commitAll(makeRepo({ ...files, ...naming(`See \`${gone.join('` and `')}\`.`) }));
    git(root, 'rm', ...gone);
    expect(findings(commitAll(root), 'missing-reference').map(({ suggestion }) => suggestion)).toEqual([
      expect.stringContaining('remove the mention'),
      expect.stringContaining('lesson still holds'),
    ]);
  });

  test('what is written on the day of a move may name the old path', () => {
    const root = commitAll(makeRepo({ 'src/timer.ts': code('a') }));
    git(root, 'mv', 'src/timer.ts', 'src/clock.ts');
    commitAll(root, 'Move', '--date=2026-03-04T12:00:00Z');
    const body = '## Files to migrate\n\n- `src/timer.ts`';
    writeFiles(root, naming(body, { date: '2026-03-04' }));
    expect(findings(root, 'missing-reference')).toEqual([]);
    writeFiles(root, naming(body, { date: '2026-04-01' }));
    expect(findings(root, 'missing-reference')).toHaveLength(1);
  });

  test('passing mentions stop at three deleted files, and the others never do', () => {
    const paths = ['a', 'b', 'c', 'd', 'e'].map((name) => `src/${name}.ts`);
    const list = paths.map((path) => `- \`${path}\``).join('\n');
    expect(afterDeleting(paths, `It is in \`src/e.ts\`.\n\n## Files changed\n\n${list}`)).toEqual(
      ['e', 'a', 'b'].map((name) => expect.stringContaining(`src/${name}.ts`)),
    );
    expect(afterDeleting(paths, `## Where to look\n\n${list}`)).toHaveLength(5);
  });

  test('a sample may name a file that left before the learning was written, and prose may not', () => {
    const root = commitAll(makeRepo({ 'ci/lint.yml': code('a') }));
    git(root, 'rm', 'ci/lint.yml');
    writeFiles(commitAll(root), naming('```yaml\n# ci/lint.yml\n```', { date: '2099-01-01' }));
    expect(findings(root, 'missing-reference')).toEqual([]);
    writeFiles(root, naming('It runs in `ci/lint.yml`.', { date: '2099-01-01' }));
    expect(findings(root, 'missing-reference')).toHaveLength(1);
  });

  test('works when the root is a folder of the git repository', () => {
    const top = commitAll(
      makeRepo({ [`kb/${at('oven')}`]: learning({}, '`src/a.ts`'), 'kb/src/a.ts': code('a') }),
    );
    git(top, 'mv', 'kb/src/a.ts', 'kb/src/b.ts');
    commitAll(top);
    expect(findings(join(top, 'kb'), 'missing-reference')).toMatchObject([{ related: ['src/b.ts'] }]);
  });

  test("a word in another file's name does not tell of a removal", () => {
    const root = commitAll(
      makeRepo({
        ...naming('See `src/a.ts` and [the list](src/deleted-rows.ts).', { date: '2099-01-01' }),
        'src/a.ts': code('a'),
      }),
    );
    git(root, 'rm', 'src/a.ts');
    expect(findings(commitAll(root), 'missing-reference')).toHaveLength(1);
  });

  test('does not believe a rename among empty files', () => {
    const root = commitAll(makeRepo({ ...naming('`src/a.ts`'), 'src/a.ts': '', 'src/b.ts': '' }));
    git(root, 'rm', 'src/a.ts', 'src/b.ts');
    writeFiles(root, { 'lib/x.ts': '', 'lib/y.ts': '' });
    commitAll(root);
    expect(findings(root, 'missing-reference')).toMatchObject([
      { evidence: expect.stringContaining('deleted'), related: [] },
    ]);
  });

  test.each([
    ['tells of the removal', naming('We removed `src/a.ts`.', { date: '2099-01-01' })],
    ['is marked stale', naming('`src/a.ts`', { status: 'stale' })],
    [
      'names a file that is now ignored',
      { ...naming('`src/a.ts`'), '.gitignore': 'src/\n', 'src/a.ts': 'built' },
    ],
    ['abbreviates a path that exists', { ...naming('`src/a.ts`'), 'packages/one/src/a.ts': 'other' }],
  ])('says nothing when the learning %s', (_, files) => {
    const root = commitAll(makeRepo({ ...naming('`src/a.ts`'), 'src/a.ts': code('a') }));
    git(root, 'rm', 'src/a.ts');
    commitAll(root);
    expect(findings(root, 'missing-reference')).toHaveLength(1);
    writeFiles(root, files);
    expect(findings(root, 'missing-reference')).toEqual([]);
  });

  test('a shallow clone says so, and reports only a file that is provably elsewhere', async () => {
    const body = '`src/gone.ts`, `packages/oven/door-sensor.ts` and `packages/other/index.ts`';
    const files = {
      'src/gone.ts': code('a'),
      'packages/oven/lib/door-sensor.ts': '',
      'packages/oven/index.ts': '',
    };
    const full = commitAll(makeRepo({ ...naming(body), ...files }));
    git(full, 'rm', 'src/gone.ts');
    commitAll(full);
    const root = scratchFolder();
    git(root, 'clone', '--depth=1', pathToFileURL(full).href, '.');
    const { stdout, stderr } = await cli(root, ['audit', '--json']);
    expect(JSON.parse(stdout).findings).toMatchObject([{ related: ['packages/oven/lib/door-sensor.ts'] }]);
    expect(stderr).toContain('shallow');
  });
});
