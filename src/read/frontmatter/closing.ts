import { MAX_FRONTMATTER_BYTES } from '../limits.ts';
import { KNOWN_KEYS } from './keys.ts';
import { isComment, isItem, keyOf, linesOf, wordKeyOf, type Line } from './lines.ts';

/** The lines of a block. `closing` is null where no line closes it. */
export interface Enclosed {
  readonly lines: readonly Line[];
  readonly closing: Line | null;
}

// Editors and chat windows turn three hyphens into dashes, and Pandoc closes with dots.
const CLOSING_RE = /^(?:-{3,}|[–—]{1,3}-{0,2}|\.\.\.)$/;

export const hasKnownKey = (line: Line): boolean => KNOWN_KEYS.has(wordKeyOf(line) ?? '');

export function isProse(line: Line): boolean {
  const isYaml = (): boolean =>
    isComment(line) || isItem(line) || Boolean(keyOf(line.content) ?? wordKeyOf(line));
  if (/^[\w-]+:(?: |$)/.test(line.content)) return false;
  return line.content !== '' && line.lead === '' && !/^[\]}]/.test(line.content) && !isYaml();
}

const isHeading = ({ lead, content }: Line): boolean => lead === '' && /^#{1,6} \S/.test(content);

/** Looks only a little past the size limit, so a block that never ends costs no more than that. */
export function linesUntil(text: string, start: number, closes: (line: Line) => boolean): Enclosed {
  const lines: Line[] = [];
  const end = Math.min(text.length, start + MAX_FRONTMATTER_BYTES + 100);
  for (const line of linesOf(text, { start, end })) {
    if (closes(line)) return { lines, closing: line };
    lines.push(line);
  }
  return { lines, closing: null };
}

/** The index of the line at which the keys stop and Markdown begins, or -1 where the block is properly closed. */
function bodyIndex({ lines, closing }: Enclosed): number {
  const prose = lines.findIndex(isProse);
  if (closing && prose < 0) return -1;
  const keys = prose < 0 ? lines : lines.slice(0, prose);
  const lastKey = keys.findLastIndex(hasKnownKey);
  const gap = keys.findIndex((line, index) => {
    const next = lines[index + 1];
    const isBlankBeforeText = !line.content && next?.content && !next.lead && !(closing && wordKeyOf(next));
    return index > lastKey && (isHeading(line) || isBlankBeforeText);
  });
  if (!closing) return gap < 0 ? keys.length : gap;
  // That `---` may be a rule in the body, which follows a heading or a blank line, and no key.
  const rest = lines.slice(gap);
  const looksLikeBody = rest.some(isHeading) || lines.at(-1)?.content === '';
  return looksLikeBody && !rest.some((line) => !line.lead && hasKnownKey(line)) ? gap : -1;
}

/** The lines after an opening delimiter that belong to its block. */
export function findClosing(text: string, opening: Line): Enclosed {
  const closes = ({ lead, content }: Line): boolean =>
    (!lead || lead === opening.lead) && CLOSING_RE.test(content);
  const found = linesUntil(text, opening.next, closes);
  const cut = bodyIndex(found);
  if (cut < 0) return found;
  const indented = found.lines.findIndex(({ content }) => content === '---');
  return indented >= 0 && indented <= cut
    ? { lines: found.lines.slice(0, indented), closing: found.lines[indented] ?? null }
    : { lines: found.lines.slice(0, cut), closing: null };
}
