import { asText } from '../../../read/values.ts';
import { skill } from '../../examples.ts';
import { fieldSpan } from '../../fields.ts';
import type { Rule } from '../../rule.ts';

const TAG_RE = /<\/?\p{L}[^<>\n]{0,60}>/u;

export const angleBrackets: Rule = {
  id: 'skill/angle-brackets',
  severity: 'warning',
  description:
    "A skill's description holds a `<placeholder>` or a tag. Some hosts then reject the whole plugin without saying why.",
  examples: {
    bad: skill({ description: 'Ships <version> to users.' }),
    good: skill({ description: 'Ships a given version to users.' }),
  },
  checkDocument(document) {
    const description = document.kind === 'skill' ? asText(document.data['description']) : null;
    const [token] = TAG_RE.exec(description ?? '') ?? [];
    if (!token) return [];
    const field = fieldSpan(document, ['description']);
    const offset = document.source.text.slice(field.start, field.end).indexOf(token);
    return [
      {
        span: offset < 0 ? field : { start: field.start + offset, end: field.start + offset + token.length },
        message: `"description" holds ${token}, which some hosts reject as markup.`,
        hint: 'Say it in words, or leave out the angle brackets.',
        subject: token,
      },
    ];
  },
};
