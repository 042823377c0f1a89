import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { list, readKnowledgeBase } from '../../src/index.ts';
import { publishedFindings } from '../../src/relay/findings.ts';
import { exportedText, readPublicView } from '../../src/view/index.ts';
import { publicView } from '../../src/view/open.ts';
import { inMemory } from '../check/support.ts';
import { cli } from '../support/cli.ts';
import { commitAll, git, learning, makeRepo, markdown, skill, writeFiles } from '../support/repo.ts';
import { githubToken } from './samples.ts';

const AGENT = '.claude/agents/a.md';
const agentWith = (lines) =>
  publicView(inMemory({ [AGENT]: `---\nname: a\ndescription: Helps.\n${lines}\n---\nBody.\n` })).document(
    AGENT,
  );
const pathsIn = (root) => list(readKnowledgeBase(root)).entries.map(({ path }) => path);

describe("a component's frontmatter", () => {
  test.each([
    'mcpServers:\n  - db:\n      command: db\n      args: ["postgresql://admin:quince@db/prod", "--api-key", "quince"]',
    'mcpServers:\n  db: {url: "https://example.com/mcp?token=quince"}',
    'mcpServers:\n  db: {url: "https://example.com", oauth: {clientSecret: quince}}',
    `hooks:\n  Stop:\n    - hooks:\n        - command: 'curl -H "Authorization: Bearer quince" example.com'`,
    'hooks:\n  Stop:\n    - hooks:\n        - {type: http, headers: {X-Team: quince}}',
    'shared: &e {TOKEN: quince}\nmcpServers:\n  db: {command: db, env: *e}',
    'shared: &e\n  A: quince\nmcpServers:\n  db:\n    env:\n      <<: *e\n      B: b',
    'base:\n  word: &w quince\nmcpServers:\n  db: {args: [--token, *w]}',
    'mcpServers:\n  db:\n    env: &e {A: quince}\ncopy: *e',
    'server: &s {command: db, env: {A: quince}}\nmcpServers: {db: *s}',
    'mcpServers:\n  db:\n    env:\n      A: a\nB: quince\n    command: db',
    'mcpServers:\n  db:\n    command: db\nargs: [--key, quince]',
    'mcpServers:\n\tdb:\n\t\tenv:\n\t\t\tA: quince',
    'mcpServers: {db: {env: {A: quince}',
    '# mcpServers: {db: {args: [--key, quince]}}',
    'metadata:\n  mcpServers:\n    db: {env: {A: quince}}',
    'env:\n  - A=quince',
    'mcpServers:\n  db: {command: [db], environment: {A: quince}}',
    'mcpServers:\n  db: {args: ["--header=X-Team: quince", "--password=a&b quince"]}',
    'mcpServers:\n  db: {args: [quince], env: {TEAM: quince}}',
    'note: It is quince.\nmcpServers: {db: {env: {API_KEY: quince}}}',
  ])('hides what %j declares', (lines) => {
    const document = agentWith(lines);
    expect(document.name).toBe('a');
    expect(exportedText(document) + JSON.stringify(document.data)).not.toContain('quince');
    expect(document.body).toBe('Body.\n');
  });

  test.each([
    'Read me first.\n\n---\nname: a\nmcpServers:\n  db:\n    args: [--api-key, quince]\n---\n',
    '+++\nname = "a"\n[mcp_servers.db.env]\nA = "quince"\n+++\n',
  ])('hides it also in the misplaced or foreign block %j', (head) => {
    const text = exportedText(publicView(inMemory({ [AGENT]: `${head}Body.\n` })).document(AGENT));
    expect(text).toContain('Body.');
    expect(text).not.toContain('quince');
  });

  test('keeps a word of a package name that a setting shares', () => {
    const lines = 'mcpServers:\n  db: {args: [production-db], env: {NODE_ENV: production}}';
    expect(agentWith(lines).data.mcpServers.db.args).toEqual(['production-db']);
  });

  test('keeps the names, and all that is no secret', () => {
    const lines = 'team: garden\nmcpServers:\n  db: {command: npx, args: [-y, db], env: {KEY: quince}}';
    expect(agentWith(lines).data).toMatchObject({
      team: 'garden',
      mcpServers: { db: { command: 'npx', args: ['-y', 'db'], env: { KEY: '(hidden)' } } },
    });
  });
});

test('a document without a secret is exported as it was written', () => {
  const text = '---\ntitle:   "A"  # why\n---\nmysql://user:password@localhost\n';
  expect(exportedText(publicView(inMemory({ 'docs/a.md': text })).document('docs/a.md'))).toBe(text);
});

test('what is derived from a masked document holds no part of its secret', () => {
  const token = githubToken('derived');
  const view = publicView(
    inMemory({
      'docs/a.md': `# Bad ${token}\n\n${'word '.repeat(52)}${token}\n`,
      'docs/b.md': `---\ntitle: "${token.replace('_', '\\x5f')}"\n---\n`,
    }),
  );
  const shown = view.documents.map(({ title, description, facts }) => [title, description, facts]);
  expect(JSON.stringify(shown).toLowerCase()).not.toContain(token.slice(4, 10).toLowerCase());
  expect(view.documents.map(({ title }) => title)).toEqual(['Bad (hidden)', '(hidden)']);
});

test('a symlink publishes only a document, and only an image as an image', () => {
  const root = makeRepo({
    '.mcp.json': { mcpServers: { db: { command: 'db', env: { A: 'quince' } } } },
    'notes/setup.md': '# Setup\n',
    'docs/real.png': 'image',
    '.claude/skills/plan/SKILL.md': skill('plan', { draft: true }),
    '.claude/skills/plan/steps.md': '# Steps\n',
  });
  const links = {
    'docs/servers.md': '../.mcp.json',
    'docs/fake.png': '../.mcp.json',
    'docs/copy.png': 'real.png',
    'docs/setup.md': '../notes/setup.md',
    'docs/steps.md': '../.claude/skills/plan/steps.md',
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(root, link));
  const view = readPublicView(root);
  expect(view.documents.map(({ path }) => path)).toEqual(['docs/setup.md']);
  expect(view.asset('docs/fake.png', 'image')).toBeNull();
  expect(view.asset('docs/copy.png', 'image')().toString()).toBe('image');
});

test.each([
  ['docs/a.md', 'Draft: true', false],
  ['docs/a.md', 'draft: true (until the review)', false],
  ['docs/a.md', 'draft: true,', false],
  ['docs/plans/a.html', 'draft: true', false],
  ['docs/plans/a.html', 'draft: false', true],
  ['docs/a.md', 'draft: yesterday', true],
])('%s with %j is published: %s', (path, line, isPublished) => {
  const view = publicView(inMemory({ [path]: `---\ntitle: A\n${line}\n---\n<h1>A</h1>\n` }));
  expect(view.document(path) !== undefined).toBe(isPublished);
});

test('an SVG image in UTF-16 is masked', () => {
  const svg = (text) => Buffer.from(`\uFEFF<svg><text>${text}</text></svg>`, 'utf16le');
  const view = readPublicView(makeRepo({ 'docs/a.svg': svg(githubToken('wide')) }));
  expect(view.asset('docs/a.svg', 'image')()).toEqual(svg('(hidden)'));
});

test("a URL's password is masked in other documents, also in those that search has cached", async () => {
  const root = makeRepo({ 'docs/rotate.md': '# Rotate\n\nThe marigold database had @Quince77.\n' });
  const found = async () => (await cli(root, ['search', 'marigold', '--json'])).stdout;
  const isIndexed = async () =>
    (await cli(root, ['search', 'quince77', '--json'])).stdout.includes('rotate.md');
  // Files that are older than a tick of the clock are known by their times, and not read.
  const settle = () => setTimeout(2100);
  await settle();
  expect(await isIndexed()).toBe(true);
  writeFiles(root, { 'docs/setup.md': markdown({ draft: true }, 'mysql://shop:%40Quince77@db\n') });
  await settle();
  expect(await isIndexed()).toBe(false);
  expect(await found()).toContain('had (hidden)');
});

describe('exclude', () => {
  const withExclude = (glob, ...paths) =>
    makeRepo({
      'compound-kb.yaml': `exclude: [${JSON.stringify(glob)}]\n`,
      ...Object.fromEntries(['docs/open.md', ...paths].map((path) => [path, '# A\n'])),
    });

  test.each([
    ['docs/(internal)', 'docs/(internal)/a.md'],
    ['docs/(internal)/**', 'docs/(internal)/b/a.md'],
    ['docs/[team]/*.md', 'docs/[team]/a.md'],
    ['docs/{a,b}.md', 'docs/{a,b}.md'],
    ['docs/{a,b}.md', 'docs/b.md'],
    ['./docs/c++ (old)!/', 'docs/c++ (old)!/a.md'],
    ['docs/caf\u00e9', 'docs/cafe\u0301/a.md'],
  ])('%s keeps back %s, without a warning', (glob, path) => {
    const root = withExclude(glob, path);
    expect(pathsIn(root)).toEqual(['docs/open.md']);
    expect(readKnowledgeBase(root).cautions).toEqual([]);
  });

  test.each([
    ['*.private.md', ['docs/a.private.md'], 'Did you mean "**/*.private.md"?'],
    ['*.private.md', ['a.private.md', 'docs/b.private.md'], 'so docs/b.private.md is published'],
    [
      'docs/plans',
      ['docs/plans/a.md', 'web/docs/plans/b.md'],
      'so web/docs/plans/b.md is published. Did you mean "**/docs/plans"?',
    ],
    ['internal', ['docs/internal/a.md'], 'Did you mean "**/internal"?'],
    ['docs/Internal', ['docs/internal/a.md'], 'Did you mean "docs/internal"?'],
    ['docs\\internal', ['docs/internal/a.md'], 'Did you mean "docs/internal"?'],
    ['docs/gone', [], 'matches no file'],
  ])('%s warns with %j', async (glob, paths, words) => {
    const { code, stderr } = await cli(withExclude(glob, ...paths), ['list']);
    expect(code).toBe(0);
    expect(stderr).toContain(`warning: compound-kb.yaml: exclude: "${glob}"`);
    expect(stderr).toContain(words);
  });

  test.each([
    ['**/docs/plans', ['docs/open.md']],
    ['/docs/plans', ['docs/open.md', 'web/docs/plans/b.md']],
  ])("%s says whether it means a package's plans, and needs no warning", (glob, published) => {
    const root = withExclude(glob, 'docs/plans/a.md', 'web/docs/plans/b.md');
    expect([pathsIn(root), readKnowledgeBase(root).cautions]).toEqual([published, []]);
  });

  test.each(['compound-kb.yaml', 'compound-kb.yml'])('a %s that git ignores is said not to apply', (name) => {
    const root = makeRepo({ [name]: 'exclude: [docs]\n', '.gitignore': `${name}\n`, 'docs/a.md': '# A\n' });
    expect(readKnowledgeBase(root).cautions).toEqual([expect.stringContaining(`${name} is not read`)]);
  });
});

test('where git refuses the repository, what it ignores stays ignored, with a warning', async () => {
  const top = commitAll(makeRepo({ '.gitignore': 'outer.md\n', 'team/docs/open.md': '# Open\n' }));
  const personal = join(makeRepo({ ignore: 'personal.md\n' }), 'ignore');
  git(top, 'config', 'core.excludesFile', personal);
  writeFiles(top, {
    '.git/info/exclude': 'team/docs/local.md\n',
    ...Object.fromEntries(['outer', 'local', 'personal'].map((name) => [`team/docs/${name}.md`, '# No\n'])),
  });
  const env = {
    GIT_TEST_ASSUME_DIFFERENT_OWNER: '1',
    GIT_CONFIG_GLOBAL: '/dev/null',
    GIT_CONFIG_NOSYSTEM: '1',
  };
  for (const root of [top, join(top, 'team')]) {
    writeFiles(root, { 'compound-kb.yaml': 'kinds: {guide: "**/*.md"}\n' });
    const { stdout, stderr } = await cli(root, ['list', '--json'], { env });
    expect(JSON.parse(stdout).entries.map(({ title }) => title)).toEqual(['Open']);
    expect(stderr).toContain('warning: Git cannot read');
  }
});

test("the health page hides a draft's findings and its name, and no other finding", () => {
  const files = {
    'docs/solutions/runtime-errors/a.md': learning({ severity: 'dire' }, '[a link](gone.md)\n'),
    '.claude/skills/twin/SKILL.md': skill('twin'),
  };
  const drafts = {
    'docs/solutions/severity.md': markdown({ draft: true }),
    'docs/solutions/link.md': markdown({ draft: true }),
    '.claude/skills/unannounced/SKILL.md': skill('twin', { draft: true }),
  };
  const findingsOf = (all) => publishedFindings(publicView(inMemory(all)));
  expect(findingsOf(files).map(({ rule }) => rule)).toEqual(['schema/enum', 'link/missing-file']);
  expect(findingsOf({ ...files, ...drafts })).toEqual(findingsOf(files));
});
