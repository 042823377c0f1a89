import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli.ts';
import { makeRepo, skill } from '../support/repo.ts';
import { components, corrected, MANIFEST, MARKETPLACE, marketplace, messages } from './fixtures.ts';

async function validate(root) {
  const { code, stdout } = await cli(root, ['validate', '--format', 'json']);
  const { diagnostics } = JSON.parse(stdout);
  const ours = diagnostics.filter(({ rule }) => /^count\/|^plugin\/(version-drift|readme-)/.test(rule));
  return { code, diagnostics, lines: ours.map((d) => `${d.severity} ${d.file}:${d.line} ${d.message}`) };
}

async function report(root) {
  return JSON.parse((await cli(root, ['release-docs', '--dry-run', '--json'])).stdout);
}

describe('validate', () => {
  test('reports a wrong count once for each manifest, despite an adjective', async () => {
    const description = 'Ships 2 watchful agents.';
    const root = makeRepo({
      [MANIFEST]: JSON.stringify({ name: 'garden', description }),
      [MARKETPLACE]: JSON.stringify(marketplace([{ name: 'garden', source: './', description }])),
      ...components({ agents: ['soil', 'seed', 'frost'] }),
    });
    const { code, lines } = await validate(root);
    expect(lines).toEqual([
      `error ${MARKETPLACE}:1 The file says 2 agents, but garden has 3.`,
      `error ${MANIFEST}:1 The file says 2 agents, but garden has 3.`,
    ]);
    expect(code).toBe(1);
  });

  test('reports each wrong row of a README, and takes no reference file for a skill', async () => {
    const root = makeRepo({
      [MANIFEST]: { name: 'garden' },
      'README.md': '| Kind | Total |\n|---|---|\n| Skills | 3 |\n| Commands | 4 |\n',
      'skills/rake/references/tips.md': 'Tips.\n',
      ...components({ skills: ['rake', 'hoe'] }),
    });
    expect((await validate(root)).lines).toEqual([
      'warning README.md:3 The file says 3 skills, but garden has 2.',
      'warning README.md:4 The file says 4 commands, but garden has 0.',
    ]);
  });

  test('reports only the entry whose version lags, with both files and both versions', async () => {
    const root = makeRepo({
      [MARKETPLACE]: JSON.stringify(
        marketplace([
          { name: 'kettle', source: './plugins/kettle', version: '3.4.0' },
          { name: 'teapot', source: './plugins/teapot', version: '0.7.0' },
        ]),
      ),
      [`plugins/kettle/${MANIFEST}`]: { name: 'kettle', version: '3.5.0' },
      [`plugins/teapot/${MANIFEST}`]: { name: 'teapot', version: '0.7.0' },
    });
    expect((await validate(root)).lines).toEqual([
      expect.stringContaining(`kettle is 3.4.0 in ${MARKETPLACE}, but 3.5.0 in plugins/kettle/${MANIFEST}`),
    ]);
    expect((await report(root)).plugins.map(({ version }) => version)).toEqual(['3.5.0', '0.7.0']);
  });

  test('counts a nested agent, and flags notes beside it without counting them', async () => {
    const root = makeRepo({
      [MANIFEST]: { name: 'garden', description: 'Ships 2 agents.' },
      'agents/soil.md': skill('soil'),
      'agents/winter/frost.md': skill('frost'),
      'agents/winter/NOTES.md': 'Reminders for whoever edits this folder.\n',
    });
    const { lines, diagnostics } = await validate(root);
    expect(lines).toEqual([]);
    expect(diagnostics.map(({ file }) => file)).toContain('agents/winter/NOTES.md');
    expect((await report(root)).plugins[0].counts.agents).toBe(2);
  });

  test('gives entries that share a root only the skills that they list', async () => {
    const entry = (name, description, skills) => ({ name, description, source: './', strict: false, skills });
    const root = makeRepo({
      [MARKETPLACE]: marketplace(
        [
          entry('indoor', 'Ships 1 skill.', ['./skills/dust']),
          entry('outdoor', 'Ships 3 skills.', ['./skills/rake', './skills/hoe']),
        ],
        { description: '2 plugins with 3 skills.' },
      ),
      ...components({ skills: ['dust', 'rake', 'hoe'] }),
    });
    expect((await validate(root)).lines).toEqual([expect.stringContaining('3 skills, but outdoor has 2.')]);
    expect((await report(root)).plugins.map(({ counts }) => counts.skills)).toEqual([1, 2]);
  });
});

const table = (title, names) =>
  `\n## ${title}s\n\n| Name | Use |\n|---|---|\n${names.map((name) => `| ${name} | x |\n`).join('')}`;
const plugin = { [MANIFEST]: { name: 'garden' } };

describe('counts', () => {
  const counts = (commands, skills) =>
    `# Garden\n\n| Kind | Count |\n|---|---|\n| Commands | ${commands} |\n| Skills | ${skills} |\n`;

  test('a README that files skills under Commands is held to its rows', () => {
    const files = { ...plugin, ...components({ skills: ['dig', 'sow', 'reap', 'hoe', 'rake', 'mow'] }) };
    const rows =
      table('Command', ['`/dig`', '`/garden:sow [bed]`', '`/reap`']) + table('Skill', ['`hoe`', '`rake`']);
    expect(messages('count/readme', { ...files, 'README.md': counts(3, 4) + rows })).toEqual([
      'The file says 4 skills, but it lists 2.',
    ]);
  });

  test('one misfiled row does not make a taxonomy', () => {
    const files = { ...plugin, ...components({ skills: ['dig', 'hoe'], commands: ['a', 'b', 'c', 'd'] }) };
    const rows = table('Command', ['`/a`', '`/b`', '`/c`', '`/d`', '`/dig`']) + table('Skill', ['`hoe`']);
    expect(messages('count/readme', { ...files, 'README.md': counts(4, 1) + rows })).toEqual([
      'The file says 1 skill, but garden has 2.',
    ]);
  });

  test.each([
    ['skills called slash commands', { 'README.md': 'Ships 2 slash commands.' }],
    ['agents of a program', { 'README.md': '# Garden\n\nNine agents, each with a mind of its own.' }],
    [
      'skills without a hidden one',
      { 'README.md': 'Ships 2 skills.', 'skills/x/SKILL.md': skill('x', { 'user-invocable': false }) },
    ],
    ['the commands of a program', { 'README.md': 'Ships 40 commands.', 'package.json': {} }],
    ['the plugins of another tool', { 'README.md': 'Ships 2 skills and 9 plugins.' }],
    ['a changelog', { 'CHANGELOG.md': 'Ships 9 skills.' }],
    [
      'a total that takes in remote plugins',
      {
        'README.md': 'This marketplace ships 40 skills.',
        [MARKETPLACE]: marketplace([
          { name: 'garden', source: './' },
          { name: 'far', source: { source: 'github', repo: 'a/b' }, description: 'Ships 38 skills.' },
        ]),
      },
    ],
  ])('%s raise no alarm', (_, files) => {
    expect(corrected({ ...plugin, ...components({ skills: 2 }), ...files })).toEqual({});
  });

  test("without a plugin, a library of skills is judged and an application's own folder is not", () => {
    const readme = { 'README.md': 'Ships 5 skills.' };
    expect(messages('count/readme', { ...readme, ...components({ skills: 2 }) })).toHaveLength(1);
    expect(messages('count/readme', { ...readme, ...components({ skills: 2 }, '.claude/') })).toEqual([]);
  });

  test("another host's manifest is judged only where that host is a target", () => {
    const files = {
      [MANIFEST]: { name: 'garden', version: '2.0.0' },
      '.cursor-plugin/plugin.json': { name: 'garden', version: '1.0.0', description: 'Ships 5 skills.' },
      ...components({ skills: 2 }),
    };
    expect(corrected(files)).toEqual({});
    const mended = corrected({ ...files, 'compound-kb.yaml': 'targets: [cursor]' })[
      '.cursor-plugin/plugin.json'
    ];
    expect(JSON.parse(mended)).toMatchObject({ version: '2.0.0', description: 'Ships 2 skills.' });
  });

  test('a rule that is off corrects nothing', () => {
    const files = {
      ...plugin,
      ...components({ skills: 2 }),
      'README.md': '---\ntitle: x\n---\nShips 5 skills.',
    };
    expect(corrected(files)).toEqual({ 'README.md': '---\ntitle: x\n---\nShips 2 skills.' });
    expect(corrected({ ...files, 'compound-kb.yaml': 'rules:\n  count/*: "off"' })).toEqual({});
  });

  test("a version badge may be the package's, and a pre-release is escaped in it", () => {
    const badge = (version) => `![](https://img.shields.io/badge/version-${version}-blue)`;
    const files = { [MANIFEST]: { name: 'garden', version: '2.0.0-rc.1' }, 'README.md': badge('1.0.0') };
    expect(corrected(files)).toEqual({ 'README.md': badge('2.0.0--rc.1') });
    expect(corrected({ ...files, 'README.md': badge('2.0.0--rc.1') })).toEqual({});
    expect(corrected({ ...files, 'package.json': { version: '1.0.0' } })).toEqual({});
  });
});

describe("a README's tables", () => {
  const files = { ...plugin, ...components({ skills: ['dig', 'sow', 'hoe', 'lawn-care'] }) };
  const found = (readme) =>
    ['plugin/readme-unlisted', 'plugin/readme-gone'].flatMap((rule) =>
      messages(rule, { ...files, 'README.md': `# Garden\n${readme}` }),
    );

  test('a component that is left out, and one that is gone, are each named', () => {
    expect(found(table('Skill', ['`dig`', '[Sowing](skills/sow)', 'Lawn Care', '`prune`']))).toEqual([
      'The tables leave out the skill "hoe".',
      'The table lists the skill "prune", but there is no skill, agent or command of that name.',
    ]);
  });

  test.each([
    ['a short selection', table('Skill', ['`dig`'])],
    ['a table of key skills', table('Key skill', ['`dig`', '`sow`', '`hoe`'])],
    ['a skill named in prose', `${table('Skill', ['`dig`', '`sow`', '`hoe`'])}\nSee also lawn-care.`],
    ["a program's commands", table('Command', ['`make all`', '`lint`', '`dig`'])],
    [
      "the host's commands",
      table('Command', ['`/dig`', '`/sow`', '`/hoe`', '`/lawn-care`', '`/help`', '`/old` (removed)']),
    ],
  ])('%s raises no alarm', (_, readme) => expect(found(readme)).toEqual([]));
});
