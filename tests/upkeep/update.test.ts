import { mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { planUpdate } from '../../src/upkeep/index.ts';
import { cli } from '../support/cli.ts';
import {
  commitAll,
  git,
  learning,
  makeRepo,
  markdown,
  readText,
  snapshot,
  writeFiles,
} from '../support/repo.ts';
import { at, findings } from './findings.ts';

const OVEN = at('oven');
const lines = (name, from = 0, to = 40) =>
  Array.from({ length: to - from }, (_, line) => `export const ${name}${from + line} = '${name}';\n`).join(
    '',
  );
const TIMER = { 'src/timer.ts': 'lib/clock.ts' };

/** A repository whose second commit makes these moves, and writes `edits`. */
function afterMoving(files, moves = TIMER, edits = {}) {
  const sources = Object.keys(moves).map((path, index) => [path, lines(`n${index}_`)]);
  const root = commitAll(makeRepo({ ...Object.fromEntries(sources), ...files }));
  for (const [from, to] of Object.entries(moves)) {
    mkdirSync(dirname(join(root, to)), { recursive: true });
    renameSync(join(root, from), join(root, to));
  }
  writeFiles(root, edits);
  return commitAll(root);
}
const plan = (root, options) => planUpdate(readKnowledgeBase(root), undefined, options);
const saying = (body, fields) => ({ [OVEN]: learning(fields, `${body}\n`) });
const reasons = (root) => {
  const { changes, left } = plan(root);
  expect(changes).toEqual([]);
  return left.map(({ reason }) => reason);
};

describe('keeps the form', () => {
  test.each([
    ['`src/timer.ts:12-14` and `/src/timer.ts`', '`lib/clock.ts:12-14` and `/lib/clock.ts`'],
    ['It is in src/timer.ts.', 'It is in lib/clock.ts.'],
    ['[It](../../src/timer.ts#L3 "The timer")', '[It](../../lib/clock.ts#L3 "The timer")'],
    ['[It][a]\n\n[a]: /src/timer.ts', '[It][a]\n\n[a]: /lib/clock.ts'],
    ['[`timer.ts:3`](src/timer.ts)', '[`clock.ts:3`](lib/clock.ts)'],
    ['[src/timer.ts](../../src/timer.ts)', '[lib/clock.ts](../../lib/clock.ts)'],
    ['[It](./src/timer.ts)', '[It](../../lib/clock.ts)'],
    ['<a href="../../src/timer.ts">It</a>', '<a href="../../lib/clock.ts">It</a>'],
    ['`src/timer.ts`\n\n```\nat src/timer.ts:3\n```', '`lib/clock.ts`\n\n```\nat src/timer.ts:3\n```'],
  ])('%j', (before, after) => {
    expect(plan(afterMoving(saying(before))).changes).toMatchObject([{ after: saying(after)[OVEN] }]);
  });

  test('a label that is the destination without its ./', () => {
    const root = afterMoving(saying('[ui/a.md](./ui/a.md)'), { [at('ui/a')]: 'docs/guides/a.md' });
    expect(plan(root).changes).toMatchObject([{ after: saying('[../guides/a.md](../guides/a.md)')[OVEN] }]);
  });

  test('in the frontmatter, but for what a symptom quotes', () => {
    const fields = (code, other) => ({
      files: [`${code} (the bell)`],
      related: [other],
      symptoms: ['src/timer.ts'],
    });
    const root = afterMoving(saying('', fields('src/timer.ts', at('a'))), {
      ...TIMER,
      [at('a')]: at('ui/a'),
    });
    expect(plan(root).changes).toMatchObject([
      { after: saying('', fields('lib/clock.ts', at('ui/a')))[OVEN] },
    ]);
  });

  test('a route keeps its brackets, and a link is encoded', () => {
    const moves = { 'app/[...path]/route.ts': 'app/(api)/[...path]/route.ts', 'docs/a.png': 'docs/b c.png' };
    const root = afterMoving(saying('`app/[...path]/route.ts`\n\n![A](../a.png)'), moves);
    expect(plan(root).changes[0].after).toContain('`app/(api)/[...path]/route.ts`\n\n![A](../b%20c.png)');
  });

  test('a path that starts at a package, when the learning names the package', () => {
    const moves = { 'packages/web/src/timer.ts': 'packages/web/lib/timer.ts' };
    const root = afterMoving(saying('In packages/web, see `src/timer.ts`.'), moves);
    expect(plan(root).changes[0].after).toContain('see `lib/timer.ts`.');
    expect(reasons(afterMoving(saying('See `src/timer.ts`.'), moves))).toEqual(['ambiguous']);
  });

  test('the links of a document that moved itself', () => {
    const root = afterMoving(
      { ...saying('[A](../guide.md#top)'), 'docs/guide.md': '# Top\n' },
      { [OVEN]: at('ui/oven') },
    );
    expect(plan(root).changes[0].after).toContain('[A](../../guide.md#top)');
  });

  test('such a link means its former neighbour, and no namesake that left the root', () => {
    const root = afterMoving(
      { ...saying('[A](setup.md)'), [at('setup')]: '# Setup\n' },
      { [OVEN]: at('ui/oven'), 'setup.md': 'docs/install.md' },
    );
    expect(plan(root).changes[0].after).toContain('[A](../setup.md)');
  });
});

describe('leaves', () => {
  test.each([
    ['history', 'We renamed `src/timer.ts`.'],
    ['history', 'It is `src/timer.ts`.\n\nSo now there is `clock.ts`.'],
    ['history', '`src/timer.ts` rings.\n\n```sh\ngit mv src/timer.ts "$new"\n```'],
    ['history', '## Before\n\n- `src/timer.ts`'],
    ['history', 'These were removed:\n\n- `src/timer.ts`'],
    ['history', 'The build could not find `src/timer.ts`.'],
    ['history', '[One](../../src/timer.ts) is now [two](../../lib/clock.ts).'],
    ['history', 'Created `src/timer.ts`.'],
    ['history', '## New files\n\n- `src/timer.ts`'],
    ['history', '## Code (New)\n\n- `src/timer.ts`'],
    ['quoted', '> warning in `src/timer.ts`'],
    ['quoted', 'It printed "bad import in src/timer.ts".'],
    ['heading', '## The bell in `src/timer.ts`'],
    ['ambiguous', 'Upstream has it in `src/timer.ts`.'],
  ])('%s: %j', (reason, body) => {
    expect(reasons(afterMoving(saying(body)))).toEqual([reason]);
  });

  test.each([
    '```diff\n--- src/timer.ts\n```',
    '`cat src/timer.ts` <!-- src/timer.ts -->',
    '`vendor/src/timer.ts`, `src/timer.tsx`, src/timer.ts.map, https://example.com/src/timer.ts',
  ])('what is no whole path of ours: %j', (body) => {
    expect(reasons(afterMoving(saying(body)))).toEqual([]);
  });

  test('a path that may be short for a file that exists', () => {
    expect(reasons(afterMoving({ ...saying('`src/timer.ts`'), 'web/src/timer.ts': 'x' }))).toEqual([
      'ambiguous',
    ]);
  });

  test('two paths that have become one', () => {
    const root = afterMoving(saying('`src/timer.ts` is quicker than `src/bell.ts`.'), {
      'src/timer.ts': 'src/bell.ts',
    });
    git(root, 'mv', 'src/bell.ts', 'src/clock.ts');
    expect(reasons(commitAll(root))).toEqual(['ambiguous', 'ambiguous']);
  });

  test('a ticket, whose name tells its state', () => {
    const moves = { 'todos/1-pending-bell.md': 'todos/1-done-bell.md' };
    expect(reasons(afterMoving(saying('Close `todos/1-pending-bell.md`.'), moves))).toEqual(['history']);
  });

  test('a path in a learning that was written after the move', () => {
    const root = afterMoving({});
    writeFiles(root, saying('`src/timer.ts`', { date: '2099-01-01' }));
    expect(reasons(commitAll(root))).toEqual(['history']);
  });

  test('the paths of a finished plan, though not its links', () => {
    const done = (url) => markdown({ status: 'completed' }, `Edit \`src/timer.ts\`.\n\n[It](${url})\n`);
    const root = afterMoving({ 'docs/plans/a.md': done('/src/timer.ts') });
    expect(plan(root).changes).toMatchObject([{ after: done('/lib/clock.ts') }]);
  });

  test.each([
    ['rewritten', { 'lib/clock.ts': lines('n0_', 0, 24) + lines('new', 0, 16) }],
    ['split', { 'lib/clock.ts': lines('n0_', 0, 32), 'lib/bell.ts': lines('n0_', 32, 40) }],
    ['copied', { 'web/clock.ts': lines('n0_') }],
  ])('a file that was also %s', (_, edits) => {
    expect(reasons(afterMoving(saying('[It](/src/timer.ts)'), TIMER, edits))).toEqual(['weak']);
  });

  test('a file whose new path was later given to another', () => {
    const root = afterMoving(saying('`src/timer.ts`'));
    git(root, 'rm', 'lib/clock.ts');
    writeFiles(commitAll(root), { 'lib/clock.ts': 'Another.\n' });
    expect(reasons(commitAll(root))).toEqual([]);
  });

  test('code that moved into an archive, unless asked', () => {
    const root = afterMoving(saying('[A](/src/a.ts)'), { 'src/a.ts': 'legacy/a.ts' });
    expect(reasons(root)).toEqual(['archived']);
    expect(findings(root, 'missing-reference')[0].suggestion).toContain(`audit update ${OVEN} --archived`);
    expect(plan(root, { archived: true }).changes[0].after).toContain('[A](/legacy/a.ts)');
  });

  test('a file that is now a draft or excluded, and does not name it', () => {
    const files = {
      ...saying('[A](../a.md) [B](/src/timer.ts)'),
      'docs/a.md': markdown({ draft: true }),
      'compound-kb.yaml': 'exclude: lib\n',
    };
    expect(reasons(afterMoving(files, { ...TIMER, 'docs/a.md': 'docs/quince.md' }))).toEqual([]);
  });

  test('only the one path whose edit would change the Markdown', () => {
    const moves = { ...TIMER, 'src/a.py': 'src/__a__.py' };
    const { changes, left } = plan(afterMoving(saying('See src/a.py and src/timer.ts.'), moves));
    expect(changes[0].after).toContain('See src/a.py and lib/clock.ts.');
    expect(left).toMatchObject([{ from: 'src/a.py', reason: 'refused' }]);
  });
});

describe('the command', () => {
  const two = () =>
    afterMoving({ ...saying('`src/timer.ts`'), 'docs/guide.md': '[It](../src/timer.ts)\r\n' }, TIMER, {
      'lib/clock.ts': `${lines('n0_')}// One more line.\n`,
    });

  test('is what audit advises, and a second run changes nothing', async () => {
    const root = two();
    const [, command] = /`compound-kb (.*)`/.exec(findings(root, 'missing-reference')[0].suggestion);
    expect((await cli(root, command.split(' '))).stdout).toContain('Updated 1 path in 1 file.');
    expect(findings(root, 'missing-reference')).toEqual([]);
    expect(JSON.parse((await cli(root, ['audit', 'update', '--json'])).stdout)).toEqual({
      files: ['docs/guide.md'],
      updated: [{ path: 'docs/guide.md', line: 1, from: '../src/timer.ts', to: 'lib/clock.ts' }],
      left: [],
    });
    expect(readText(root, 'docs/guide.md')).toBe('[It](../lib/clock.ts)\r\n');
    const before = snapshot(root);
    expect(await cli(root, ['audit', 'update'])).toMatchObject({ code: 0, stdout: 'Nothing to update.\n' });
    expect(snapshot(root)).toEqual(before);
  });

  test('follows a document into an archive, and says so', async () => {
    const root = afterMoving(saying('Next → [a.md](../a.md)'), { 'docs/a.md': 'docs/archive/a.md' });
    expect((await cli(root, ['audit', 'update'])).stdout).toContain('An archive is the new place of 1 path.');
    expect(readText(root, OVEN)).toContain('Next → [a.md](../archive/a.md)');
  });

  test('is what validate advises for a link to a renamed file', async () => {
    const { stdout } = await cli(afterMoving(saying('[It](../../src/timer.ts)')), ['validate']);
    expect(stdout).toMatch(/compound-kb audit update .*--dry-run/);
  });

  test('--dry-run prints a diff and writes nothing', async () => {
    const root = two();
    const before = snapshot(root);
    const { stdout, stderr } = await cli(root, ['audit', 'update', '--dry-run']);
    expect(stdout).toContain('+`lib/clock.ts`');
    expect(stderr).toBe('Would update 2 paths in 2 files.\n');
    expect(snapshot(root)).toEqual(before);
  });

  test('audit does not ask by hand for what it leaves as history', () => {
    expect(findings(afterMoving(saying('Created `src/timer.ts`.')), 'missing-reference')).toEqual([]);
  });

  test('is not advised where it would do nothing', () => {
    const root = afterMoving(saying('```ts\n// src/timer.ts\n```'));
    expect(findings(root, 'missing-reference')).toMatchObject([
      { suggestion: 'Update: change the path to lib/clock.ts.' },
    ]);
  });
});
