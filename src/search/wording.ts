import type { Answer } from './engine.ts';
import type { SearchResult } from './result.ts';

// What the browser, the terminal and the MCP server say about an answer.

const MAX_OWNERS = 6;

export const NOTHING_KNOWN = 'Nothing here matches well.';
export const NEAREST = 'These are only the nearest documents, and may be about something else.';

const listed = (items: readonly string[], last: string): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}` : items.join('');

/** How the query was read. `quote` puts a word in quotation marks. */
export function notesOn(
  { unknownWords, corrections, isPhraseIgnored, total }: Omit<Answer, 'facets'>,
  quote: (word: string) => string,
): string[] {
  const notes = unknownWords.length ? [`No document has ${listed(unknownWords.map(quote), 'or')}.`] : [];
  if (!total) return notes;
  for (const { from, to } of corrections) notes.push(`Searched for ${quote(to)} in place of ${quote(from)}.`);
  if (isPhraseIgnored) notes.push('No document holds that exact phrase, so these match its words.');
  return notes;
}

/** Such as "in plan, review and work"; empty for a document that has no owner and no copy. */
export function whereaboutsOf({ owners, copies }: SearchResult): string {
  const more = owners.length - MAX_OWNERS;
  const names = more > 1 ? [...owners.slice(0, MAX_OWNERS), `${more} more`] : owners;
  const count = copies.length ? `${copies.length + 1} copies` : '';
  return [count, names.length ? `in ${listed(names, 'and')}` : ''].filter(Boolean).join(', ');
}
