import { describe, expect, test } from 'vitest';
import { validate } from '../../src/check/index.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { commitAll, git, learning, makeRepo, markdown, skill, writeFiles } from '../support/repo.ts';
import { check, validateJson } from './support.ts';

const only = ['link/component'];
const prose = (word) => Array.from({ length: 20 }, (_, line) => `Step ${line} of ${word}.\n`).join('');
const agent = (name, fields = {}) => markdown({ name, description: 'Helps.', ...fields }, prose('helping'));
const DIG = 'garden/skills/dig/SKILL.md';
const SHED = {
  '.claude-plugin/marketplace.json': {
    name: 'shed',
    owner: { name: 'Example' },
    plugins: [
      { name: 'garden', source: './garden' },
      { name: 'pond', source: './pond' },
      { name: 'far', source: { source: 'github', repo: 'example/far' } },
    ],
  },
  'garden/skills/water/SKILL.md': skill('water', {}, prose('watering')),
  'garden/agents/weeder.md': agent('weeder'),
  'garden/commands/beds/turn.md': 'Turn the beds.\n',
  'pond/skills/fish/SKILL.md': skill('fish'),
};
const saying = (body) => ({ [DIG]: skill('dig', {}, body) });

/** The text that each finding underlines. */
function flagged(files) {
  const all = { ...SHED, ...files };
  return check(all, { only }).map(({ file, line, column, endColumn }) =>
    all[file].split('\n')[line - 1].slice(column - 1, endColumn - 1),
  );
}
const hintsFor = (files) => check({ ...SHED, ...files }, { only }).map(({ hint }) => hint);

test.each([
  ['Run /garden:prune.', '/garden:prune'],
  ['```\n/garden:prune roses\n```', '/garden:prune'],
  ['Skill(skill="garden:prune")', 'garden:prune'],
  ['subagent_type: "garden:pruner"', 'garden:pruner'],
  ['Ask @agent-garden:pruner.', 'garden:pruner'],
  ['The `garden:pruner` agent does it.', 'garden:pruner'],
  ['Then invoke `garden:prune`.', 'garden:prune'],
  ['| Agent | Job |\n|---|---|\n| `garden:pruner` | Cuts |', 'garden:pruner'],
  ['It was renamed. Run /garden:legacy-import.', '/garden:legacy-import'],
])('%j is reported', (body, written) => {
  expect(flagged(saying(body))).toEqual([written]);
});

test.each([
  'Run /garden:water, /garden:beds:turn, `garden:weeder` and /pond:fish.',
  'Run /far:prune, /other:prune, /help, Skill(prune) and subagent_type: "Explore".',
  'Run /garden:<name>, /garden:skill-name, /garden:COMMAND, /garden:prune-*, /garden:foo or /garden:prune{a,b}.',
  'Set garden:open, or `garden:closed`.',
  'Use `garden:latest`, use `garden:3`, or `docker run -v /garden:data garden:web`.',
  'Run `npm run garden:build`. Use the `garden:ready` label.',
  'Type `/garden:prune` (MCP).',
  'Use `garden::prune`, or https://example.com/garden:prune.',
  '`/garden:prune` was renamed to\n`/garden:water`.',
  'Run `/garden:water` (formerly\n`/garden:prune`).',
  '| Old | New |\n|---|---|\n| `/garden:prune` | `/garden:water` |',
  '## Changelog\n\n### May\n\n- Added /garden:prune',
])('%j is not', (body) => {
  expect(flagged(saying(body))).toEqual([]);
});

test.each([
  ['CHANGELOG.md', 0],
  ['docs/MIGRATION.md', 0],
  ['docs/plans/a.md', 0],
  ['docs/brainstorms/a.md', 0],
  ['docs/2026-01-02-retro.md', 0],
  ['docs/solutions/_archived/a.md', 0],
  ['docs/solutions/a.md', 1],
  ['docs/usage.md', 1],
  ['README.md', 1],
])('%s has %i', (path, count) => {
  expect(flagged({ [path]: 'Run /garden:prune.\n' })).toHaveLength(count);
});

test("a learning's code block is a quotation", () => {
  expect(flagged({ 'docs/solutions/a.md': learning({}, '```\nUnknown: /garden:prune\n```\n') })).toEqual([]);
});

test.each([
  ['a workflow', { 'garden/workflows/cut.js': 'export const meta = { name: "prune" };' }],
  ["a skill's folder", { 'garden/skills/prune/SKILL.md': skill('cut-back') }],
  ['a draft', { 'garden/skills/prune/SKILL.md': skill('prune', { draft: true }) }],
  [
    'an excluded skill',
    { 'compound-kb.yaml': 'exclude: [garden/skills/cut]', 'garden/skills/cut/SKILL.md': skill('prune') },
  ],
  [
    'a command in the manifest',
    { 'garden/.claude-plugin/plugin.json': { name: 'garden', commands: { prune: { content: 'Cut.' } } } },
  ],
  ["a project's command", { '.claude/commands/garden/prune.md': 'Cut.\n' }],
  ["an MCP server's prompt", { 'garden/.mcp.json': { garden: { command: 'serve' } } }],
  ['an npm script', { 'package.json': { scripts: { 'garden:prune': 'true' } } }],
])('the name may be that of %s', (_, files) => {
  expect(flagged({ ...saying('Run /garden:prune.'), ...files })).toEqual([]);
});

test('a file of that name, where nothing loads it, shows that a component is meant', () => {
  const files = { ...saying('See `garden:pruner`.'), 'src/agents/pruner.md': agent('pruner') };
  expect(flagged(files)).toEqual(['garden:pruner']);
  expect(hintsFor(files)).toEqual([
    'No plugin loads src/agents/pruner.md. Make it a component, or refer to it by its path.',
  ]);
});

test.each([
  ['a draft', { 'src/agents/pruner.md': agent('pruner', { draft: true }) }],
  ['excluded', { 'src/agents/pruner.md': agent('pruner'), 'compound-kb.yaml': 'exclude: [src]' }],
])('such a file is not named if it is %s', (_, files) => {
  expect(hintsFor({ ...saying('Ask the `garden:pruner` agent.'), ...files })).toEqual([
    'Correct the name, or remove the reference.',
  ]);
});

describe('frontmatter', () => {
  const boss = (skills) => ({ 'garden/agents/boss.md': agent('boss', { skills }) });

  test("an agent's skills", () => {
    const skills = ['water', 'fish', 'pond:fish', 'far:any', 'simplify', 'watr', 'weeder', 'pond:swim'];
    expect(flagged(boss(skills))).toEqual(['watr', 'weeder', 'pond:swim']);
    expect(flagged(boss('water, wat'))).toEqual(['wat']);
    expect(hintsFor(boss(['watr']))).toEqual(['Did you mean "water"?']);
  });

  test("a bare name may be a dependency's", () => {
    const manifest = { 'garden/.claude-plugin/plugin.json': { name: 'garden', dependencies: ['far'] } };
    expect(flagged({ ...manifest, ...boss(['swim', 'garden:swim']) })).toEqual(['garden:swim']);
  });

  test.each([
    [{ context: 'fork', agent: 'weedr' }, ['weedr']],
    [{ context: 'fork', agent: 'garden:weedr' }, ['garden:weedr']],
    [{ context: 'fork', agent: 'weeder' }, []],
    [{ context: 'fork', agent: 'Explore' }, []],
    [{ agent: 'build' }, []],
  ])("a skill's %j", (fields, expected) => {
    expect(flagged({ [DIG]: skill('dig', fields) })).toEqual(expected);
  });
});

test('a hint offers a near spelling or the same name elsewhere, and never a draft', () => {
  const draft = { 'garden/skills/prune/SKILL.md': skill('prune', { draft: true }) };
  expect(hintsFor({ ...draft, ...saying('/garden:watr /garden:fish /garden:prun') })).toEqual([
    'Did you mean "/garden:water"?',
    'Did you mean "/pond:fish"?',
    'Correct the name, or remove the reference.',
  ]);
});

describe('with git', () => {
  const start = (body) => commitAll(makeRepo({ ...SHED, ...saying(body) }));
  const commit = (root) => commitAll(root, 'Change', '--date=2026-04-01T12:00:00');
  const hints = (root) =>
    validate(readKnowledgeBase(root), { only }).diagnostics.map(({ hint }) => hint.replace(/ \(\w{7}\)/, ''));
  const moveWater = (root, folder, name, fields) => {
    git(root, 'mv', 'garden/skills/water', folder);
    writeFiles(root, { [`${folder}/SKILL.md`]: skill(name, fields, prose('watering')) });
    return commit(root);
  };

  test('a renamed folder is followed, in each form', () => {
    const root = start(
      'Run /garden:water. See `garden:water`. Skill(water). /garden:water → /garden:irrigate',
    );
    expect(hints(moveWater(root, 'garden/skills/irrigate', 'irrigate'))).toEqual(
      ['/garden:irrigate', 'garden:irrigate', 'irrigate'].map(
        (name) => `It was renamed on 2026-04-01. Write "${name}".`,
      ),
    );
  });

  test('a move to another plugin is followed', () => {
    expect(hints(moveWater(start('Run /garden:water.'), 'pond/skills/fill', 'fill'))).toEqual([
      'It was renamed on 2026-04-01. Write "/pond:fill".',
    ]);
  });

  test('a successor that is a draft is not named', () => {
    const root = moveWater(start('Run /garden:water.'), 'garden/skills/waters', 'waters', { draft: true });
    expect(hints(root)).toEqual(['Correct the name, or remove the reference.']);
  });

  test('a changed name is followed, before and after its commit', () => {
    const root = start('Ask `garden:weeder`.');
    writeFiles(root, { 'garden/agents/weeder.md': agent('hoe') });
    expect(hints(root)).toEqual(['It was renamed in the work tree. Write "garden:hoe".']);
    commit(root);
    git(root, 'mv', 'garden/agents/weeder.md', 'garden/agents/hoe.md');
    expect(hints(commit(root))).toEqual(['It was renamed on 2026-04-01. Write "garden:hoe".']);
  });

  test('a removal is a warning that says when', async () => {
    const root = start('Ask `garden:weeder`.');
    git(root, 'rm', 'garden/agents/weeder.md');
    const { diagnostics } = await validateJson(commit(root));
    expect(diagnostics.filter(({ rule }) => rule === 'link/component')).toMatchObject([
      {
        file: DIG,
        severity: 'warning',
        message: 'The plugin "garden" has no skill, agent or command "weeder".',
        hint: expect.stringMatching(/^It was removed on 2026-04-01/),
      },
    ]);
  });
});
