import { learning } from '../../examples.ts';
import type { Rule } from '../../rule.ts';

export const missingFrontmatter: Rule = {
  id: 'schema/missing-frontmatter',
  severity: 'error',
  description:
    'A learning has no frontmatter, so no search by field finds it. A plan or a guide without any is fine.',
  examples: {
    bad: { 'docs/solutions/conventions/retry.md': '# Retry with a key\n' },
    good: learning(),
  },
  checkDocument({ kind, role, frontmatter, source }) {
    if (kind !== 'solution' || role !== 'entry' || frontmatter.present) return [];
    return [
      {
        span: { start: 0, end: source.lineText(1).length },
        message: 'The learning has no frontmatter.',
        hint: 'Start it with module, date, problem_type, component and severity between two lines of ---.',
      },
    ];
  },
};
