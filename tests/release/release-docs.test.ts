import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CHECKOUT, cli } from '../support/cli.ts';
import { makeRepo, readText, skill, snapshot } from '../support/repo.ts';
import { components, corrected, MANIFEST, MARKETPLACE, marketplace } from './fixtures.ts';

const texts = (skills, version) => ({
  [MARKETPLACE]: `{"name":"shed",\t"plugins":[ {"name":"garden","source":"./garden",\n"version":"${version}","description":"Caf\\u00e9: ${skills} skills"} ]}`,
  [`garden/${MANIFEST}`]: `{\r\n    "name": "garden", "version": "1.1.0",\r\n    "description": "Ships ${skills} skills."\r\n}\r\n`,
  'garden/README.md': `\uFEFF# Garden 🌱\r\n\r\n| Kind | Count |\r\n|---|---|\r\n| Skills  | ${skills} |`,
});
const stale = () => makeRepo({ ...texts(2, '1.0.0'), ...components({ skills: 3 }, 'garden/') });

describe('release-docs', () => {
  test('changes only the wrong characters, says what it did, and then passes its check', async () => {
    const root = stale();
    const { code, stdout } = await cli(root, ['release-docs']);
    expect(code).toBe(0);
    expect(stdout).toContain('garden/README.md:5  skills of garden: 2 → 3');
    expect(stdout).toMatch(/Made 4 corrections in 3 files\.\n$/);
    for (const [path, text] of Object.entries(texts(3, '1.1.0'))) expect(readText(root, path)).toBe(text);
    expect((await cli(root, ['release-docs', '--check'])).code).toBe(0);
  });

  test('--check fails on drift, --dry-run shows the diff, and neither writes', async () => {
    const root = stale();
    const files = snapshot(root);
    const check = await cli(root, ['release-docs', '--check', '--json']);
    const dryRun = await cli(root, ['release-docs', '--dry-run']);
    expect([check.code, dryRun.code]).toEqual([1, 0]);
    expect(JSON.parse(check.stdout)).toMatchObject({
      plugins: [
        {
          name: 'garden',
          version: '1.1.0',
          counts: { agents: 0, commands: 0, skills: 3, mcpServers: 0 },
          added: [],
        },
      ],
      files: Object.keys(texts()),
    });
    expect(dryRun.stdout).toMatch(/^-\| Skills {2}\| 2 \|$[^]*^\+\| Skills {2}\| 3 \|$/m);
    expect(snapshot(root)).toEqual(files);
  });

  test('keeps a README in UTF-16', async () => {
    const encoded = (count) => Buffer.from(`\uFEFFShips ${count} skills.\n`, 'utf16le');
    const root = makeRepo({
      [MANIFEST]: { name: 'garden' },
      'README.md': encoded(9),
      ...components({ skills: 2 }),
    });
    await cli(root, ['release-docs']);
    expect(readFileSync(join(root, 'README.md'))).toEqual(encoded(2));
  });

  test.each(['writeFileSync', 'renameSync'])('changes no file when %s fails halfway', async (call) => {
    const root = stale();
    const files = snapshot(root);
    const { code, stderr } = await cli(root, ['release-docs'], {
      nodeArgs: ['--import', new URL('failing-disk.js', import.meta.url).href],
      env: { FAILING_CALL: call },
    });
    expect(code).toBe(2);
    expect(stderr).toMatch(
      /^error: Could not write garden\/.claude-plugin\/plugin.json: .*No file was changed\.\n$/,
    );
    expect(snapshot(root)).toEqual(files);
  });

  test.each([
    [{ [`garden/${MANIFEST}`]: '{\n  "name": "garden",\n}' }, /plugin\.json:\d:\d: not valid JSON/],
    [
      { 'docs/a.md': 'Text.\n\n<!-- compound-kb:skills -->\n' },
      /docs\/a\.md:3: this marker is never closed\. Put <!-- \/compound-kb:skills -->/,
    ],
  ])('refuses bad input and writes nothing: %j', async (extra, message) => {
    const root = makeRepo({ ...texts(2, '1.0.0'), ...components({ skills: 3 }, 'garden/'), ...extra });
    const files = snapshot(root);
    const { code, stderr } = await cli(root, ['release-docs']);
    expect(code).toBe(2);
    expect(stderr).toMatch(message);
    expect(snapshot(root)).toEqual(files);
  });

  test('the scripts check and correct', () => {
    const root = stale();
    const run = (name) =>
      execFileSync(process.execPath, [join(CHECKOUT, 'scripts', name), '--root', root], {
        encoding: 'utf8',
        stdio: 'pipe',
      });
    expect(() => run('check-counts.ts')).toThrow(
      expect.objectContaining({ status: 1, stdout: expect.stringContaining('garden has 3') }),
    );
    expect(run('release-docs.ts')).toContain('Made 4 corrections');
    expect(() => run('check-counts.ts')).not.toThrow();
  });
});

describe('generated tables', () => {
  const block = (name, content = '') =>
    `<!-- compound-kb:${name} -->\n${content}<!-- /compound-kb:${name.split(' ')[0]} -->\n`;
  const shed = {
    [MARKETPLACE]: marketplace([
      { name: 'kettle', source: './kettle', description: 'Ships 9 skills.' },
      { name: 'pot', source: './pot' },
    ]),
    'kettle/skills/boil/SKILL.md': skill('boil', {
      description: 'Boils <water> | [x](y) for @all with `a|b`. Use it when thirsty.',
    }),
    'kettle/skills/later/SKILL.md': skill('later', { draft: true }),
    'pot/commands/tea/brew (hot).md': skill('brew'),
    'pot/.mcp.json': { leaf: { command: 'leaf', args: ['--token', 'quince'], env: { KEY: 'quince' } } },
  };
  const generated = (path, text) => corrected({ ...shed, [path]: text })[path];

  test("a plugin's file gets that plugin's components, as text, without drafts", () => {
    const rows =
      '| Skill | Description |\n| --- | --- |\n| [`boil`](../skills/boil/SKILL.md) | Boils \\<water\\> \\| \\[x\\](y) for `@all` with `a\\|b`. |\n';
    expect(generated('kettle/docs/all.md', `Above.\n\n${block('skills', 'Old.\n')}Below.`)).toBe(
      `Above.\n\n${block('skills', `\n${rows}\n`)}Below.`,
    );
  });

  test('a file elsewhere gets every plugin, or the one that it names, and no secret', () => {
    const text = generated(
      'README.md',
      ['commands', 'counts plugin=pot', 'mcp-servers', 'hooks', 'plugins']
        .map((name) => block(name))
        .join(''),
    );
    expect(text).toContain(
      '| `pot` | [`/pot:tea:brew (hot)`](pot/commands/tea/brew%20%28hot%29.md) | Does one thing. |',
    );
    expect(text).toContain('| --- | --- |\n| Commands | 1 |\n| MCP servers | 1 |\n\n');
    expect(text).toContain('| [`kettle`](kettle) |  | 2 | 0 | 0 | Ships 2 skills. |');
    expect(text).toContain('`leaf --token (hidden)`');
    expect(text).toContain('hooks -->\n\nNone.\n');
    expect(text).not.toContain('quince');
  });

  test('line ends are kept, and a second run or a formatter changes nothing', () => {
    const text = generated('README.md', block('skills').replaceAll('\n', '\r\n'));
    expect(text).not.toMatch(/[^\r]\n/);
    expect(generated('README.md', text)).toBeUndefined();
    expect(generated('README.md', text.replaceAll('| --- ', '| --------   '))).toBeUndefined();
  });

  test('a marker in code is an example', () => {
    expect(
      generated('README.md', '```\n<!-- compound-kb:skills -->\n```\n\n`<!-- compound-kb:skills -->`\n'),
    ).toBeUndefined();
  });

  test.each([
    ['<!-- /compound-kb:skills -->', 'README.md:1: this marker closes nothing'],
    [`<!-- compound-kb:agents -->\n${block('skills')}`, 'README.md:1: this marker is never closed'],
    [`> ${block('skills')}`, 'does not begin its line'],
    [block('skils'), 'there is no table "skils"'],
    [block('skills plugin=ketle'), 'no plugin here is named "ketle"'],
    [block('skills sort=name'), 'unknown option "sort=name"'],
  ])('%j is refused', (text, message) => expect(() => generated('README.md', text)).toThrow(message));
});
