import type { LearningField } from '../../../schema/index.ts';
import { learning } from '../../examples.ts';
import { fieldsOf } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { misspeltKey } from '../../schema-faults.ts';
import { reportSchema } from './shared.ts';

function formOf({ type, values = [], closed }: LearningField): string {
  if (type === 'enum' || closed) return `as one of ${values.join(', ')}`;
  if (values.length) return `as text such as ${values.slice(0, 3).join(', ')}`;
  return { date: 'as YYYY-MM-DD', list: 'as a list', string: 'as text' }[type];
}

export const required: Rule = {
  id: 'schema/required',
  severity: 'error',
  description:
    'A required field is missing or empty. The bug track also needs `symptoms`, `root_cause` and `resolution_type`.',
  examples: {
    bad: learning({ severity: null }),
    good: learning(),
  },
  checkDocument: reportSchema('required', ({ keyPath, value }, document, kb) => {
    const name = String(keyPath[0]);
    const misspelt = Object.keys(document.data).find((key) => misspeltKey(key, [name], document.data));
    if (misspelt) return { hint: `Rename "${misspelt}" to "${name}".` };
    const field = document.kind === 'solution' ? fieldsOf(kb).get(name) : undefined;
    return field ? { hint: `${value === undefined ? 'Add it' : 'Give it a value'}, ${formOf(field)}.` } : {};
  }),
};
