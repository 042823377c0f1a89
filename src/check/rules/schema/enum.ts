import { learning } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { reportSchema } from './shared.ts';

export const enumValue: Rule = {
  id: 'schema/enum',
  severity: 'error',
  description:
    'A value is not one of those that its field allows. `--fix` mends case and separators, and only suggests for anything else.',
  fixable: true,
  examples: {
    bad: learning({ severity: 'Low' }),
    good: learning(),
  },
  checkDocument: reportSchema('enum'),
};
