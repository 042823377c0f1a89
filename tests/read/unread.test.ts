import { expect, it } from 'vitest';
import { cli } from '../support/cli.ts';
import { commitAll, learning, makeRepo, markdown, readText, writeFiles } from '../support/repo.ts';

const notes = (...paths) => Object.fromEntries(paths.map((path) => [path, '# Note\n']));

async function listed(root) {
  const { stdout, stderr } = await cli(root, ['list', '--json']);
  return { ...JSON.parse(stdout), stderr };
}

const SPECS = notes(
  '.afyapowers/features/steam/artifacts/design.md',
  '.kiro/specs/proof/requirements.md',
  '.kiro/specs/proof/tasks.md',
  'openspec/changes/tests/proposal.md',
  'openspec/changes/tests/specs/oven/spec.md',
  'openspec/specs/oven/spec.md',
  'specs/001-crust/plan.md',
  'specs/001-crust/quickstart.md',
);

it('names unread folders, with a line that reads them all beside what the config has', async () => {
  const root = makeRepo({
    'compound-kb.yaml': 'kinds:\n  plan: roadmap\n',
    ...notes('roadmap/a.md', 'plans/a.md', 'plans/old/b.md', 'plans/README.md', '.claude/lessons/a.md'),
    ...notes('app/[id], (x)/work/one/plan.md', 'app/[id], (x)/work/two/plan.md', 'private/docs/plans/a.md'),
    'kb/ovens/cold.md': learning(),
    'kb/shopping.md': '# Flour\n',
  });
  const before = await listed(root);
  expect(before.unread).toEqual([
    { path: '.claude/lessons', files: 1 },
    { path: 'app/[id], (x)/work', files: 2 },
    { path: 'kb/ovens', files: 1 },
    { path: 'plans', files: 2 },
    { path: 'private/docs/plans', files: 1 },
  ]);
  writeFiles(root, { 'compound-kb.yaml': /kinds: .*/.exec(before.stderr)[0] });
  const after = await listed(root);
  expect([after.unread, after.stderr]).toEqual([[], '']);
  expect(after.entries).toHaveLength(9);
  expect(after.entries.map(({ path }) => path)).toContain('roadmap/a.md');
});

it('names a learning that strayed to the root, and no other file there', async () => {
  const { unread, stderr } = await listed(makeRepo({ 'cold-oven.md': learning(), ...notes('PLAN.md') }));
  expect(unread).toEqual([{ path: '.', files: 1 }]);
  expect(stderr).toContain('kinds: {solution: [cold-oven.md]}');
});

it("dates a feature's documents by its folder", async () => {
  const root = makeRepo({
    'compound-kb.yaml': 'kinds: {plan: openspec}',
    ...notes('openspec/changes/archive/2026-03-04-bell/design.md', 'openspec/changes/steam/design.md'),
  });
  expect((await listed(root)).entries.map(({ date }) => date)).toEqual(['2026-03-04', null]);
});

it('names nothing that is ignored, excluded, a draft, a fixture or only a namesake', async () => {
  const root = makeRepo({
    '.gitignore': 'a/\n',
    'compound-kb.yaml': 'exclude: [b]\n',
    'c/plans/p.md': markdown({ draft: true }),
    ...notes('docs/plans/p.md', 'a/plans/p.md', 'b/plans/p.md', 'tests/fixtures/x/docs/plans/p.md'),
    ...notes('vendor/x/openspec/specs/y/spec.md', 'course/lessons/one.md', 'katas/solutions/one.md'),
    ...notes('.cursor/commands/plan.md', 'lib/bake/SKILL.md', 'lib/bake/specs/a.md', 'specs/README.md'),
    'src/app/plans/prices.html': '<h1>Prices</h1>',
  });
  expect(await listed(commitAll(root))).toMatchObject({ unread: [], stderr: '' });
});

it('tells validate of the whole repository, on stderr, and fails nothing', async () => {
  const root = makeRepo({ 'docs/solutions/a.md': learning(), ...notes('plans/a.md') });
  const whole = await cli(root, ['validate', '--strict', '--format', 'json']);
  expect([whole.code, JSON.parse(whole.stdout).diagnostics]).toEqual([0, []]);
  expect(whole.stderr).toContain('kinds: {plan: [plans]}');
  expect((await cli(root, ['validate', 'docs/solutions/a.md'], { cwd: root })).stderr).toBe('');
});

it('has init read the folders of spec tools, and accept their findings', async () => {
  const root = makeRepo({
    ...SPECS,
    ...notes('plans/a.md', 'private/openspec/specs/pay/spec.md'),
    'openspec/changes/bell/design.md': '---\ntitle: Bell: loud\n---\n',
  });
  const { code, stdout, stderr } = await cli(commitAll(root), ['init']);
  expect(code, stderr).toBe(0);
  expect(stdout).toContain('publish 9 documents');
  expect(stderr).toContain('plans/  1 file');
  const { entries, unread } = await listed(root);
  expect(unread.map(({ path }) => path)).toEqual(['plans', 'private/openspec/specs']);
  expect(entries.map(({ kind, title }) => `${kind} ${title}`)).toEqual([
    'plan Steam: Note',
    'brainstorm Proof: Note',
    'plan Proof: Note',
    'plan Bell: loud',
    'plan Tests: Note',
    'brainstorm Tests: oven spec',
    'guide Oven: Note',
    'plan Crust: Note',
    'guide Crust: Note',
  ]);
  expect(readText(root, 'compound-kb-baseline.json')).toContain('openspec/changes/bell/design.md');
  expect((await cli(root, ['validate'])).code).toBe(0);
});
