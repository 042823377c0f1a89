import { isComponentKind } from '../../../schema/kinds.ts';
import { learning } from '../../examples.ts';
import { misspeltKeys } from '../../fields.ts';
import type { Rule } from '../../rule.ts';

export const unknownKey: Rule = {
  id: 'schema/unknown-key',
  severity: 'warning',
  description: 'A key is one slip away from a known key that the document lacks. Keys of your own are fine.',
  examples: {
    bad: learning({ tag: '[billing]' }),
    good: learning({ tags: '[billing]', ticket: 'PAY-12' }),
  },
  checkDocument: (document, { kb }) => (isComponentKind(document.kind) ? [] : misspeltKeys(document, kb)),
};
