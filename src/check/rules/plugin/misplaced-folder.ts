import { folderOf, inFolder } from '../../../read/file-set.ts';
import { agent, manifest } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { findingAt, isClaudeManifest } from './shared.ts';

export const misplacedFolder: Rule = {
  id: 'plugin/misplaced-folder',
  severity: 'error',
  description:
    "A plugin's components are only inside `.claude-plugin/`, where the host looks for nothing but the manifests.",
  examples: {
    bad: { ...manifest(), ...agent({}, '.claude-plugin/agents/reviewer.md') },
    good: { ...manifest(), ...agent() },
  },
  *checkRepository({ kb }) {
    for (const plugin of kb.plugins) {
      if (plugin.root === null || !isClaudeManifest(plugin.manifest)) continue;
      for (const key of ['skills', 'agents', 'commands', 'hooks'] as const) {
        const folder = inFolder(plugin.root, `.claude-plugin/${key}`);
        const isOwnedByAnother = kb.plugins.some((other) => other.root === folderOf(folder));
        if (plugin[key].length > 0 || !kb.files.isFolder(folder) || isOwnedByAnother) continue;
        const message = `${folder}/ is not loaded, so the plugin has no ${key}.`;
        yield findingAt(plugin.manifest.file, [], message, `Move it to ${inFolder(plugin.root, key)}/.`);
      }
    }
  },
};
