import { readUpstreamConfig } from '../../../read/upstream-config.ts';
import { learning } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { reportSchema } from './shared.ts';

export const length: Rule = {
  id: 'schema/length',
  severity: 'error',
  description:
    'A list has too many or too few items: at most 5 `symptoms`, 5 `applies_when` and 8 `tags`. Passing a `max_items` or `max_chars` that the repository set is a warning.',
  examples: {
    bad: learning({ tags: '[a, b, c, d, e, f, g, h, i]' }),
    good: learning({ tags: '[a, b, c]' }),
  },
  checkDocument: reportSchema('length', ({ keyPath, value }, document, kb) => {
    const { fields, house } = readUpstreamConfig(kb).learning;
    const name = document.otherNames.field(String(keyPath[0]));
    const most = house.fields?.[name]?.max_items ?? fields[name]?.max_items ?? Infinity;
    const isOverOwnLimit = !Array.isArray(value) || value.length > most;
    return document.kind === 'solution' && isOverOwnLimit ? { severity: 'warning' } : {};
  }),
};
