import type { JsonFile } from '../../../read/json.ts';
import type { Source } from '../../../read/source.ts';
import { manifest } from '../../examples.ts';
import { refusalRemarks } from '../../refusals.ts';
import type { Remark, Rule } from '../../rule.ts';

/** Nothing is lost in an empty file of hooks or servers, while a manifest must have a name. */
const declaresNothing = ({ path, text }: Source): boolean =>
  !text.trim() && !/(plugin|marketplace)\.json$/.test(path);

/** The text at the fault is never repeated: it may be a secret that lost its quotes. */
function explain(text: string, error: NonNullable<JsonFile['error']>): Remark {
  const remark = (cause: string, hint: string, start = error.start): Remark => ({
    span: { start, end: start + 1 },
    message: `The file is not valid JSON: ${cause}.`,
    hint,
    subject: 'syntax',
  });
  const before = text.slice(0, error.start).trimEnd();
  const next = text.charAt(error.start);
  if (text.trim() === '') return remark('it is empty', 'Write an object, or delete the file.', 0);
  if (before.endsWith(',') && /[\]}]/.test(next))
    return remark('a comma has nothing after it', 'Remove the comma.', before.length - 1);
  if (/^(\/[/*]|#)/.test(text.slice(error.start, error.start + 2)))
    return remark('it has a comment', 'Remove the comment.');
  if (next === '`') return remark('it has a Markdown code fence', 'Remove the lines of backticks.');
  if (/['“”‘’]/.test(next)) return remark('a text is not in straight double quotes', 'Put it in "these".');
  if (/[\s\u200b]/.test(next))
    return remark('it has a non-breaking or invisible space', 'Replace it with a plain space.');
  return remark(error.message, 'Check the commas, quotes and brackets here and on the line above.');
}

export const invalidJson: Rule = {
  id: 'plugin/json',
  severity: 'error',
  description:
    'A manifest, a hooks file or an MCP config is not valid JSON. Hosts allow no comments and no trailing commas.',
  examples: {
    bad: { '.claude-plugin/plugin.json': '{ "name": "release-kit", }\n' },
    good: manifest(),
  },
  checkRepository: ({ kb }) =>
    kb.jsonFiles.flatMap(({ source, refusal, error }) =>
      (error && !declaresNothing(source) ? [explain(source.text, error)] : refusalRemarks(refusal)).map(
        (remark) => ({
          ...remark,
          source,
        }),
      ),
    ),
};
