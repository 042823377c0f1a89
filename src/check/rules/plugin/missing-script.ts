import { joinInside } from '../../../read/file-set.ts';
import { asList } from '../../../read/values.ts';
import { json, manifest } from '../../examples.ts';
import { linkFrom } from '../../../read/relative-link.ts';
import { likelyPath } from '../../paths.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';
import { findingAt, isSound } from './shared.ts';

const SCRIPT_RE =
  /\$\{CLAUDE_PLUGIN_ROOT\}"?\/([\w./-]+\.(?:sh|bash|py|[cm]?[jt]s|rb|ps1|cmd))(?=["'\s;]|$)/g;
const BUILT_RE = /(^|\/)(dist|build|out|node_modules|\.?venv)\//;

export const missingScript: Rule = {
  id: 'plugin/missing-script',
  severity: 'warning',
  description:
    'A hook or an MCP server runs a file under `${CLAUDE_PLUGIN_ROOT}` that the plugin does not hold.',
  examples: {
    bad: {
      ...manifest(),
      ...json('hooks/hooks.json', {
        hooks: { Stop: [{ hooks: [{ type: 'command', command: '${CLAUDE_PLUGIN_ROOT}/lint.sh' }] }] },
      }),
    },
    good: {
      ...manifest(),
      ...json('hooks/hooks.json', {
        hooks: { Stop: [{ hooks: [{ type: 'command', command: '${CLAUDE_PLUGIN_ROOT}/lint.sh' }] }] },
      }),
      'lint.sh': 'make lint\n',
    },
  },
  *checkRepository({ kb }) {
    for (const { root, hooks, mcpServers } of kb.plugins) {
      for (const { file, keyPath, value } of [...hooks, ...mcpServers].filter(isSound)) {
        for (const key of ['command', 'args']) {
          for (const [, written = ''] of asList(value[key]).join(' ').matchAll(SCRIPT_RE)) {
            const path = joinInside(root ?? '', written);
            if (path === null || kb.allFiles.has(path) || BUILT_RE.test(written)) continue;
            const likely = likelyPath(kb.files, [path]);
            const hint = likely
              ? `Did you mean "${linkFrom(root ?? '', likely)}"?`
              : 'Commit the file, or correct the path.';
            yield findingAt(file, [...keyPath, key], `The plugin has no file ${inQuotes(written)}.`, hint);
          }
        }
      }
    }
  },
};
