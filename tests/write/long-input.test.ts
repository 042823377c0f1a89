import { expect, it } from 'vitest';
import { cli } from '../support/cli.ts';
import { makeRepo, skill } from '../support/repo.ts';

// No clock is read: at these sizes, a quadratic step would take hours and a linear one a moment.
const BLANK = '\n'.repeat(2_000_000);

it.each([
  ['blank lines in the body', `---\ntitle: a: b\n---\n${BLANK}Text.\n`],
  ['blank lines in the frontmatter', `---\ntitle: a: b\n${BLANK.slice(0, 200_000)}draft: false\n---\n`],
  ['spaces on a line', `---\ntitle: a: b\n---\nText${' '.repeat(2_000_000)}ends.\n`],
])('reports a file with very many %s', async (_, text) => {
  const { code, stdout } = await cli(makeRepo({ 'docs/plans/a.md': text }), ['validate']);
  expect([code, stdout]).toEqual([1, expect.stringContaining('2 | title: a: b')]);
});

const plugin = {
  '.claude-plugin/plugin.json': { name: 'garden', version: '2.0.0' },
  'skills/hoe/SKILL.md': skill('hoe'),
  'skills/rake/SKILL.md': skill('rake'),
};

it("finds a package's version below very many blank lines", async () => {
  const root = makeRepo({
    ...plugin,
    'README.md': '# Garden\n\nVersion: 1.0.0\n',
    'pyproject.toml': `${BLANK}[project]\nversion = "1.0.0"\n`,
  });
  expect(await cli(root, ['release-docs', '--check'])).toMatchObject({ code: 0 });
});

it('judges very many counts, each above a list', async () => {
  const readme = `# Garden\n\n${'## Skills (3)\n\n- `hoe`\n- `rake`\n\n'.repeat(10_000)}`;
  const { stdout } = await cli(makeRepo({ ...plugin, 'README.md': readme }), ['release-docs', '--json']);
  expect(JSON.parse(stdout).corrections).toHaveLength(10_000);
});
