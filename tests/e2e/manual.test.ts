import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { deadLinks } from '../../scripts/dead-links.ts';
import { CHECKOUT, cli } from '../support/cli.ts';
import { readText } from '../support/repo.ts';
import { build } from '../support/site.ts';

let out;

beforeAll(async () => {
  out = await build(CHECKOUT, ['--site', 'https://example.com/manual/']);
});

it('has no dead link, on the site or in its source', async () => {
  expect(deadLinks(out, '/manual/')).toEqual([]);
  // The site shows a broken link as text, so only `validate` can tell of one.
  const { diagnostics } = JSON.parse((await cli(CHECKOUT, ['validate', '--format', 'json'])).stdout);
  expect(diagnostics.filter(({ rule }) => rule.startsWith('link/'))).toEqual([]);
});

it('leads with the plugin, and leaves out the example learnings', () => {
  expect(readText(out, 'index.html')).toContain('/plugin install compound-kb@compound-kb');
  const { entries } = JSON.parse(readText(out, 'index.json'));
  expect(entries.filter(({ path }) => path.startsWith('content/docs/'))).toEqual([]);
});

it('gives every page of the manual a place in its sidebar', () => {
  const [sidebar] = /<nav[^>]* data-sidebar[^]*?<\/nav>/.exec(readText(out, 'guides/docs/site/index.html'));
  expect(sidebar).not.toMatch(/>More</);
  const names = readdirSync(join(CHECKOUT, 'docs')).filter((name) => name.endsWith('.md'));
  expect(names.filter((name) => !sidebar.includes(`/guides/docs/${name.slice(0, -3)}/`))).toEqual([]);
});
