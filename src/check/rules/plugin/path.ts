import { joinInside, type FileSet } from '../../../read/file-set.ts';
import { COMPONENT_KEYS } from '../../../schema/manifests.ts';
import { agent, manifest } from '../../examples.ts';
import { linkFrom } from '../../../read/relative-link.ts';
import { likelyFolder, likelyPath } from '../../paths.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { declarationsOf, findingAt } from './shared.ts';

function faultOf(files: FileSet, root: string, path: string): [what: string, hint: string] | null {
  if (/^https?:\/\//.test(path)) return null;
  const inside = path.startsWith('/') || joinInside(path) === null ? null : joinInside(root, path);
  if (inside === null)
    return ['leaves the plugin', 'An installed plugin is a copy of its own folder: move the files into it.'];
  if (!files.has(inside) && !files.isFolder(inside)) {
    const likely = likelyFolder(files, inside) ?? likelyPath(files, [inside]);
    return [
      'leads nowhere',
      likely
        ? `Did you mean "./${linkFrom(root, likely)}"?`
        : "Give a path from the plugin's root, or remove it.",
    ];
  }
  return path.startsWith('./')
    ? null
    : ['does not start with "./"', `Write ${inQuotes(`./${path === '.' ? '' : path}`)}.`];
}

export const componentPath: Rule = {
  id: 'plugin/path',
  severity: 'error',
  description: 'A path to components does not start with `./`, leaves the plugin, or leads nowhere.',
  examples: {
    bad: { ...manifest({ agents: './agent' }), ...agent() },
    good: { ...manifest({ agents: './agents' }), ...agent() },
  },
  *checkRepository({ kb }) {
    for (const plugin of kb.plugins) {
      for (const { file, keyPath, value } of plugin.root === null ? [] : declarationsOf(plugin)) {
        for (const key of COMPONENT_KEYS) {
          const given: unknown = value[key];
          for (const [index, path] of [given].flat().entries()) {
            const fault = typeof path === 'string' && faultOf(kb.allFiles, plugin.root ?? '', path);
            const at = [...keyPath, key, ...(Array.isArray(given) ? [index] : [])];
            if (fault)
              yield findingAt(file, at, `The path ${inQuotes(path)} in "${key}" ${fault[0]}.`, fault[1]);
          }
        }
      }
    }
  },
};
