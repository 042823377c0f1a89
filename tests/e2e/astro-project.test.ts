import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';
import { deadLinks } from '../../scripts/dead-links.ts';
import { CHECKOUT, cli } from '../support/cli.ts';
import { makeRepo, readText, scratchFolder, writeFiles } from '../support/repo.ts';

/** The example project, with the compiled package installed under its node_modules. */
function exampleProject() {
  const top = scratchFolder();
  for (const path of ['examples', 'content'])
    cpSync(join(CHECKOUT, path), join(top, path), { recursive: true });
  const project = join(top, 'examples/astro-site');
  mkdirSync(join(project, 'node_modules'));
  for (const name of readdirSync(join(CHECKOUT, 'node_modules')).filter((each) => !each.startsWith('.'))) {
    symlinkSync(join(CHECKOUT, 'node_modules', name), join(project, 'node_modules', name));
  }
  for (const path of ['package.json', 'dist'])
    cpSync(join(CHECKOUT, path), join(project, 'node_modules/compound-kb', path), { recursive: true });
  writeFiles(project, { 'package.json': { type: 'module' } });
  return project;
}

function astroBuild(cwd, ...args) {
  const env = {
    PATH: process.env.PATH,
    XDG_CACHE_HOME: process.env.XDG_CACHE_HOME,
    ASTRO_TELEMETRY_DISABLED: '1',
  };
  return promisify(execFile)(
    process.execPath,
    [join(CHECKOUT, 'node_modules/.bin/astro'), 'build', ...args],
    { cwd, env },
  );
}

it('adds the knowledge base and its collections to an existing Astro site', async () => {
  const project = exampleProject();
  await astroBuild(project);
  const home = readText(project, 'dist/index.html');
  expect(home).toContain('href="/kb/solutions/security-issues/frontmatter-fence-runs-javascript/"');
  expect(home).not.toMatch(/<script|stylesheet|colon-in-unquoted/);
  expect(readText(project, 'dist/kb/pagefind/pagefind.js')).not.toBe('');
  expect(deadLinks(join(project, 'dist'), '/')).toEqual([]);
});

it('offers the loader without the pages', async () => {
  const project = exampleProject();
  writeFiles(project, {
    'astro.config.mjs': 'export default {};',
    'src/content.config.ts': `import { defineCollection } from 'astro:content';
      import { knowledgeBaseLoader } from 'compound-kb/astro';
      export const collections = { solution: defineCollection({ loader: knowledgeBaseLoader({ kind: 'solution', root: '../../content' }) }) };`,
  });
  await astroBuild(project);
  expect(readText(project, 'dist/index.html')).toContain(
    'href="/solutions/security-issues/frontmatter-fence-runs-javascript/"',
  );
});

it('runs .mdx guides when they are switched on, and shows a broken one as Markdown', async () => {
  const root = makeRepo({
    'compound-kb.yaml': 'mdx: true\nbase: /handbook/\n',
    'docs/sum.mdx':
      "---\ntitle: Sums: a guide\n---\nimport Note from './Note.astro';\n\n## Total\n\n<Note>It is {20 + 3}.</Note>\n\n[plan](plans/a.md) ![gone](gone.png)\n",
    'docs/Note.astro': '<aside><slot /></aside>',
    'docs/broken.mdx': '# Broken\n\nOpen {brace\n',
    'docs/plans/a.md': '# A',
  });
  expect(await cli(root, ['build'])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('docs/broken.mdx is shown as plain Markdown'),
  });
  expect(readText(root, '_site/guides/docs/sum~mdx/index.html')).toMatch(
    /<aside>It is 23\.<\/aside>[^]*href="\/handbook\/plans\/a\/"/,
  );
  expect(readText(root, '_site/guides/docs/broken~mdx/index.html')).toContain('Open {brace');
  expect(deadLinks(join(root, '_site'), '/handbook/')).toEqual([]);
});
