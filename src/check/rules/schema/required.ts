import { isClosed, spellingsOf, type LearningField } from '../../../schema/learning-fields.ts';
import { learning } from '../../examples.ts';
import { fieldsOf } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { misspeltKey } from '../../schema-faults.ts';
import { reportSchema } from './shared.ts';

const FORMS: Record<LearningField['type'], string> = {
  date: 'as YYYY-MM-DD',
  datetime: 'as YYYY-MM-DD',
  list: 'as a list',
  'string-or-list': 'as text or a list',
  string: 'as text',
  enum: 'as text',
};

function formOf(field: LearningField): string {
  const { type, values = [], aliases } = field;
  const orAs = aliases?.length ? `. It may also be named ${aliases.join(' or ')}` : '';
  if (isClosed(field)) return `as one of ${spellingsOf(field).join(', ')}${orAs}`;
  return (values.length ? `as text such as ${values.slice(0, 3).join(', ')}` : FORMS[type]) + orAs;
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
    const field =
      document.kind === 'solution' ? fieldsOf(kb).get(document.otherNames.field(name)) : undefined;
    return field ? { hint: `${value === undefined ? 'Add it' : 'Give it a value'}, ${formOf(field)}.` } : {};
  }),
};
