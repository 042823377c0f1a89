import { plural } from '../../../text.ts';
import { skill } from '../../examples.ts';
import type { Rule } from '../../rule.ts';

const ADVISED_LINES = 500;

export const bodyLength: Rule = {
  id: 'skill/body-length',
  severity: 'warning',
  description:
    "A skill's body is over the 500 lines that the specification advises. All of it enters the model's context each time.",
  examples: {
    bad: skill({}, 'Check one more thing.\n'.repeat(501)),
    good: skill({}, 'Follow references/checklist.md.\n'),
  },
  checkDocument({ kind, body, frontmatter }) {
    const lines = kind === 'skill' ? body.trim().split(/\r\n?|\n/).length : 0;
    if (lines <= ADVISED_LINES) return [];
    return [
      {
        span: frontmatter.opening,
        message: `The body has ${plural(lines, 'line')}, and under ${ADVISED_LINES} are advised.`,
        hint: 'Move detail into files under references/, and link to them.',
        subject: 'body',
      },
    ];
  },
};
