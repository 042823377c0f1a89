import { nameOf } from '../../../read/file-set.ts';
import { frontmatter, skill } from '../../examples.ts';
import type { Rule } from '../../rule.ts';

export const fileName: Rule = {
  id: 'skill/file-name',
  severity: 'error',
  description:
    "A skill's file is not spelt exactly `SKILL.md`. Where file names keep their case, as on Linux, the host does not find it.",
  examples: {
    bad: { 'skills/deploy/skill.md': frontmatter({ name: 'deploy', description: 'Ships a release.' }) },
    good: skill(),
  },
  checkDocument({ kind, path }) {
    const name = nameOf(path);
    if (kind !== 'skill' || name === 'SKILL.md' || name.toLowerCase() !== 'skill.md') return [];
    return [
      {
        span: { start: 0, end: 0 },
        message: `The file is named ${name}, and hosts look for SKILL.md.`,
        hint: 'Rename it with `git mv`.',
      },
    ];
  },
};
