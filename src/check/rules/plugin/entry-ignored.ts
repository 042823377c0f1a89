import { pluginComponents } from '../../../read/components.ts';
import { membersOf } from '../../../read/declarations.ts';
import { isRecord } from '../../../read/values.ts';
import { manifest, marketplace } from '../../examples.ts';
import type { Finding, Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { findingAt, isClaudeManifest } from './shared.ts';

const entry = { name: 'release-kit', source: './' };
const mcpServers = { docs: { command: 'docs-server' } };

export const entryIgnored: Rule = {
  id: 'plugin/entry',
  severity: 'error',
  description:
    'A marketplace entry declares hooks or servers in a way that loses some. Claude Code takes no path for its `hooks`, takes its servers only where there is no `plugin.json`, and there lets its `hooks` replace `hooks/hooks.json`.',
  examples: {
    bad: { ...marketplace({ ...entry, mcpServers }), ...manifest() },
    good: { ...marketplace(entry), ...manifest({ mcpServers }) },
  },
  *checkRepository({ kb }) {
    for (const plugin of kb.plugins) {
      const { entry, root } = plugin;
      if (!isClaudeManifest(entry)) continue;
      const at = (key: string, message: string, hint: string): Finding =>
        findingAt(entry.file, [...entry.keyPath, key], message, hint);
      const name = inQuotes(plugin.name);
      const { hooks } = entry.value;
      if (typeof hooks === 'string' || Array.isArray(hooks)) {
        const hint = 'Move the key into plugin.json. hooks/hooks.json is read without it.';
        yield at(
          'hooks',
          `The entry of ${name} gives "hooks" as a path or a list, which fails to load.`,
          hint,
        );
      } else if (isRecord(hooks) && root !== null && !plugin.manifest) {
        if (pluginComponents(kb, root, null, null).hooks.length > 0)
          yield at(
            'hooks',
            `The "hooks" in the entry of ${name} replace its hooks/hooks.json.`,
            'Keep them all in that file.',
          );
      }
      for (const [key, maps] of [
        ['mcpServers', plugin.mcpMaps],
        ['lspServers', plugin.lspMaps],
      ] as const) {
        for (const server of membersOf(maps)) {
          if (plugin[key].some((loaded) => loaded.name === server.name)) continue;
          const message = `The server ${inQuotes(server.name)} in the entry of ${name} is not loaded, since the plugin has a plugin.json.`;
          yield at(key, message, `Move "${key}" into plugin.json.`);
        }
      }
    }
  },
};
