import { json } from '../../../src/check/examples.ts';
import type { Example } from '../../../src/check/rule.ts';
import { HOOK_EVENTS } from '../../../src/schema/hooks.ts';
import type { Case } from '../host.ts';
import {
  component,
  ENTRY,
  entryWith,
  EVENTS,
  EXTRAS,
  HANDLER,
  LANGUAGE_SERVER,
  MANIFEST,
  manifestWith,
  MARKETPLACE,
  marketplaceFile,
  MONITOR,
  OPTION,
  SERVER,
  SOUND,
  WITHOUT_MANIFEST,
} from './files.ts';

/** The cases that are about where files lie and how they combine, rather than about one key. */

const layout = (id: string, files: Example, meant?: number): Case => ({
  id,
  files: { ...SOUND, ...files },
  meant,
});
const components = (...paths: string[]): Example =>
  Object.fromEntries(paths.flatMap((path) => Object.entries(component(`kit/${path}`))));
const placed = (meant: number, ...paths: string[]): Case =>
  layout(`files ${paths.join(' ')}`, components(...paths), meant);
const holding = (path: string, value: unknown, meant?: number): Case =>
  layout(
    `${path} holds ${JSON.stringify(value)}`,
    typeof value === 'string' ? { [`kit/${path}`]: value } : json(`kit/${path}`, value),
    meant,
  );

const DEFAULTS = {
  ...components('skills/dig/SKILL.md', 'agents/digger.md', 'commands/sow.md'),
  ...json('kit/hooks/hooks.json', { hooks: { SessionEnd: EVENTS.Stop } }),
  ...components('output-styles/long.md'),
  ...json('kit/monitors/monitors.json', [{ ...MONITOR, name: 'queue' }]),
  ...json('kit/.mcp.json', { mcpServers: { web: SERVER } }),
  ...json('kit/.lsp.json', { c: { command: 'clangd', extensionToLanguage: { '.c': 'c' } } }),
};
const LISTS = {
  skills: ['./more/skills'],
  commands: ['./more/commands'],
  agents: ['./more/agents/edger.md'],
  outputStyles: ['./more/styles'],
  hooks: EVENTS,
  mcpServers: { db: SERVER },
  lspServers: { go: LANGUAGE_SERVER },
  experimental: { monitors: [MONITOR], themes: './more/themes' },
};

const combinations = Object.entries(LISTS).flatMap(([key, value]): Case[] => {
  const [files, listed] = [{ ...DEFAULTS, ...EXTRAS }, { [key]: value }];
  // `details` sees six of the defaults, and of what is added to them only these.
  const meant = /hooks|Servers/.test(key) ? 7 : 6;
  return [
    layout(`${key} in the manifest, beside the defaults`, { ...files, ...manifestWith(listed) }),
    layout(`${key} in the entry, beside a manifest`, { ...files, ...entryWith(listed) }, meant),
    { id: `${key} in the entry, beside the defaults`, files: { ...files, ...entryWith(listed) }, meant },
    layout(`${key} in the manifest, not strict`, {
      ...files,
      ...manifestWith(listed),
      ...entryWith({ strict: false }),
    }),
    layout(
      `${key} in the entry, not strict`,
      { ...files, ...entryWith({ strict: false, ...listed }) },
      meant,
    ),
  ];
});

const atRoot = (id: string, keys: object, files: Example = {}): Case => ({
  id: `at the root, ${id}`,
  files: {
    ...entryWith({ source: './', ...keys }),
    ...component('skills/dig/SKILL.md'),
    ...component('skills/mow/SKILL.md'),
    ...files,
  },
});

export const LAYOUT_CASES: readonly Case[] = [
  ...combinations,
  placed(1, 'skills/dig/SKILL.md'),
  placed(1, 'skills/ops/deploy/SKILL.md'),
  placed(1, 'skills/ship.md'),
  placed(1, 'skills/dig/skill.md'),
  placed(1, 'skills/SKILL.md'),
  placed(2, 'skills/SKILL.md', 'skills/dig/SKILL.md'),
  placed(1, 'skills/dig/SKILL.md', 'skills/dig/assets/SKILL.md'),
  placed(1, 'skills/dig/SKILL.md', 'skills/templates/blank/SKILL.md'),
  placed(3, 'skills/.dig/SKILL.md', 'skills/_mow/SKILL.md', 'skills/templates/SKILL.md'),
  placed(1, 'SKILL.md'),
  placed(1, 'SKILL.md', 'skills/dig/SKILL.md'),
  placed(2, 'SKILL.md', 'commands/sow.md'),
  placed(0, 'SKILL.md', 'skills/README.md'),
  placed(1, '.claude-plugin/skills/dig/SKILL.md'),
  placed(2, 'commands/a/sow.md', 'commands/templates/reap.md'),
  placed(2, 'commands/a/sow.md', 'commands/b/sow.md'),
  placed(1, 'commands/sow/SKILL.md', 'commands/sow/notes.md'),
  placed(0, 'commands/sow.md', 'skills/sow/SKILL.md'),
  placed(0, 'commands/README.md', 'commands/.sow.md'),
  placed(1, 'commands/other.markdown'),
  placed(1, 'commands/sow.MD'),
  placed(2, 'agents/a/b/digger.md', 'agents/templates/blank.md'),
  placed(2, 'agents/a/digger.md', 'agents/b/digger.md'),
  placed(1, 'agents/other.markdown'),
  placed(1, 'agents/digger.MD'),
  placed(2, 'commands/SKILL.md', 'commands/sow.md'),
  placed(1, 'commands/sow/SKILL.md', 'commands/sow/more/notes.md'),
  placed(2, 'output-styles/terse.md', 'output-styles/a/long.md'),
  placed(2, 'output-styles/a/terse.md', 'output-styles/b/terse.md'),
  holding('output-styles/terse.md', 'Few words.\n', 1),
  holding('agents/README.md', 'Notes.\n'),
  holding('skills/dig/SKILL.md', 'Dig.\n', 1),
  holding('commands/sow.md', 'Sow.\n', 1),
  layout(
    'two agents of one name',
    {
      ...components('agents/a.md'),
      ...component('kit/agents/b.md', { name: 'a' }),
    },
    2,
  ),
  layout('two skills of one name', {
    ...components('skills/a/SKILL.md'),
    ...component('kit/skills/b/SKILL.md', { name: 'a' }),
  }),
  ...[
    'hooks/hooks.json',
    '.mcp.json',
    '.lsp.json',
    'monitors/monitors.json',
    '.claude-plugin/plugin.json',
  ].flatMap((path) => ['', '{,}', '{}', '[]', 'null'].map((text) => holding(path, text))),
  holding('.claude-plugin/plugin.json', `\uFEFF${JSON.stringify(MANIFEST)}`),
  holding('hooks/hooks.json', EVENTS, 1),
  holding('hooks/hooks.json', {
    hooks: { PreToolUse: [{ hooks: [HANDLER, { type: 'command' }] }], ...EVENTS },
  }),
  holding('hooks/hooks.json', {
    hooks: { PostToolUse: [{ hooks: [HANDLER, { ...HANDLER, if: 'Bash(git *)' }] }] },
  }),
  holding('.mcp.json', { db: SERVER }, 1),
  holding('.mcp.json', { $schema: 'https://example.com', db: SERVER }, 1),
  holding('.mcp.json', { servers: { db: SERVER } }, 1),
  holding('.mcp.json', { mcpServers: [SERVER] }, 1),
  holding('.mcp.json', { mcpServers: { 'my db.1': SERVER } }, 1),
  holding('.lsp.json', { lspServers: { go: LANGUAGE_SERVER } }, 1),
  holding('.lsp.json', { $schema: 'https://example.com', go: LANGUAGE_SERVER }, 1),
  holding('.lsp.json', { go: LANGUAGE_SERVER, also: LANGUAGE_SERVER }),
  holding('monitors/monitors.json', { monitors: [MONITOR] }),
  holding('monitors/monitors.json', [MONITOR, MONITOR]),
  layout(
    'every event',
    json('kit/hooks/hooks.json', {
      hooks: Object.fromEntries(HOOK_EVENTS.map((event) => [event, EVENTS.Stop])),
    }),
    HOOK_EVENTS.length,
  ),
  layout('the default files named again', {
    ...DEFAULTS,
    ...manifestWith({
      hooks: './hooks/hooks.json',
      mcpServers: './.mcp.json',
      lspServers: './.lsp.json',
      skills: './skills',
      commands: './commands',
    }),
  }),
  layout(
    'a named hooks file without its key',
    { ...manifestWith({ hooks: './on.json' }), ...json('kit/on.json', EVENTS) },
    1,
  ),
  layout(
    'a hooks path in the entry, beside a manifest',
    { ...EXTRAS, ...entryWith({ hooks: './more/hooks.json' }) },
    1,
  ),
  layout(
    'a servers path in the entry, beside a manifest',
    {
      ...EXTRAS,
      ...entryWith({ mcpServers: './more/mcp.json' }),
    },
    1,
  ),
  layout('agents in the manifest and in the entry', {
    ...DEFAULTS,
    ...EXTRAS,
    ...manifestWith({ agents: './agents/digger.md' }),
    ...entryWith({ agents: LISTS.agents }),
  }),
  layout(
    'a nested skill that is listed',
    {
      ...components('skills/ops/deploy/SKILL.md', 'skills/dig/SKILL.md'),
      ...manifestWith({ skills: './skills/ops' }),
    },
    2,
  ),
  layout('one of two skills listed', {
    ...components('skills/mow/SKILL.md', 'skills/dig/SKILL.md'),
    ...manifestWith({ skills: ['./skills/dig'] }),
  }),
  layout('one of two skills listed in the entry', {
    ...components('skills/mow/SKILL.md', 'skills/dig/SKILL.md'),
    ...entryWith({ skills: ['./skills/dig'] }),
  }),
  layout(
    'the root listed as a skill',
    { ...components('SKILL.md', 'skills/dig/SKILL.md'), ...manifestWith({ skills: ['.'] }) },
    2,
  ),
  layout(
    'a listed folder of commands with a subfolder',
    { ...components('do/sow.md', 'do/a/reap.md'), ...manifestWith({ commands: './do' }) },
    2,
  ),
  layout(
    'a bare source under pluginRoot',
    marketplaceFile({
      ...MARKETPLACE,
      metadata: { pluginRoot: '.' },
      plugins: [{ ...ENTRY, source: 'kit' }],
    }),
  ),
  { id: 'no manifest', files: { ...WITHOUT_MANIFEST, ...DEFAULTS } },
  { id: 'no manifest, not strict', files: { ...DEFAULTS, ...entryWith({ strict: false }) } },
  { id: 'no manifest, named claude-kit', files: { ...DEFAULTS, ...entryWith({ name: 'claude-kit' }) } },
  ...['claude-plugins-official', 'healthcare'].map((name) => ({
    id: `a reserved plugin name in ${name}, whose owner is Anthropic`,
    files: marketplaceFile({
      ...MARKETPLACE,
      name,
      owner: { name: 'Anthropic' },
      plugins: [{ name: 'claude-kit', source: { source: 'github', repo: 'example/kit' } }],
    }),
  })),
  layout('skills two folders below a listed one', { ...EXTRAS, ...manifestWith({ skills: './more' }) }, 1),
  layout('an empty list in the entry, not strict', entryWith({ strict: false, skills: [] })),
  layout('workflows in the entry, not strict', {
    ...EXTRAS,
    ...entryWith({ strict: false, workflows: './more/workflows' }),
  }),
  layout('an empty list of agents', { ...DEFAULTS, ...manifestWith({ agents: [] }) }),
  layout('named commands beside the default folder', {
    ...DEFAULTS,
    ...EXTRAS,
    ...manifestWith({ commands: { rake: { source: './more/commands/rake.md' }, hoe: { content: 'Hoe.' } } }),
  }),
  layout('an option that a server uses', {
    ...manifestWith({ userConfig: { region: OPTION } }),
    ...json('kit/.mcp.json', { db: { ...SERVER, args: ['${user_config.region}'] } }),
  }),
  layout(
    'faulty hooks in a remote entry',
    entryWith({ source: { source: 'github', repo: 'example/kit' }, hooks: { Stop: [{}] } }),
  ),
  layout(
    'a folder of agents in a remote entry',
    entryWith({ source: { source: 'github', repo: 'example/kit' }, agents: './agents' }),
  ),
  layout('a listed agent in capitals', {
    ...components('crew/digger.MD'),
    ...manifestWith({ agents: './crew/digger.MD' }),
  }),
  layout('a path that goes up and down', { ...EXTRAS, ...manifestWith({ skills: './more/../more/skills' }) }),
  atRoot('source "."', { source: '.' }),
  atRoot('one skill listed', { skills: ['./skills/dig'] }),
  atRoot(
    'one skill listed, beside a manifest',
    { skills: ['./skills/dig'] },
    json('.claude-plugin/plugin.json', MANIFEST),
  ),
  atRoot(
    'one skill listed in the manifest',
    {},
    json('.claude-plugin/plugin.json', { ...MANIFEST, skills: ['./skills/dig'] }),
  ),
];
