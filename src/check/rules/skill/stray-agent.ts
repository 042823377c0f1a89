import { agent, manifest } from '../../examples.ts';
import type { Rule } from '../../rule.ts';

export const strayAgent: Rule = {
  id: 'skill/stray-agent',
  severity: 'warning',
  description:
    'A Markdown file without frontmatter lies in an agents folder. It is not counted as an agent, yet Claude Code loads it as one in a plugin.',
  examples: {
    bad: { ...manifest(), ...agent(), 'agents/NOTES.md': 'Reminders.\n' },
    good: { ...manifest(), ...agent(), 'docs/agent-notes.md': 'Reminders.\n' },
  },
  checkRepository: ({ kb }) =>
    [...kb.plugins, kb.project]
      .flatMap(({ strayAgents }) => strayAgents)
      .map((path) => ({
        source: kb.source(path),
        span: { start: 0, end: 0 },
        message: 'The file has no frontmatter, yet the host may load it as an agent.',
        hint: 'Move it out of the agents folder, or give it a name and a description.',
      })),
};
