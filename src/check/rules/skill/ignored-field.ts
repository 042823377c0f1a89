import { agent, manifest } from '../../examples.ts';
import { keySpan } from '../../fields.ts';
import type { Rule } from '../../rule.ts';

const IGNORED_KEYS = ['hooks', 'mcpServers', 'permissionMode'];

export const ignoredField: Rule = {
  id: 'skill/ignored-field',
  severity: 'warning',
  description:
    "A plugin's agent sets `hooks`, `mcpServers` or `permissionMode`, which the host ignores in plugins.",
  examples: {
    bad: { ...manifest(), ...agent({ permissionMode: 'plan' }) },
    good: { ...manifest(), ...agent() },
  },
  checkDocument(document) {
    if (document.kind !== 'agent' || document.plugin === null) return [];
    return IGNORED_KEYS.filter((key) => key in document.data).map((key) => ({
      span: keySpan(document, key),
      message: `"${key}" is ignored in the agents of a plugin.`,
      hint: 'Remove it, or move the agent to .claude/agents/.',
      subject: key,
    }));
  },
};
