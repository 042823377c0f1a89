import { lacksExecuteBit } from '../../../read/file-modes.ts';
import { LINT_SCRIPT, pluginWithHook } from '../../hooks/examples.ts';
import { meantScripts, onLaunches } from '../../hooks/launches.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';

const WINDOWS_ONLY_RE = /\.(exe|bat|ps1)$/i;

export const scriptMode: Rule = {
  id: 'plugin/script-mode',
  severity: 'warning',
  description:
    "A hook, monitor or server runs a file directly that has no execute bit, and fails on Linux and macOS. For a tracked file git's mode counts, since that is what others get.",
  examples: {
    bad: { ...pluginWithHook({ command: '"${CLAUDE_PLUGIN_ROOT}/lint.sh"' }), ...LINT_SCRIPT },
    good: { ...pluginWithHook({ command: 'sh "${CLAUDE_PLUGIN_ROOT}/lint.sh"' }), ...LINT_SCRIPT },
  },
  ...onLaunches((launch, kb) => {
    if (launch.calls.some(({ words }) => words[0] === 'chmod')) return [];
    return meantScripts(launch, kb).flatMap(({ path, isDirect }) => {
      if (!isDirect || !kb.allFiles.has(path) || WINDOWS_ONLY_RE.test(path)) return [];
      const real = kb.allFiles.aliases.get(path) ?? path;
      const where = lacksExecuteBit(kb, real);
      if (!where) return [];
      const inGit = where === 'in git' ? ' and `git update-index --chmod=+x`' : '';
      return {
        span: launch.spanOf('command'),
        message: `${inQuotes(real)} is run directly, and has no execute bit ${where}.`,
        hint: `Run \`chmod +x\`${inGit} on it, or put its interpreter before it.`,
        subject: real,
      };
    });
  }),
};
