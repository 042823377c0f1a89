import { resolveReference } from '../../../read/links.ts';
import { isComponentKind } from '../../../schema/kinds.ts';
import { plan } from '../../examples.ts';
import { fieldSpan } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { isPlaceholder, pathHint, showPath } from './shared.ts';

const KEYS = ['origin', 'superseded_by', 'supersedes'];

/** A path to a document, or for a successor also the bare name of one. */
function namesDocument(key: string, value: string): boolean {
  if (/\s/.test(value)) return false;
  return /\.(md|html)(#.*)?$/i.test(value) || (key !== 'origin' && /^[\w/]+(?:-[\w/]+){2,}$/.test(value));
}

export const field: Rule = {
  id: 'link/field',
  severity: 'warning',
  description:
    '`origin`, `superseded_by` or `supersedes` names a document that does not exist. Web addresses and prose are left alone.',
  examples: {
    bad: { ...plan({ origin: 'docs/brainstorms/retries.md' }), 'docs/brainstorms/retry.md': '# Retry\n' },
    good: { ...plan({ origin: 'docs/brainstorms/retry.md' }), 'docs/brainstorms/retry.md': '# Retry\n' },
  },
  *checkDocument(document, { kb }) {
    if (document.role !== 'entry' || document.kind === 'reference' || isComponentKind(document.kind)) return;
    for (const key of KEYS) {
      const given: unknown = document.frontmatter.data[key];
      for (const [index, value] of [given].flat().entries()) {
        if (typeof value !== 'string' || !namesDocument(key, value) || isPlaceholder(value)) continue;
        const target = resolveReference(kb, document, value);
        if (target.type !== 'missing' || kb.documentsNamed(value.replace(/\.\w+$/, '')).length > 0) continue;
        yield {
          span: fieldSpan(document, Array.isArray(given) ? [key, index] : [key]),
          message: `"${key}" names ${showPath(target.path)}, which ${target.reason === 'absent' ? 'does not exist' : 'is outside the repository'}.`,
          hint: pathHint(document, kb, target.path, '', 'Give the path from the root, or remove the key.'),
          subject: `${key}: ${value}`,
        };
      }
    }
  },
};
