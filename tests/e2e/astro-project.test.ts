import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { deadLinks } from '../../scripts/dead-links.ts';
import { CHECKOUT, cli, INSTALLS, startProgram } from '../support/cli.ts';
import { learning, makeRepo, readText, scratchFolder, writeFiles } from '../support/repo.ts';
import { launchBrowser, whenServing } from '../support/site.ts';

let top, project, browser;

/** Stands in for an install: the compiled package, beside our own dependencies. */
function linkPackage() {
  mkdirSync(join(project, 'node_modules'), { recursive: true });
  for (const name of readdirSync(join(CHECKOUT, 'node_modules')).filter((each) => !each.startsWith('.'))) {
    symlinkSync(join(CHECKOUT, 'node_modules', name), join(project, 'node_modules', name));
  }
  for (const path of ['package.json', 'dist'])
    cpSync(join(CHECKOUT, path), join(project, 'node_modules/compound-kb', path), { recursive: true });
  writeFiles(project, { 'package.json': { type: 'module' } });
}

beforeAll(async () => {
  top = INSTALLS ?? scratchFolder();
  project = join(top, 'astro-site');
  if (!INSTALLS) linkPackage();
  cpSync(join(CHECKOUT, 'content'), join(top, 'content'), { recursive: true });
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

beforeEach(() => {
  const example = join(CHECKOUT, 'examples/astro-site');
  rmSync(join(project, 'src'), { recursive: true, force: true });
  cpSync(example, project, { recursive: true });
  writeFiles(project, {
    'astro.config.mjs': readText(example, 'astro.config.mjs').replace('../../content', '../content'),
  });
});

function astro(...args) {
  const { bin } = JSON.parse(readText(project, 'node_modules/astro/package.json'));
  return startProgram(process.execPath, [join('node_modules/astro', bin.astro), ...args], {
    cwd: project,
    env: { ASTRO_TELEMETRY_DISABLED: '1', ASTRO_DISABLE_UPDATE_CHECK: 'true' },
  });
}

async function astroBuild() {
  const { code, stdout, stderr } = await astro('build').done;
  expect(code, stdout + stderr).toBe(0);
}

function configure(...options) {
  writeFiles(project, {
    'astro.config.mjs': `import { compoundKb } from 'compound-kb/astro';
      export default { devToolbar: { enabled: false }, integrations: ${JSON.stringify(options)}.map(compoundKb) };`,
  });
}

it('adds the knowledge base and its collections to an existing Astro site', async () => {
  await astroBuild();
  const home = readText(project, 'dist/index.html');
  expect(home).toContain('href="/kb/solutions/security-issues/frontmatter-fence-runs-javascript/"');
  expect(home).not.toMatch(/<script|stylesheet|colon-in-unquoted/);
  expect(deadLinks(join(project, 'dist'), '/')).toEqual([]);
});

it('keeps the address that a plan had as a guide', async () => {
  configure({ root: makeRepo({ 'docs/superpowers/plans/steam.md': '# Steam\n' }), path: 'kb' });
  await astroBuild();
  const old = 'dist/kb/guides/docs/superpowers/plans/steam';
  expect(readText(project, `${old}/index.html`)).toContain('url=/kb/plans/~/docs/superpowers/plans/steam/');
  expect(readText(project, `${old}.md`)).toBe('# Steam\n');
  expect(readText(project, 'dist/kb/guides/index.html')).toContain('url=/kb/browse/');
});

it('offers the loader without the pages', async () => {
  writeFiles(project, {
    'astro.config.mjs': 'export default {};',
    'src/content.config.ts': `import { defineCollection } from 'astro:content';
      import { knowledgeBaseLoader } from 'compound-kb/astro';
      export const collections = { solution: defineCollection({ loader: knowledgeBaseLoader({ kind: 'solution', root: '../content' }) }) };`,
  });
  await astroBuild();
  expect(readText(project, 'dist/index.html')).toContain(
    'href="/solutions/security-issues/frontmatter-fence-runs-javascript/"',
  );
});

describe('two repositories in one site', () => {
  const NAMES = ['Orchard', 'Cellar'];
  const pump = (title) => ({ 'docs/solutions/pump.md': learning({ title, severity: 'critical' }) });
  let roots;

  beforeEach(() => {
    // Both have the same paths, and so the same routes.
    roots = NAMES.map((name) =>
      makeRepo({
        'compound-kb.yaml': `title: ${name}\nmdx: true\n`,
        'docs/tour.mdx': `# Tour\n\n{'${name}'.toUpperCase()}\n`,
        ...pump(`${name} pump`),
      }),
    );
    configure(...NAMES.map((name, index) => ({ root: roots[index], path: name.toLowerCase() })));
    const home = readText(project, 'src/pages/index.astro').replace('/kb/', '/cellar/');
    writeFiles(project, { 'src/pages/index.astro': home, 'public/favicon.ico': '' });
  });

  async function inBrowser(command, test) {
    // Without a lock, Astro never moves the server into the background.
    const server = await whenServing(astro(command, '--host', '127.0.0.1', '--port', '0', '--ignore-lock'));
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    try {
      await test(page, server.url);
    } finally {
      await page.close();
      await server.close();
    }
  }

  async function expectEachItsOwn(page, url) {
    await page.goto(url);
    expect((await page.locator('li').allTextContents()).sort()).toEqual(['Cellar pump', 'Orchard pump']);
    for (const name of NAMES) {
      const home = `${url}${name.toLowerCase()}/`;
      expect(await (await fetch(`${home}guides/docs/tour~mdx/`)).text()).toContain(name.toUpperCase());
      expect(await (await fetch(`${home}solutions/pump.md`)).text()).toContain(`${name} pump`);
      await page.goto(`${home}search/?q=pump`);
      const results = page.locator('[data-search-results][data-query] > li > a');
      expect(await results.textContent()).toBe(`${name} pump`);
      await results.click();
      await page.waitForURL(`${home}solutions/pump/`, { waitUntil: 'networkidle' });
      expect(await page.title()).toBe(`${name} pump · ${name}`);
    }
  }

  it('are each built under their own path', async () => {
    await astroBuild();
    expect(deadLinks(join(project, 'dist'), '/')).toEqual([]);
    await inBrowser('preview', expectEachItsOwn);
  });

  it('are each served by dev, and an edit shows in its own', () =>
    inBrowser('dev', async (page, url) => {
      await expectEachItsOwn(page, url);
      await page.goto(`${url}orchard/solutions/pump/`, { waitUntil: 'networkidle' });
      writeFiles(roots[0], pump('Mended pump'));
      await page.getByRole('heading', { name: 'Mended pump' }).waitFor();
      expect(await (await fetch(`${url}cellar/solutions/pump/`)).text()).toContain('<title>Cellar pump');
    }));

  it('cannot share a path', async () => {
    configure({ root: roots[0], path: 'kb' }, { root: roots[1], path: '/kb/' });
    const { code, stderr } = await astro('build').done;
    expect(code).toBe(1);
    expect(stderr).toContain('Two compoundKb() integrations publish at /kb/. Give each its own `path`.');
  });
});

it('runs .mdx guides when they are switched on, and shows a broken one as Markdown', async () => {
  const root = mkdtempSync(join(top, 'guides-'));
  writeFiles(root, {
    'compound-kb.yaml': 'mdx: true\nbase: /handbook/\n',
    'docs/sum.mdx':
      "---\ntitle: Sums: a guide\n---\nimport Note from './Note.astro';\n\n## Total\n\n<Note>It is {20 + 3}.</Note>\n\n[plan](plans/a.md) ![gone](gone.png)\n",
    'docs/Note.astro':
      '<aside><slot /></aside><style>aside { color: teal }</style><script>document.title = "ran";</script>',
    'docs/broken.mdx': '# Broken\n\nOpen {brace\n',
    'docs/plans/a.md': '# A',
  });
  expect(await cli(root, ['build'])).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('docs/broken.mdx is shown as plain Markdown'),
  });
  expect(readText(root, '_site/guides/docs/sum~mdx/index.html')).toMatch(
    /<aside[^>]*>It is 23\.<\/aside>[^]*document\.title[^]*href="\/handbook\/plans\/a\/"/,
  );
  expect(readText(root, '_site/guides/docs/broken~mdx/index.html')).toContain('Open {brace');
  expect(deadLinks(join(root, '_site'), '/handbook/')).toEqual([]);
});

it('names the import that an .mdx guide lacks', async () => {
  const root = makeRepo({
    'compound-kb.yaml': 'mdx: true\n',
    'docs/sum.mdx': "import Note from './Gone.astro';\n\n<Note />\n",
  });
  const { code, stderr } = await cli(root, ['build']);
  expect(code).toBe(2);
  expect(stderr).toMatch(/error: .*Gone\.astro.*docs\/sum\.mdx/);
});
