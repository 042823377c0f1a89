import { folderOf, joinInside } from '../../../src/read/file-set.ts';
import type { Plugin } from '../../../src/read/plugin.ts';
import { asList } from '../../../src/read/values.ts';
import type { Parts, Verdict } from '../host.ts';

/** What `validate` lists under `provides`. That is the loader's own inventory, and needs a `plugin.json`. */
export const PROVIDED_KINDS = [
  'skills',
  'commands',
  'agents',
  'hooks',
  'mcpServers',
  'lspServers',
  'monitors',
  'outputStyles',
] as const;

/** `details` is coarser: commands are skills, hooks go by event, and it sees no subfolders, single commands or other files of language servers. */
export const DETAILS_HEADINGS = {
  skills: 'Skills',
  agents: 'Agents',
  events: 'Hooks',
  lspServers: 'LSP servers',
};

const HOOK_IDENTITY = ['type', 'command', 'args', 'url', 'server', 'tool', 'prompt'];

export const withoutZeros = (counts: readonly (readonly [string, number])[]): Parts =>
  Object.fromEntries(counts.filter(([, count]) => count > 0));

export function partsOf(plugin: Plugin, { inventory }: Verdict): Parts {
  if (inventory !== 'details') {
    const commands = [...plugin.commands, ...plugin.inlineCommands];
    // It lists hooks that differ only in their conditions once.
    const identities = plugin.hooks.map(({ event, matcher, value }) =>
      JSON.stringify([event, matcher, ...HOOK_IDENTITY.map((key) => value[key])]),
    );
    const found = { ...plugin, commands, hooks: [...new Set(identities)] };
    return withoutZeros(PROVIDED_KINDS.map((kind) => [kind, found[kind].length]));
  }
  const listed = (key: string): string[] =>
    [plugin.manifest, plugin.entry].flatMap((it) => asList(it?.value[key]));
  const inView = (key: 'commands' | 'agents'): string[] => {
    const places = [key, ...listed(key)].map((path) => joinInside(plugin.root ?? '', path));
    return plugin[key].filter(
      (path) => places.includes(folderOf(path)) || (key === 'agents' && places.includes(path)),
    );
  };
  return withoutZeros([
    ['skills', plugin.skills.length + inView('commands').length],
    ['agents', inView('agents').length],
    ['events', new Set(plugin.hooks.map(({ event }) => event)).size],
    [
      'lspServers',
      plugin.lspServers.filter(({ file }) => /(\.lsp|plugin|marketplace)\.json$/.test(file.path)).length,
    ],
    ['mcpServers', plugin.mcpServers.length],
  ]);
}
