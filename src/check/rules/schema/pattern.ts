import { learning } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { reportSchema } from './shared.ts';

export const pattern: Rule = {
  id: 'schema/pattern',
  severity: 'error',
  description:
    "A value does not match its field's pattern: `rails_version` in the April 2026 schema, or a `pattern` that the repository set.",
  examples: {
    bad: { 'compound-kb.yaml': 'schema: april-2026\n', ...learning({ rails_version: 'latest' }) },
    good: { 'compound-kb.yaml': 'schema: april-2026\n', ...learning() },
  },
  checkDocument: reportSchema('pattern'),
};
