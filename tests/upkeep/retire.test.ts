import { describe, expect, test } from 'vitest';
import { today } from '../../src/read/dates.ts';
import { cli } from '../support/cli.ts';
import { learning, makeRepo, markdown, readText, snapshot } from '../support/repo.ts';

const OLD = 'docs/solutions/ui-bugs/old.md';
const NEW = 'docs/solutions/conventions/new (2).md';
const ARCHIVED = 'docs/solutions/_archived/ui-bugs/old.md';

describe('audit stale', () => {
  test('adds three fields, and keeps the mark, comments and line ends', async () => {
    const text = '\uFEFF---\r\n# Checked twice\r\ntitle: Old\r\n---\r\nBody.\r\n';
    const root = makeRepo({ [OLD]: text });
    const args = ['audit', 'stale', OLD, '--reason', 'Gone: see #4'];
    expect((await cli(root, [...args, '--dry-run'])).stdout).toContain('+status: stale');
    expect(readText(root, OLD)).toBe(text);

    expect((await cli(root, args)).code).toBe(0);
    const added = `status: stale\r\nstale_reason: "Gone: see #4"\r\nstale_date: ${today()}\r\n`;
    expect(readText(root, OLD)).toBe(text.replace('Old\r\n', `Old\r\n${added}`));
    expect((await cli(root, args)).stdout).toContain('already');
  });
});

describe('audit archive', () => {
  const files = {
    [OLD]: `\uFEFF${learning({}, '## Fix\n\n## Cause\n\n![x](./shot.png) [guide](../../guide.md#top) [self](#fix) `src/a.ts`\n')}`,
    'docs/solutions/ui-bugs/shot.png': '',
    'src/a.ts': '',
    [NEW]: learning(
      { title: 'New', supersedes: 'old' },
      '## Fix\n\nAfter [the old way](../ui-bugs/old.md#cause).\n',
    ),
    'docs/guide.md': markdown(
      { related: [OLD] },
      `# Top\n\n[a](solutions/ui-bugs/old.md#fix "Title") [b](/${OLD}#cause) [c][ref] \`${OLD}\` [old.md](./solutions/ui-bugs/old.md)\n\n[ref]: solutions/ui-bugs/old.md\n\n\`\`\`\n${OLD}\n\`\`\`\n`,
    ),
    'docs/plans/page.html':
      '<h1>Page</h1><a href="../solutions/ui-bugs/old.md">1</a><a href="../solutions/ui-bugs/old.md">2</a>',
    'AGENTS.md': `Read [it](${OLD}).\n`,
  };

  test('moves the document and mends every link, to it and from it', async () => {
    const root = makeRepo(files);
    const args = ['audit', 'archive', OLD, '--successor', NEW];
    const before = snapshot(root);
    expect((await cli(root, [...args, '--dry-run'])).stdout).toContain(`+++ b/${ARCHIVED}`);
    expect(snapshot(root)).toEqual(before);

    expect((await cli(root, args)).code).toBe(0);
    const to = 'solutions/conventions/new%20%282%29.md';
    expect(snapshot(root)).not.toHaveProperty([OLD]);
    expect(readText(root, ARCHIVED)).toMatch(/^\uFEFF---/);
    expect(readText(root, ARCHIVED)).toContain(
      `superseded_by: ${NEW}\narchived_date: ${today()}\narchive_reason: Replaced by New\n`,
    );
    expect(readText(root, ARCHIVED)).toContain(
      '![x](../../ui-bugs/shot.png) [guide](../../../guide.md#top) [self](#fix) `src/a.ts`',
    );
    expect(readText(root, NEW)).toContain('[the old way](../_archived/ui-bugs/old.md#cause)');
    expect(readText(root, NEW)).toContain(`supersedes: ${ARCHIVED}`);
    expect(readText(root, 'docs/guide.md')).toBe(
      markdown(
        { related: [`docs/${to}`] },
        `# Top\n\n[a](${to}#fix "Title") [b](/docs/${to}) [c][ref] \`docs/${to}\` [docs/${to}](./${to})\n\n[ref]: ${to}\n\n\`\`\`\n${OLD}\n\`\`\`\n`,
      ),
    );
    expect(readText(root, 'docs/plans/page.html').split(`"../${to}"`)).toHaveLength(3);
    expect(readText(root, 'AGENTS.md')).toBe(`Read [it](docs/${to}).\n`);

    expect((await cli(root, ['audit'])).code).toBe(0);
    const { diagnostics } = JSON.parse((await cli(root, ['validate', '--format', 'json'])).stdout);
    expect(diagnostics.filter(({ rule }) => /^(link|yaml)\//.test(rule))).toEqual([]);
  });

  test('takes the successor from superseded_by', async () => {
    const root = makeRepo({ [OLD]: learning({ superseded_by: NEW }), [NEW]: learning() });
    expect(JSON.parse((await cli(root, ['audit', 'archive', OLD, '--json'])).stdout)).toEqual({
      files: [ARCHIVED, OLD],
    });
  });

  test.each([
    [['archive', OLD], 'names no successor'],
    [['archive', OLD, '--successor', OLD], 'its own successor'],
    [['archive', OLD, '--successor', 'docs/draft.md'], 'is a draft'],
    [['archive', 'old.md', '--successor', NEW], `Did you mean ${OLD}?`],
    [['archive', 'docs/guide.md', '--successor', NEW], 'is not a learning'],
    [['stale', OLD, '--reason', ' '], 'needs a reason'],
  ])('refuses %j', async (args, message) => {
    const root = makeRepo({ ...files, 'docs/draft.md': markdown({ draft: true }) });
    const before = snapshot(root);
    expect(await cli(root, ['audit', ...args])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
    expect(snapshot(root)).toEqual(before);
  });
});
