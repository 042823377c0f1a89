import type { Document } from '../../../read/document.ts';
import { yamlScalar } from '../../../read/frontmatter/index.ts';
import { asLabels } from '../../../read/values.ts';
import type { TextEdit } from '../../../write/edits.ts';
import { learning } from '../../examples.ts';
import { editableScalar, keySpan } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { reportSchema } from './shared.ts';

const LABEL_LISTS = ['tags', 'related_components'];
const SENTENCE_LISTS = ['symptoms', 'applies_when'];

function asListFix(document: Document, key: string, value: string): TextEdit[] | undefined {
  const span = editableScalar(document, [key]);
  const field = document.otherNames.field(key);
  // `a b` could be one tag or two, and so could `a, b` in a field that we do not know.
  const isInDoubt =
    field === 'tags'
      ? /^[^,]*\s[^,]*$|^\[/.test(value)
      : !LABEL_LISTS.includes(field) && !SENTENCE_LISTS.includes(field) && value.includes(',');
  if (!span || isInDoubt) return undefined;
  const { text, lineEnd } = document.source;
  const items = LABEL_LISTS.includes(field) ? asLabels(value) : [value];
  const { start: keyStart, end: keyEnd } = keySpan(document, key);
  const isOnKeyLine = /^:[ \t]+$/.test(text.slice(keyEnd, span.start));
  const isBlockKey =
    document.frontmatter.root?.style === 'block' && document.source.positionAt(keyStart).column === 1;
  const sets = [{ keyPath: [key], value: items }];
  if (SENTENCE_LISTS.includes(field) && isOnKeyLine && isBlockKey)
    return [{ start: keyEnd, end: span.end, text: `:${lineEnd}  - ${yamlScalar(value)}`, sets }];
  return [{ ...span, text: `[${items.map(yamlScalar).join(', ')}]`, sets }];
}

export const wrongType: Rule = {
  id: 'schema/type',
  severity: 'error',
  description:
    'A field has the wrong type. `--fix` turns a lone value into a list of one, and `a, b` in a list of labels into two items.',
  fixable: true,
  examples: {
    bad: learning({ tags: 'billing, retries' }),
    good: learning({ tags: '[billing, retries]' }),
  },
  checkDocument: reportSchema('type', ({ keyPath, value, expected }, document) =>
    expected[0] === 'array' && keyPath.length === 1 && typeof value === 'string'
      ? {
          fix: asListFix(document, String(keyPath[0]), value),
          hint: 'Write it as [one, two], or one "- item" a line.',
        }
      : {},
  ),
};
