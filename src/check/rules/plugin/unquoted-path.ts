import { LINT_SCRIPT, pluginWithHook } from '../../hooks/examples.ts';
import { onLaunches } from '../../hooks/launches.ts';
import type { Rule } from '../../rule.ts';

const FOLDER_VARIABLES = ['CLAUDE_PLUGIN_ROOT', 'CLAUDE_PLUGIN_DATA', 'CLAUDE_PROJECT_DIR'];

export const unquotedPath: Rule = {
  id: 'plugin/unquoted-path',
  severity: 'warning',
  description:
    'A shell command has `${CLAUDE_PLUGIN_ROOT}`, `${CLAUDE_PLUGIN_DATA}` or `${CLAUDE_PROJECT_DIR}` outside quotes, so it fails for a user whose path has a space in it.',
  examples: {
    bad: { ...pluginWithHook({ command: 'sh ${CLAUDE_PLUGIN_ROOT}/lint.sh' }), ...LINT_SCRIPT },
    good: { ...pluginWithHook({ command: 'sh "${CLAUDE_PLUGIN_ROOT}/lint.sh"' }), ...LINT_SCRIPT },
  },
  ...onLaunches((launch) =>
    FOLDER_VARIABLES.filter((name) => launch.calls.some(({ unquoted }) => unquoted.includes(name))).map(
      (name) => ({
        span: launch.spanOf(launch.hasShell ? 'command' : 'args'),
        message: `\${${name}} is not in quotes, so the shell splits a path that has a space in it.`,
        hint: `Put double quotes around it${launch.source.path.endsWith('.json') ? ', which are \\" in JSON' : ''}.`,
        subject: name,
      }),
    ),
  ),
};
