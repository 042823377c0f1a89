import { posix } from 'node:path';
import { LINT_SCRIPT, pluginWithHook } from '../../hooks/examples.ts';
import { meantScripts, onLaunches } from '../../hooks/launches.ts';
import type { Rule } from '../../rule.ts';

export const relativeScript: Rule = {
  id: 'plugin/relative-script',
  severity: 'warning',
  description:
    "A hook, or a plugin's monitor or server, names a script of its own by a relative path. The host looks for it in the session's working folder, which is not the plugin's or the skill's, and which moves with each `cd`.",
  examples: {
    bad: { ...pluginWithHook({ command: 'sh ./lint.sh' }), ...LINT_SCRIPT },
    good: { ...pluginWithHook({ command: 'sh "${CLAUDE_PLUGIN_ROOT}/lint.sh"' }), ...LINT_SCRIPT },
  },
  ...onLaunches((launch, kb) => {
    const { plugin, kind, hasShell } = launch;
    // A project's server starts once, in the project.
    if (!plugin && kind === 'server') return [];
    return meantScripts(launch, kb).flatMap(({ path, foundIn, isDirect }) => {
      if (foundIn === null) return [];
      const variable = plugin ? '${CLAUDE_PLUGIN_ROOT}' : '${CLAUDE_PROJECT_DIR}';
      const folder = posix.relative(`/${plugin?.root ?? ''}`, `/${foundIn}`);
      const loss = plugin || foundIn ? 'where it is not' : 'and is not found after a `cd`';
      return {
        span: launch.spanOf(hasShell || isDirect ? 'command' : 'args'),
        message: `This ${kind}'s script has a relative path, so it is looked for in the session's working folder, ${loss}.`,
        hint: `Start the path with "${variable}/${folder && `${folder}/`}".`,
        subject: path,
      };
    });
  }),
};
