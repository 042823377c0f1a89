import { expect, it } from 'vitest';
import { check } from './support.ts';

const AGENT = 'agents/dig.md';
const SKILL = 'skills/dig/SKILL.md';
const PLUGIN = { '.claude-plugin/plugin.json': { name: 'kit' }, 'bin/lint.sh': '' };

const component = (lines, body = 'Dig.') => `---\nname: dig\ndescription: Digs.\n${lines}\n---\n${body}\n`;
const found = (files) => check({ ...PLUGIN, ...files }).map(({ rule, line }) => `${rule} ${line}`);

it.each([
  [SKILL, 'agent: Explore', ['skill/ignored-field 4']],
  [SKILL, 'agent: Explore\ncontext: fork', []],
  ['.agents/skills/dig/SKILL.md', 'agent: build', []],
  [AGENT, 'disallowedTools: Write, Bash(git push *), Bash(rm *)', ['skill/tool 4']],
  [AGENT, 'disallowedTools: [Write, Bash]', []],
  [AGENT, 'tools: Bash(git log *)', []],
])('%s with %s', (path, lines, expected) => {
  expect(found({ [path]: component(lines) })).toEqual(expected);
});

it.each([
  ['disable-model-invocation: true', ['skill/ignored-field 4']],
  ['disable-model-invocation: false', []],
  ['user-invocable: false', []],
])('an agent preloads a skill with %s', (flag, expected) => {
  const boss = component('skills: [dig]').replace('name: dig', 'name: boss');
  expect(found({ [SKILL]: component(flag), 'agents/boss.md': boss })).toEqual(expected);
});

it.each([
  'Run `sh "$CLAUDE_PLUGIN_ROOT"/bin/lint.sh`.',
  'Run $CLAUDE_PLUGIN_ROOT/bin/lint.sh.',
  'BRANCH=!`git branch`',
  '- Branch:!`git branch`',
])('%s stays text', (body) => {
  expect(found({ [SKILL]: component('', body) })).toEqual(['skill/placeholder 6']);
});

it.each([
  'Run `sh "${CLAUDE_PLUGIN_ROOT}/bin/lint.sh"`.',
  'Your hook may run `$CLAUDE_PLUGIN_ROOT/bin/yours.sh`.',
  'Run `CLAUDE_PLUGIN_ROOT=$(pwd); sh $CLAUDE_PLUGIN_ROOT/bin/lint.sh`.',
  'Branch: !`git branch`',
  'Never write `` KEY=!`cmd` ``.',
])('%s passes', (body) => {
  expect(found({ [SKILL]: component('', body) })).toEqual([]);
});

it.each([
  [{ mcpServers: { db: { type: 'http', url: '' } } }, ['plugin/mcp warning']],
  [{ mcpServers: { db: { command: 'db' } }, channels: [{ server: 'gone' }] }, ['plugin/mcp warning']],
  [{ mcpServers: { db: { command: 'db' } }, channels: [{ server: 'db' }] }, []],
  [{ mcpServers: 'https://example.com/db.mcpb', channels: [{ server: 'db' }] }, []],
])('a manifest with %j', (keys, expected) => {
  const findings = check({ '.claude-plugin/plugin.json': { name: 'kit', ...keys } });
  expect(findings.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual(expected);
});
