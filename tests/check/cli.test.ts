import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKOUT, cli } from '../support/cli.ts';
import { commitAll, learning, makeRepo, readText, snapshot, writeFiles } from '../support/repo.ts';
import { validateJson } from './support.ts';

const A = 'docs/solutions/a.md';
const PLAN = 'docs/plans/b.md';
const faulty = {
  [A]: learning({ severity: 'P1' }, '[a](gone.md)\n'),
  [PLAN]: '---\ntitle: fix: Retry\n---\n',
};

describe('output', () => {
  it('shows a code frame, a hint and the next command', async () => {
    const root = makeRepo({ [PLAN]: faulty[PLAN] });
    expect(await cli(root, ['validate'])).toEqual({
      code: 1,
      stderr: '',
      stdout: `${PLAN}:2:8  error  The value of "title" holds ": ", which YAML takes for the start of another map.  yaml/unquoted-colon
    2 | title: fix: Retry
      |        ^^^^^^^^^^
  hint: Quote it: "fix: Retry"

Checked 1 file: 1 error.
To repair 1 finding safely (add --dry-run to see how):
  compound-kb validate --root ${root} --fix
`,
    });
  });

  it('ends many findings with a count by rule and the way to a baseline', async () => {
    const files = Array.from({ length: 60 }, (_, index) => [`docs/solutions/${index}.md`, 'Text.\n']);
    const { stdout } = await cli(makeRepo(Object.fromEntries(files)), ['validate']);
    expect(stdout).toMatch(
      /\nschema\/missing-frontmatter +60\n[^]*--write-baseline compound-kb-baseline.json\n$/,
    );
  });

  it('prints no control character and no MCP secret', async () => {
    const root = makeRepo({
      [PLAN]: '---\ntitle: a: \u001b[2J\n---\n',
      '.mcp.json': '{"mcpServers": {"db": {"env": {"KEY": "hunter2"}}}}',
    });
    const { stdout } = await cli(root, ['validate']);
    expect(stdout).toContain('2 errors');
    expect(['\u001b', 'hunter2'].filter((text) => stdout.includes(text))).toEqual([]);
  });

  it('escapes annotations and the job summary, with paths from the workspace', async () => {
    const workspace = makeRepo({ 'kb/docs/solutions/a,b.md': learning({ severity: '5%\n::stop::|<b>' }) });
    const env = { GITHUB_WORKSPACE: workspace, GITHUB_STEP_SUMMARY: join(workspace, 'summary.md') };
    const { code, stdout } = await cli(join(workspace, 'kb'), ['validate', '--format', 'github'], { env });
    expect(code).toBe(1);
    expect(stdout.split('\n')).toEqual([
      '::error file=kb/docs/solutions/a%2Cb.md,line=7,col=11,endLine=9,title=schema/enum::"severity" cannot be "5%25\\n::stop::|<b>".%0AUse one of critical, high, medium, low.',
      'Checked 1 file: 1 error.',
      '',
    ]);
    expect(readText(workspace, 'summary.md')).toMatch(/`schema\/enum` \| 1 \|[^]*&#124;&#60;b&#62;/);
  });

  it('writes SARIF whose results point to described rules', async () => {
    const root = makeRepo({ 'docs/plans/a b.md': faulty[PLAN] });
    const { version, runs } = JSON.parse((await cli(root, ['validate', '--format', 'sarif'])).stdout);
    const [{ tool, results }] = runs;
    expect(version).toBe('2.1.0');
    expect(results).toMatchObject([
      {
        level: 'error',
        ruleId: tool.driver.rules[results[0].ruleIndex].id,
        locations: [
          {
            physicalLocation: {
              artifactLocation: { uri: 'docs/plans/a%20b.md' },
              region: { startLine: 2, startColumn: 8, endLine: 2, endColumn: 18 },
            },
          },
        ],
      },
    ]);
    for (const { shortDescription, fullDescription, help } of tool.driver.rules)
      for (const { text } of [shortDescription, fullDescription, help]) expect(text).toMatch(/^.{10,1024}$/);
  });
});

describe('choosing what is checked', () => {
  it('fails on a warning only with --strict', async () => {
    const root = makeRepo({ [A]: learning({}, '[a](gone.md)\n') });
    expect(await validateJson(root)).toMatchObject({
      code: 0,
      summary: { files: 1, errors: 0, warnings: 1 },
    });
    expect((await validateJson(root, '--strict')).code).toBe(1);
  });

  it('takes files and folders, from the root or the working folder, and passes over other files', async () => {
    const root = makeRepo({ ...faulty, 'src/a.ts': '' });
    expect((await validateJson(root, 'docs/plans', 'src/a.ts')).diagnostics).toMatchObject([{ file: PLAN }]);
    const { stdout } = await cli(root, ['validate', 'a.md'], { cwd: join(root, 'docs/solutions') });
    expect(stdout).toContain('Checked 1 file: 1 error and 1 warning.');
  });

  it.each([
    [['docs/plans/c.md'], 'Did you mean docs/plans/b.md?'],
    [['--target', 'codex,emacs'], 'Choose from codex'],
    [['--only', 'yaml/quote'], 'Did you mean "yaml/quotes"?'],
    [['--baseline', 'none.json'], 'does not exist'],
    [[A, '--write-baseline', 'b.json'], 'whole repository'],
  ])('refuses %j in one line', async (args, advice) => {
    const { code, stdout, stderr } = await cli(makeRepo(faulty), ['validate', ...args]);
    expect({ code, stdout, lines: stderr.trim().split('\n') }).toEqual({
      code: 2,
      stdout: '',
      lines: [expect.stringContaining(advice)],
    });
  });

  it('has a script that checks frontmatter and not links', () => {
    const args = [join(CHECKOUT, 'scripts/check-frontmatter.ts'), '--root', makeRepo(faulty), '--json'];
    const { status, stdout } = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect([status, ...JSON.parse(stdout).diagnostics.map(({ rule }) => rule)]).toEqual([
      1,
      'yaml/unquoted-colon',
      'schema/enum',
    ]);
  });
});

describe('a baseline', () => {
  it('hides known findings wherever their lines move, and shows only a new one', async () => {
    const root = makeRepo({ ...faulty, 'compound-kb.yaml': 'baseline: known.json\n' });
    expect((await cli(root, ['validate', '--write-baseline', join(root, 'known.json')])).code).toBe(0);
    writeFiles(root, { [A]: faulty[A].replace('---\n', '---\nowner: me\n').replace('[a]', '\n\n[a]') });
    expect(await validateJson(root, '--strict')).toMatchObject({
      code: 0,
      summary: { baseline: { hidden: 3, resolved: 0 } },
    });

    writeFiles(root, {
      [A]: `${faulty[A]}\n[again](gone.md)\n`,
      [PLAN]: '# Mended\n',
      'docs/plans/c.md': faulty[PLAN],
    });
    expect(await validateJson(root)).toMatchObject({
      code: 1,
      diagnostics: [{ file: 'docs/plans/c.md' }, { file: A, line: 15 }],
      summary: { baseline: { hidden: 2, resolved: 1 } },
    });
    expect((await validateJson(root, '--no-baseline')).diagnostics).toHaveLength(4);
  });

  it('overwrites no other file, and refuses a version from the future', async () => {
    const root = makeRepo({ ...faulty, 'next.json': { version: 2, files: {} } });
    expect((await cli(root, ['validate', '--write-baseline', join(root, A)])).code).toBe(2);
    expect(readText(root, A)).toBe(faulty[A]);
    expect((await cli(root, ['validate', '--baseline', join(root, 'next.json')])).stderr).toContain(
      'has version 2',
    );
  });
});

it('prints with --dry-run a patch that gives what --fix writes', async () => {
  const [patched, mended] = [commitAll(makeRepo(faulty)), makeRepo(faulty)];
  const before = snapshot(patched);
  const { stdout } = await cli(patched, ['validate', '--fix', '--dry-run']);
  expect(snapshot(patched)).toEqual(before);
  expect(spawnSync('git', ['apply'], { cwd: patched, input: stdout }).status).toBe(0);

  expect(await validateJson(mended, '--fix')).toMatchObject({
    stderr: 'Fixed 1 file.\n',
    summary: { errors: 1 },
  });
  expect(snapshot(mended)).toEqual(snapshot(patched));
  expect(readText(mended, PLAN)).toBe('---\ntitle: "fix: Retry"\n---\n');
});
