import { agent } from '../../examples.ts';
import { fieldSpan } from '../../fields.ts';
import { isClaudeComponent } from '../../hooks/places.ts';
import { misspeltModel } from '../../near-miss.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';

export const model: Rule = {
  id: 'skill/model',
  severity: 'warning',
  description:
    "`model` is one slip away from an alias or from the words of a Claude model's id, or is an alias with a version. The host passes it on unchecked. Any other name passes, since a gateway may know it.",
  examples: {
    bad: agent({ model: 'sonet' }),
    good: agent({ model: 'sonnet' }),
  },
  checkDocument(document, { kb }) {
    const written = isClaudeComponent(document, kb) && document.data['model'];
    const meant = typeof written === 'string' && misspeltModel(written);
    if (!meant) return [];
    const message = `${inQuotes(written)} is not a model.`;
    return [{ span: fieldSpan(document, ['model']), message, hint: `Did you mean ${inQuotes(meant)}?` }];
  },
};
