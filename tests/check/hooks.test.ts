import { chmodSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { commitAll, git, makeRepo } from '../support/repo.ts';
import { check, validateJson } from './support.ts';

const ROOT = '${CLAUDE_PLUGIN_ROOT}';
const MANIFEST = { '.claude-plugin/plugin.json': { name: 'kit' } };
const SCRIPTS = { 'bin/lint.sh': '#!/bin/sh\n', 'hooks/near.py': '' };
const HTTP = { type: 'http', url: 'https://example.com' };

const events = (handler, event = 'PreToolUse', matcher = undefined) => ({
  [event]: [{ matcher, hooks: [{ type: 'command', command: 'make', ...handler }] }],
});
const component = (fields) =>
  `---\n${stringify({ name: 'dig', description: 'Digs.', ...fields })}---\nDig.\n`;
const inPlugin = (hooks) => ({ ...MANIFEST, ...SCRIPTS, 'hooks/hooks.json': { hooks } });
const inSkill = (hooks) => ({ ...MANIFEST, ...SCRIPTS, 'skills/dig/SKILL.md': component({ hooks }) });
const inProject = (hooks) => ({ ...SCRIPTS, '.claude/settings.json': JSON.stringify({ hooks }) });

const rules = (files) => check(files).map(({ rule }) => rule.replace('plugin/', ''));
const hints = (files) => check(files).map(({ hint }) => hint);

describe.each([
  ['hooks.json', inPlugin],
  ["a skill's frontmatter", inSkill],
])('a hook in %s', (_, place) => {
  it.each([
    [`"${ROOT}/bin/lint.sh"`, ['script-mode']],
    [`"${ROOT}"/bin/lint.sh --fix`, ['script-mode']],
    [`cat | A=1 timeout 5 "$CLAUDE_PLUGIN_ROOT/bin/lint.sh"`, ['script-mode']],
    [`if true; then exec "${ROOT}/bin/lint.sh"; fi`, ['script-mode']],
    [`sh "${ROOT}/bin/lint.sh"`, []],
    [`. "${ROOT}/bin/lint.sh"`, []],
    [`chmod +x "${ROOT}/bin/lint.sh" && "${ROOT}/bin/lint.sh"`, []],
    ['"${CLAUDE_PROJECT_DIR}/bin/lint.sh"', []],
    [`sh "${ROOT}/bin/gone.sh"`, ['missing-script']],
    ['sh "$CLAUDE_PLUGIN_ROOT/bin/gone.sh"', ['missing-script']],
    ['sh bin/lint.sh', ['relative-script']],
    ['uv run --quiet ./hooks/near.py', ['relative-script']],
    ['./bin/lint.sh', ['relative-script', 'script-mode']],
    [`cd "${ROOT}" && sh bin/lint.sh`, []],
    [`uv run --directory "${ROOT}" hooks/near.py`, []],
    ['./gradlew check', []],
    ['cat bin/lint.sh', []],
    [`sh ${ROOT}/bin/lint.sh`, ['unquoted-path']],
    ['make -C $CLAUDE_PROJECT_DIR', ['unquoted-path']],
    ['make >> ${CLAUDE_PLUGIN_DATA}/log', ['unquoted-path']],
    [`make "$(cat ${ROOT}/flags)"`, ['unquoted-path']],
    [`bash -c "sh ${ROOT}/bin/lint.sh"`, ['unquoted-path']],
    [`bash -c 'sh "${ROOT}/bin/lint.sh"'`, []],
    [`make "$(cat "${ROOT}/flags")" # ${ROOT}`, []],
    ['HERE=$CLAUDE_PLUGIN_ROOT; [[ -d $CLAUDE_PLUGIN_ROOT ]] && echo $CLAUDE_PLUGIN_ROOT', []],
    ['make $CLAUDE_PLUGIN_ROOTS', []],
    ['notify "${user_config.channel}"', ['cannot-run']],
    ['sh "${CLAUDE_SKILL_DIR}/check.sh"', ['cannot-run']],
  ])('runs %s', (command, expected) => {
    expect(rules(place(events({ command })))).toEqual(expected);
  });

  it.each([
    [{ command: 'sh', args: [`${ROOT}/bin/lint.sh`, '${user_config.channel}'] }, []],
    [{ command: `${ROOT}/bin/lint.sh`, args: [] }, ['script-mode']],
    [{ command: 'sh', args: ['bin/lint.sh'] }, ['relative-script']],
    [{ command: 'sh', args: ['-c', `sh ${ROOT}/bin/lint.sh`] }, ['unquoted-path']],
    [{ command: 'make lint', args: ['-s'] }, ['cannot-run']],
    [{ command: `& ${ROOT}/bin/lint.sh`, shell: 'powershell' }, []],
    [{ command: 'ls "$CLAUDE_PROJECT_DIR"', shell: 'powershell' }, ['cannot-run']],
    [{ command: 'ls "$env:CLAUDE_PROJECT_DIR"', shell: 'powershell' }, []],
    [{ command: '$CLAUDE_PROJECT_DIR = pwd; ls $CLAUDE_PROJECT_DIR', shell: 'powershell' }, []],
    [{ type: 'prompt', prompt: '' }, ['cannot-run']],
    [{ type: 'mcp_tool', server: 'db', tool: '' }, ['cannot-run']],
    [{ async: true }, []],
    [{ type: 'prompt', prompt: 'Safe?', async: true }, ['hook-option']],
    [{ ...HTTP, headers: { A: 'Bearer $TEAM' } }, ['hook-option']],
    [{ ...HTTP, headers: { A: '$TEAM-${DESK}' }, allowedEnvVars: ['TEAM'] }, ['hook-option']],
    [{ ...HTTP, headers: { A: '$TEAM-${DESK}', B: '$5' }, allowedEnvVars: ['TEAM', 'DESK'] }, []],
    [{ if: 'Bash(git *)' }, []],
    [{ if: 'bash(git *)' }, ['cannot-run']],
    [{ type: 'prompt', prompt: 'Safe?', model: 'hiaku' }, ['cannot-run']],
  ])('has %j', (handler, expected) => {
    expect(rules(place(events(handler)))).toEqual(expected);
  });

  it.each([
    ['SessionStart', { type: 'prompt', prompt: 'Ready?' }, ['cannot-run']],
    ['PreCompact', { type: 'agent', prompt: 'Ready?' }, ['cannot-run']],
    ['Setup', { type: 'http', url: 'https://example.com' }, ['cannot-run']],
    ['SessionEnd', { type: 'http', url: 'https://example.com' }, []],
    ['Stop', { type: 'prompt', prompt: 'Done?' }, []],
    ['Stop', { if: 'Bash(git *)' }, ['cannot-run']],
  ])('is on %s with %j', (event, handler, expected) => {
    expect(rules(place(events(handler, event)))).toEqual(expected);
  });

  it.each([
    ['PreToolUse', 'write|edit', ['"Edit"', '"Write"']],
    ['PreToolUse', 'Read, Wirte', ['"Write"']],
    ['PreToolUse', '^(Bash|Eidt)$', ['"Edit"']],
    ['PreToolUse', 'Edit Write', ['"Edit|Write"']],
    ['PreToolUse', 'mcp__brave-search', ['"mcp__brave-search__.*"']],
    ['PreToolUse', 'Bash(git commit*)|Edit', ['"if"']],
    ['PreToolUse', 'Edit|(Write', ['.* for any text']],
    ['PreToolUse', '*.ts', ['.* for any text']],
    ['SessionStart', 'start|Resume', ['"resume"', '"startup"']],
    ['SessionStart', 'Bash', ['startup, resume']],
    ['UserPromptSubmit', 'deploy', ['Remove the matcher']],
  ])('on %s cannot match %s', (event, matcher, expected) => {
    const found = hints(place(events({}, event, matcher))).sort();
    expect(found).toEqual(expected.map((text) => expect.stringContaining(text)));
  });

  it.each([
    ...[
      '',
      '*',
      'Edit|Write|MultiEdit',
      'Bash|bash|shell',
      'Teleport',
      'Task(Create|Update)',
      'Bash(Output)?',
    ]
      .concat(['mcp__db__query', 'mcp__db__.*', 'mcp__.*__(read|write)', '^Notebook', '(.*)*(.*)*(.*)*x'])
      .map((matcher) => ['PreToolUse', matcher]),
    ['SessionStart', 'startup|clear|teleport'],
    ['Stop', '*'],
    ['SubagentStop', 'read'],
    ['FileChanged', '.envrc|.env'],
  ])('on %s may match %j', (event, matcher) => {
    expect(rules(place(events({}, event, matcher)))).toEqual([]);
  });

  it('repeats no argument, address or header', () => {
    const hooks = {
      ...events({ command: `./bin/lint.sh hush ${ROOT}`, if: 'bash(hush)' }, 'PreToolUse', 'Bash(hush)'),
      ...events({ command: 'make hush', args: ['hush'] }, 'PostToolUse', '(hush'),
      ...events({ type: 'http', url: 'hush', headers: { Key: ['hush'] } }, 'SessionStart'),
    };
    const found = check(place(hooks));
    expect(found.length).toBeGreaterThan(8);
    expect(JSON.stringify(found)).not.toContain('hush');
  });
});

it("matches the tools of a plugin's own server by their scoped name", () => {
  const withServer = (matcher) => ({
    ...inPlugin(events({}, 'PreToolUse', matcher)),
    '.mcp.json': { mcpServers: { db: { command: 'db' } } },
  });
  expect(hints(withServer('mcp__db__.*'))).toEqual(['Did you mean "mcp__plugin_kit_db__.*"?']);
  expect(hints(withServer('mcp__plugin_kit_db__.*|mcp__db__.*'))).toEqual([]);
});

it("takes `once` only in a skill's frontmatter", () => {
  const hooks = events({ once: true });
  expect(rules(inSkill(hooks))).toEqual([]);
  for (const files of [inPlugin(hooks), inProject(hooks), { '.claude/agents/dig.md': component({ hooks }) }])
    expect(rules(files)).toEqual(['hook-option']);
});

it('says where a relative path should start', () => {
  const relative = events({ command: 'python3 near.py' });
  expect(hints(inPlugin(relative))).toEqual([`Start the path with "${ROOT}/hooks/".`]);
  expect(
    hints({
      '.claude/skills/dig/SKILL.md': component({ hooks: relative }),
      '.claude/skills/dig/near.py': '',
    }),
  ).toEqual(['Start the path with "${CLAUDE_PROJECT_DIR}/.claude/skills/dig/".']);
});

it.each([
  ['"$CLAUDE_PROJECT_DIR"/bin/lint.sh', ['script-mode']],
  ['sh bin/lint.sh', ['relative-script']],
  ['sh "$CLAUDE_PROJECT_DIR/bin/gone.sh"', ['missing-script']],
  ['[ -f "$CLAUDE_PROJECT_DIR/own.sh" ] && sh "$CLAUDE_PROJECT_DIR/own.sh"', []],
  [`sh "${ROOT}/bin/lint.sh"`, ['cannot-run']],
])("a project's hook runs %s", (command, expected) => {
  expect(rules(inProject(events({ command })))).toEqual(expected);
});

it('judges the commands of monitors and servers', () => {
  const plugin = (path, value) => rules({ ...MANIFEST, ...SCRIPTS, [path]: value });
  const server = (db) => plugin('.mcp.json', { mcpServers: { db } });
  const monitor = { name: 'log', description: 'The log.', command: `${ROOT}/bin/lint.sh` };
  expect(plugin('monitors/monitors.json', [monitor])).toEqual(['script-mode', 'unquoted-path']);
  expect(server({ command: `${ROOT}/bin/lint.sh` })).toEqual(['script-mode']);
  expect(server({ command: 'python3', args: ['hooks/near.py'] })).toEqual(['relative-script']);
  expect(server({ command: 'python3', args: ['hooks/near.py'], cwd: '.' })).toEqual([]);
  expect(
    rules({ ...SCRIPTS, '.mcp.json': { mcpServers: { db: { command: 'sh', args: ['bin/lint.sh'] } } } }),
  ).toEqual([]);
});

describe('the shape of hooks in frontmatter', () => {
  it.each([
    [{ stop: [] }, 'stop', 5],
    [{ hooks: events({}) }, 'hooks', 5],
    [{ Stop: [{ type: 'command', command: 'make' }] }, 'hooks.Stop[0].hooks', 6],
    [events({ timeout: '5' }, 'Stop'), 'hooks.Stop[0].hooks[0].timeout', 9],
  ])('%j is faulty', (hooks, name, line) => {
    for (const path of ['.claude/skills/dig/SKILL.md', '.claude/agents/dig.md', '.claude/commands/dig.md']) {
      expect(check({ [path]: component({ hooks }) })).toMatchObject([
        { rule: 'skill/hook', severity: 'warning', line, message: expect.stringContaining(`"${name}"`) },
      ]);
    }
  });

  it("is not judged in another host's folder", () => {
    expect(rules({ '.agents/skills/dig/SKILL.md': component({ hooks: { BeforeTool: [] } }) })).toEqual([]);
  });
});

it("takes a tracked script's mode from git, and an untracked one's from the disk", async () => {
  const names = ['bit-in-git', 'bit-on-disk', 'link', 'new-with-bit', 'new-without'];
  const hooks = events({ command: names.map((name) => `"${ROOT}/${name}"`).join('; ') });
  const root = makeRepo({
    '.claude-plugin/plugin.json': JSON.stringify({ name: 'kit', hooks }),
    ...Object.fromEntries(names.filter((name) => name !== 'link').map((name) => [name, '#!/bin/sh\n'])),
  });
  symlinkSync('bit-in-git', join(root, 'link'));
  commitAll(root);
  git(root, 'rm', '--cached', 'new-with-bit', 'new-without');
  git(root, 'update-index', '--chmod=+x', 'bit-in-git');
  for (const name of ['bit-on-disk', 'new-with-bit']) chmodSync(join(root, name), 0o755);
  const { code, diagnostics } = await validateJson(root);
  expect(code).toBe(0);
  expect(diagnostics.map(({ message }) => message)).toEqual([
    '"bit-on-disk" is run directly, and has no execute bit in git.',
    '"new-without" is run directly, and has no execute bit on disk.',
  ]);
});

it('only warns, whatever a command or a matcher holds', () => {
  const pieces = [...'"\'`$(){}[]|&;<>\\*^ \n', ROOT, '/bin/lint.sh', 'sh -c ', 'if ', '<<', 'Bash', 'mcp__'];
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => `x${parts.join('')}`);
  const onlyWarns = (pairs) => {
    const groups = pairs.flatMap(
      ([command, matcher]) => events({ command }, 'PreToolUse', matcher).PreToolUse,
    );
    return check(inPlugin({ PreToolUse: groups })).every(({ severity }) => severity === 'warning');
  };
  // A check costs far more than a hook, so each takes thirty.
  const hooks = fc.array(fc.tuple(text, text), { minLength: 30, maxLength: 30 });
  fc.assert(fc.property(hooks, onlyWarns), { seed: 1, numRuns: 10 });
  expect(onlyWarns([['$('.repeat(2_000), '('.repeat(20_000)]])).toBe(true);
});
