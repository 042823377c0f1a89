import { UserError } from '../../errors.ts';
import type { Repair } from './fault.ts';
import { yamlScalar } from './quote.ts';
import { placeAt, readFrontmatter } from './read.ts';

export type FieldValue = string | number | boolean | readonly string[];

const scalarOf = (value: string | number | boolean): string =>
  typeof value === 'string' ? yamlScalar(value) : String(value);

/** What follows the colon of a key. */
function valueText(value: FieldValue, inline: boolean, itemLead: string): string {
  if (typeof value !== 'object') return ` ${scalarOf(value)}`;
  if (inline || value.length === 0) return ` [${value.map(scalarOf).join(', ')}]`;
  return value.map((item) => `${itemLead}- ${scalarOf(item)}`).join('');
}

/**
 * The least edits that give top-level fields these values. Comments, order and line ends stay; a new key goes
 * last, and a file without frontmatter gets a block. Throws a UserError where the block is past editing.
 */
export function setFields(text: string, fields: Readonly<Record<string, FieldValue>>): Repair[] {
  const frontmatter = readFrontmatter(text);
  const { present, content, data, root, refusal, faults } = frontmatter;
  const obstacle = refusal ?? faults.find(({ isGuess, repairs }) => isGuess || repairs.length === 0);
  if (obstacle) throw new UserError(obstacle.message, obstacle.hint);
  if (root?.style === 'flow')
    throw new UserError('The frontmatter is written in braces.', 'Write it as "key: value" lines.');

  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const margin = /[ ]*$/.exec(text.slice(content.start, root?.value.start ?? content.start))?.[0] ?? '';
  const itemLead = `${lineEnd}${margin}  `;
  const edits: Repair[] = [];
  let added = '';
  for (const [name, value] of Object.entries(fields)) {
    const place = placeAt(frontmatter, [name]);
    if (!place?.key) {
      added += `${margin}${yamlScalar(name)}:${valueText(value, false, itemLead)}${lineEnd}`;
    } else if (JSON.stringify(data[name]) !== JSON.stringify(value)) {
      const isOnKeyLine = !/[\r\n]/.test(text.slice(place.key.end, place.value.start));
      const isEmpty = place.value.start === place.value.end;
      const end = isEmpty ? text.indexOf(':', place.key.end) + 1 : place.value.end;
      // A comment after the old value stays on the key's line, where a list can follow only in brackets.
      const inline = (isOnKeyLine && !isEmpty) || /^[ \t]+#/.test(text.slice(end, end + 100));
      edits.push({ start: place.key.end, end, text: `:${valueText(value, inline, itemLead)}` });
    }
  }
  if (!added) return edits;
  if (!present) return [{ start: 0, end: 0, text: `---${lineEnd}${added}---${lineEnd}` }];
  return [...edits, { start: content.end, end: content.end, text: added }];
}
