import { joinInside } from '../../../read/file-set.ts';
import { asList } from '../../../read/values.ts';
import { json, manifest } from '../../examples.ts';
import { onLaunches } from '../../hooks/launches.ts';
import { linkFrom } from '../../../read/relative-link.ts';
import { likelyPath } from '../../paths.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';

const SCRIPT_RE =
  /\$(?:\{CLAUDE_(PLUGIN_ROOT|PROJECT_DIR)\}|CLAUDE_(PLUGIN_ROOT|PROJECT_DIR))"?\/([\w./-]+\.(?:sh|bash|py|[cm]?[jt]s|rb|ps1|cmd))(?=["'\s;]|$)/g;
const BUILT_RE = /(^|\/)(dist|build|out|node_modules|\.?venv)\//;
/** A project's hook may look for a script that only some of its developers have. */
const TESTS_FIRST_RE = /(\[|\btest) (! )?-[efrx] /;

export const missingScript: Rule = {
  id: 'plugin/missing-script',
  severity: 'warning',
  description:
    "A hook, monitor or server runs a file under `${CLAUDE_PLUGIN_ROOT}` that the plugin does not hold. The same goes for `${CLAUDE_PROJECT_DIR}` in a project's own files.",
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
  ...onLaunches((launch, kb) => {
    const { plugin, value } = launch;
    const root = plugin ? plugin.root : '';
    if (root === null) return [];
    return ['command', 'args'].flatMap((key) => {
      const text = asList(value[key]).join(' ');
      return [...text.matchAll(SCRIPT_RE)].flatMap(([, braced, bare, written = '']) => {
        // To a plugin, the project is its user's.
        if ((braced ?? bare) !== (plugin ? 'PLUGIN_ROOT' : 'PROJECT_DIR')) return [];
        const path = joinInside(root, written);
        if (path === null || kb.allFiles.has(path) || BUILT_RE.test(written)) return [];
        // A skill that lies loose in `skills/` is for other projects.
        if (!plugin && (!launch.source.path.startsWith('.') || TESTS_FIRST_RE.test(text))) return [];
        const likely = likelyPath(kb.files, [path]);
        return {
          span: launch.spanOf(key),
          message: `The ${plugin ? 'plugin' : 'project'} has no file ${inQuotes(written)}.`,
          hint: likely
            ? `Did you mean "${linkFrom(root, likely)}"?`
            : 'Commit the file, or correct the path.',
        };
      });
    });
  }),
};
