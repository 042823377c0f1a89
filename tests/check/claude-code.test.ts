import { describe, expect, it } from 'vitest';
import { countComponents } from '../../src/read/plugin.ts';
import { markdown, skill } from '../support/repo.ts';
import { check, inMemory } from './support.ts';

const MANIFEST = '.claude-plugin/plugin.json';
const MARKET = '.claude-plugin/marketplace.json';
const plugin = (keys) => ({ [MANIFEST]: { name: 'lawn', ...keys } });
const market = (entry, keys) => ({
  [MARKET]: {
    name: 'shed',
    owner: { name: 'Example' },
    plugins: [{ name: 'lawn', source: './', ...entry }],
    ...keys,
  },
});
const agent = (fields) => markdown({ name: 'edge', description: 'Trims.', ...fields });
const stop = (handler) => ({ Stop: [{ hooks: [{ type: 'command', command: 'make', ...handler }] }] });
const option = { type: 'string', title: 'Plot', description: 'Where.' };
const errors = (files) => check(files).filter(({ severity }) => severity === 'error');
const countsOf = (files) => countComponents(inMemory(files).plugins[0]);

describe('what Claude Code refuses or loses', () => {
  it.each([
    [
      'a folder of agents',
      { ...plugin({ agents: './agents' }), 'agents/edge.md': agent() },
      'plugin/path',
      'is not a .md file',
    ],
    [
      'an option without a type',
      plugin({ userConfig: { plot: { ...option, type: undefined } } }),
      'plugin/manifest',
      '"userConfig.plot.type" is missing',
    ],
    [
      'an option without a title',
      plugin({ userConfig: { plot: { ...option, title: undefined } } }),
      'plugin/manifest',
      '"userConfig.plot.title" is missing',
    ],
    [
      'a SKILL.md in skills',
      { ...plugin({ skills: './skills/mow/SKILL.md' }), 'skills/mow/SKILL.md': skill('mow') },
      'plugin/path',
      'is a file',
    ],
    [
      'a path of hooks in an entry',
      { ...market({ hooks: './on.json' }), 'on.json': { hooks: stop() } },
      'plugin/entry',
      'as a path',
    ],
    [
      'a monitor without a command',
      { ...plugin(), 'monitors/monitors.json': [{ name: 'log', description: 'Log.' }] },
      'plugin/monitor',
      'command" is missing',
    ],
    ['hooks within hooks', plugin({ hooks: { hooks: stop() } }), 'plugin/hook', 'holds another "hooks"'],
    [
      'a flag in quotes',
      plugin({ hooks: stop({ async: 'true' }) }),
      'plugin/hook',
      'async" must be true or false',
    ],
    [
      'a homepage that is no URL',
      plugin({ homepage: 'example.com' }),
      'plugin/manifest',
      '"homepage" must be a URL',
    ],
    ['a reserved name', plugin({ name: 'claude-lawn' }), 'plugin/name', 'keeps the name'],
    [
      'a nested skill',
      { ...plugin(), 'skills/ops/deploy/SKILL.md': skill('deploy') },
      'skill/not-loaded',
      'only one folder down',
    ],
    [
      'a skill without a folder',
      { ...plugin(), 'skills/ship.md': skill('ship') },
      'skill/not-loaded',
      'a skill is a folder',
    ],
  ])('is one error: %s', (_, files, rule, what) => {
    expect(errors(files)).toMatchObject([{ rule, message: expect.stringContaining(what) }]);
  });
});

describe('what Claude Code installs', () => {
  it.each([
    ['the source "."', { ...market({ source: '.' }), ...plugin() }],
    ['an agent without a name', { ...plugin(), 'agents/edge.md': agent({ name: undefined }) }],
    [
      'an entry that is not strict and lists nothing',
      {
        ...market({ strict: false }),
        ...plugin({ skills: './skills' }),
        'skills/mow/SKILL.md': skill('mow'),
      },
    ],
    [
      'notes beside the skills',
      { ...plugin(), 'skills/README.md': skill('notes'), 'skills/style.md': 'Notes.\n' },
    ],
    [
      'a dependency from another marketplace',
      {
        ...market(),
        ...plugin({
          dependencies: ['oil@barn', { name: 'rag', marketplace: 'barn', version: '>=1.2 <2 || 3.x' }],
        }),
      },
    ],
  ])('is no error: %s', (_, files) => {
    expect(errors(files)).toEqual([]);
  });

  it('leaves the events and the nested skills of a plugin for another host to that host', () => {
    const files = {
      '.codex-plugin/plugin.json': { name: 'lawn' },
      'hooks/hooks.json': { hooks: { AfterLunch: [] } },
      'skills/ops/deploy/SKILL.md': skill('deploy'),
    };
    expect(check(files)).toMatchObject([{ rule: 'plugin/hook', severity: 'warning' }]);
    expect(countsOf(files).skills).toBe(1);
  });

  it("still fails a project's own agent without a name", () => {
    expect(errors({ '.claude/agents/edge.md': agent({ name: undefined }) })).toMatchObject([
      { rule: 'skill/required' },
    ]);
  });
});

describe('frontmatter that is not YAML', () => {
  const severities = (path, lines, options) =>
    check({ ...plugin(), [path]: `---\n${lines}\n---\nBody.\n` }, { only: ['yaml/*'], ...options }).map(
      ({ severity }) => severity,
    );
  const hint = 'argument-hint: [version] [reason]';

  it('is a warning where Claude Code reads it whole', () => {
    expect(severities('commands/ship.md', hint)).toEqual(['warning']);
    expect(severities('.claude/commands/ship.md', hint)).toEqual(['warning']);
    expect(severities('agents/edge.md', 'description: Use when: it grows')).toEqual(['warning']);
  });

  it('is an error where its repair ruins another line', () => {
    expect(severities('commands/ship.md', `${hint}\ndescription: |\n  Ships.`)).toEqual(['error']);
    expect(severities('commands/ship.md', `${hint}\nmodel: haiku # cheap`)).toEqual(['error']);
  });

  it('is an error for any other reader', () => {
    expect(severities('commands/ship.md', hint, { targets: ['codex'] })).toEqual(['error']);
    expect(severities('.agents/skills/ship/SKILL.md', hint)).toEqual(['error']);
    expect(severities('docs/plans/ship.md', 'title: Plan: ship')).toEqual(['error']);
  });
});

describe('keys and events', () => {
  it('knows those that the host does', () => {
    const files = {
      ...market({ relevance: { signals: { cli: ['mow'] } } }, { renames: { turf: 'lawn' } }),
      ...plugin({ hooks: { PreModelSwitch: stop().Stop, PostModelSwitch: stop().Stop } }),
    };
    expect(check(files)).toEqual([]);
  });

  it.each([
    [plugin({ flavour: 'mint' }), 'keep it'],
    [plugin({ keyword: [] }), '"keywords"'],
    [plugin({ hooks: { AfterLunch: [] } }), 'keep it'],
    [plugin({ hooks: { Stopp: [] } }), '"Stop"'],
    [plugin({ userConfig: { plot: { ...option, sensitiv: true } } }), '"sensitive"'],
  ])('names the version that does not know one, and never says to remove it (%#)', (files, advice) => {
    const found = check(files);
    expect(found).toMatchObject([
      { message: expect.stringMatching(/Claude Code \d+\.\d+\.\d+/), hint: expect.stringContaining(advice) },
    ]);
    expect(JSON.stringify(found)).not.toMatch(/ignored|remove/i);
  });
});

describe('counts', () => {
  it('takes commands as an object, in place of the folder', () => {
    const commands = { rake: { source: './do/rake.md' }, hoe: { content: 'Hoe.' } };
    const files = { ...plugin({ commands }), 'do/rake.md': 'Rake.\n', 'commands/a.md': 'A.\n' };
    expect(countsOf(files).commands).toBe(2);
    expect(inMemory(files).plugins[0].commands).toEqual(['do/rake.md']);
  });

  it('takes an agent in templates/, and none in a .markdown file', () => {
    const files = { ...plugin(), 'agents/templates/edge.md': agent(), 'agents/other.markdown': agent() };
    expect(inMemory(files).plugins[0].agents).toEqual(['agents/templates/edge.md']);
  });

  it('keeps the page of each file that the host does not load, and says so', () => {
    const files = {
      ...plugin(),
      'agents/other.markdown': agent(),
      'skills/ops/deploy/SKILL.md': skill('deploy'),
      'skills/ops/deploy/steps.md': 'Steps.\n',
    };
    const kb = inMemory(files);
    expect(countsOf(files)).toMatchObject({ agents: 0, skills: 0 });
    expect(kb.documents.map((document) => kb.urlOf(document))).toEqual([
      '/plugins/lawn/agents/other~markdown/',
      '/plugins/lawn/skills/ops/deploy/',
      '/plugins/lawn/skills/ops/deploy/steps/',
    ]);
    expect(check(files).map(({ file, rule }) => `${rule} ${file}`)).toEqual([
      'skill/not-loaded agents/other.markdown',
      'skill/not-loaded skills/ops/deploy/SKILL.md',
    ]);
  });

  it('counts a command without a file in what a description claims', () => {
    const commands = { rake: { source: './do/rake.md' }, hoe: { content: 'Hoe.' } };
    const claiming = (count) =>
      check({ ...plugin({ commands, description: `Includes ${count} commands.` }), 'do/rake.md': 'Rake.\n' });
    expect(claiming(2)).toEqual([]);
    expect(claiming(3)).toMatchObject([{ rule: 'count/manifest' }]);
  });

  it('finds language servers, output styles and monitors', () => {
    const [found] = inMemory({
      ...plugin(),
      '.lsp.json': { go: { command: 'gopls', extensionToLanguage: { '.go': 'go' } } },
      'output-styles/terse.md': 'Few words.\n',
      'monitors/monitors.json': [{ name: 'log', command: 'tail', description: 'Log.' }],
    }).plugins;
    expect(found).toMatchObject({
      lspServers: [{ name: 'go', keyPath: ['go'] }],
      outputStyles: ['output-styles/terse.md'],
      monitors: [{ name: 'log', keyPath: [0] }],
    });
  });
});

it.each([
  plugin({ homepage: 'hunter2' }),
  plugin({ hooks: 'https://hunter2@example.com/hooks.json' }),
  plugin({ hooks: stop({ type: 'http', url: 'hunter2' }) }),
  plugin({ hooks: stop({ args: 'hunter2' }) }),
  plugin({ mcpServers: { db: { type: 'http', url: 'hunter2' } } }),
  plugin({ mcpServers: { db: { command: 'db', env: { KEY: '${user_config.hunter2}' } } } }),
  plugin({ lspServers: { go: { command: 'gopls hunter2', extensionToLanguage: { '.go': 'go' } } } }),
  market({ source: 'https://hunter2@example.com/lawn.git' }),
  market({ source: { source: 'github', repo: 'https://hunter2@example.com/lawn' } }),
  market({ source: { source: 'archive', url: 'http://hunter2@example.com/lawn.zip' } }),
])('repeats no address, argument or variable (%#)', (files) => {
  expect(errors(files)).toHaveLength(1);
  expect(JSON.stringify(check(files))).not.toContain('hunter2');
});

describe('a file as Windows saves it', () => {
  const hooks = JSON.stringify({ hooks: stop() });

  it.each([
    ['with a byte order mark', `\uFEFF${hooks}`, 'plugin/json'],
    ['in UTF-16', Buffer.from(`\uFEFF${hooks}`, 'utf16le'), 'yaml/encoding'],
  ])("is an error %s for a plugin's hooks, and not for a project's settings", (_, content, rule) => {
    expect(check({ ...plugin(), 'hooks/hooks.json': content })).toMatchObject([
      { rule, severity: 'error', hint: 'Save it as UTF-8 without a BOM.' },
    ]);
    expect(errors({ '.claude/settings.json': content })).toEqual([]);
  });
});

describe('advice', () => {
  it.each([
    ['Café Crème', 'Write "cafe-creme".'],
    ['Серый сарай', 'Use only a to z, digits and hyphens.'],
  ])('on the name %s is one that the host takes', (name, hint) => {
    expect(check({ ...market({}, { name }), ...plugin() })).toMatchObject([{ rule: 'plugin/name', hint }]);
  });

  it.each([[[]], [{}]])('on the hooks file %j speaks of no events', (hooks) => {
    expect(check({ ...plugin(), 'hooks/hooks.json': hooks })).toMatchObject([
      { severity: 'error', hint: 'Write { "hooks": {} }, or delete the file.' },
    ]);
  });

  it("leaves the name of a project's agent that replaces a built-in one", () => {
    expect(check({ '.claude/agents/Explore.md': agent({ name: 'Explore' }) })).toEqual([]);
  });
});

describe('an entry that gives the address of its own repository', () => {
  const github = { source: 'github', repo: 'example/lawn' };
  const subfolder = { source: 'git-subdir', url: 'https://example.com/lawn.git', path: 'Lawn' };
  const found = (files) =>
    inMemory(files).plugins.map(({ root, remote, skills }) => [root, remote !== null, skills.length]);
  const atRoot = { ...plugin({ version: '2.0.0' }), 'skills/mow/SKILL.md': skill('mow') };

  it('is the plugin of that name at that path', () => {
    expect(found({ ...market({ source: github }), ...atRoot })).toEqual([['', false, 1]]);
    expect(found({ ...market({ source: subfolder }), 'Lawn/skills/mow/SKILL.md': skill('mow') })).toEqual([
      ['Lawn', false, 1],
    ]);
  });

  it('is remote where another plugin, or none, lies there', () => {
    expect(found({ ...market({ name: 'hedge', source: github }), ...atRoot })).toEqual([
      [null, true, 0],
      ['', false, 1],
    ]);
    expect(found({ ...market({ source: subfolder }), 'Lawn/notes.txt': '' })).toEqual([[null, true, 0]]);
  });

  it('must have its version, unless it names a tag or a commit', () => {
    const rules = (source) =>
      check({ ...market({ source, version: '1.0.0' }), ...atRoot }).map(({ rule }) => rule);
    expect(rules(github)).toEqual(['plugin/version-drift']);
    expect(rules({ ...github, ref: 'v1.0.0' })).toEqual([]);
  });
});
