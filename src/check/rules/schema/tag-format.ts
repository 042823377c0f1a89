import { learning } from '../../examples.ts';
import { fieldsOf, fieldSpan, isLearning, respell } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes } from '../../schema-faults.ts';

/** `useEffect` is two words, while `GitHub` and `macOS` are one. Symbols stay, as in `c++` or `__init__`. */
function spelling(tag: string): string {
  const isCamelCase = /^[a-z]{2,}(?:[A-Z][a-z\d]+)+$/.test(tag);
  return (isCamelCase ? tag.replace(/[A-Z]/g, '-$&') : tag)
    .trim()
    .toLowerCase()
    .replace(/\s+/g, '-')
    .replace(/(?<=[\p{L}\p{N}])_(?=[\p{L}\p{N}])/gu, '-');
}

export const tagFormat: Rule = {
  id: 'schema/tag-format',
  severity: 'warning',
  description: 'A tag of a learning is not in lower case with hyphens, so one topic gets several spellings.',
  fixable: true,
  examples: {
    bad: learning({ tags: '[Rate Limits, retry_policy]' }),
    good: learning({ tags: '[rate-limits, retry-policy]' }),
  },
  *checkDocument(document, { kb }) {
    const tags: unknown = document.data['tags'];
    // A repository's own pattern says how its tags are spelt.
    if (!isLearning(document) || !Array.isArray(tags) || fieldsOf(kb).get('tags')?.pattern) return;
    for (const [index, tag] of tags.entries()) {
      if (typeof tag !== 'string' || tag === spelling(tag)) continue;
      yield {
        span: fieldSpan(document, ['tags', index]),
        message: `The tag ${inQuotes(tag)} is not in lower case with hyphens.`,
        hint: `Write ${inQuotes(spelling(tag))}.`,
        subject: tag,
        fix: tag.includes(',') ? undefined : respell(document, ['tags', index], spelling(tag)),
      };
    }
  },
};
