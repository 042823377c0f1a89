import { expect, it } from 'vitest';
import { cli } from '../support/cli.ts';
import { makeRepo } from '../support/repo.ts';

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
