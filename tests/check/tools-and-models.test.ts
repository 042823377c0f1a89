import { expect, it } from 'vitest';
import { check } from './support.ts';

const AGENT = '.claude/agents/dig.md';
const SKILL = '.claude/skills/dig/SKILL.md';

const found = (path, lines) => check({ [path]: `---\nname: dig\ndescription: Digs.\n${lines}\n---\nDig.\n` });
const meant = (path, lines) => found(path, lines).map(({ hint }) => /"(.*)"/.exec(hint)?.[1] ?? hint);

it.each([
  [AGENT, 'tools: Raed', ['Read']],
  [AGENT, 'tools: read, web_fetch', ['Read', 'WebFetch']],
  [AGENT, 'disallowedTools: [Grep, Writ]', ['Write']],
  [AGENT, 'tools: mcp_db__query', ['mcp__db__query']],
  [SKILL, 'allowed-tools: Read Bsah(git add *) Grep', ['Bash']],
  [SKILL, 'disallowed-tools: AskUserQuestions', ['AskUserQuestion']],
  [SKILL, 'allowed-tools: Bash(grep (read) edit), Read', []],
  [AGENT, 'tools: Teleport, LS, MultiEdit, Task, mcp__db, mcp__db__*, git', []],
  [AGENT, 'tools: Read, read', []],
  ['.agents/skills/dig/SKILL.md', 'allowed-tools: read', []],
])('%s with %s', (path, lines, expected) => {
  expect(meant(path, lines)).toEqual(expected);
});

it('points at the item of a list, and leaves out what stands in brackets', () => {
  expect(found(SKILL, 'allowed-tools:\n  - Read\n  - bash(curl hush)')).toMatchObject([
    {
      rule: 'skill/tool',
      line: 6,
      message: '"bash" is not a tool, so "allowed-tools" grants nothing by it.',
    },
  ]);
});

it.each([
  ['sonet', 'sonnet'],
  ['inhert', 'inherit'],
  ['opsu[1m]', 'opus[1m]'],
  ['sonnet-4.5', 'sonnet'],
  ['claude-opus', 'opus'],
  ['claude-sonet-4-5', 'claude-sonnet-4-5'],
  ['cluade-3-5-haiku-latest', 'claude-3-5-haiku-latest'],
])('model: %s is a slip for %s', (model, expected) => {
  for (const path of [AGENT, SKILL]) expect(meant(path, `model: ${model}`)).toEqual([expected]);
});

it.each([
  'Sonnet',
  'opus[1m]',
  'best',
  'claude-opus-5',
  'claude-ballad-7',
  'us.anthropic.claude-sonnet-4-5-v1:0',
  'qwen-plus',
  'house-table-2',
])('model: %s passes', (model) => {
  expect(found(AGENT, `model: ${model}`)).toEqual([]);
});
