import { folderOf, nameOf } from '../../../read/file-set.ts';
import { skill } from '../../examples.ts';
import { fieldSpan } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';

export const nameFolder: Rule = {
  id: 'skill/name-folder',
  severity: 'warning',
  description:
    "A skill's name differs from its folder. Hosts list it under one and look it up under the other.",
  examples: {
    bad: skill({ name: 'ship' }),
    good: skill(),
  },
  checkDocument(document) {
    const folder = nameOf(folderOf(document.path));
    const { name } = document;
    if (document.kind !== 'skill' || !folder || name.normalize() === folder.normalize()) return [];
    return [
      {
        span: fieldSpan(document, ['name']),
        message: `The name ${inQuotes(name)} differs from the folder ${inQuotes(folder)}.`,
        hint: 'Rename one of them, so that both are the same.',
        subject: name,
      },
    ];
  },
};
