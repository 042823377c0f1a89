// Users' text as Markdown that shows it and does nothing else.
import { escapeHtml, printable } from './text.ts';

// Tables that users have stored were escaped by these patterns, so a change to one shows as drift.
const MARKUP_RE = /[\\`*[\]<~]|&(?=#?\w+;)|(?<!\w)_|_(?![a-z\d])/gi;
const PROSE_RE = new RegExp(
  [/(?<!`)`[^`]+`(?!`)|(?<![\w`])@[\w/-]+(?![\w/`-])|[>$]/.source, MARKUP_RE.source].join('|'),
  'gi',
);

export const oneLine = (text: string): string => printable(text).replace(/\s+/g, ' ').trim();

/** Plain text for a heading, a link's label or the rest of a line. */
export function escapeMarkdown(text: string): string {
  return oneLine(text)
    .replace(MARKUP_RE, '\\$&')
    .replace(/(?<=^| )#+$/, '\\$&');
}

export function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  const [fence, space] = ['`'.repeat(longest + 1), longest ? ' ' : ''];
  return fence + space + oneLine(text) + space + fence;
}

/** A description, for a forge. Code spans stay. `@name` becomes one, since a forge would notify that person. */
export function prose(text: string): string {
  return oneLine(text).replace(PROSE_RE, (match) =>
    match.length === 1 ? `\\${match}` : match.startsWith('@') ? code(match) : match,
  );
}

/** Text of which nothing becomes markup on a forge, not even a bare address. */
export function inert(text: string): string {
  return escapeHtml(printable(text)).replace(
    /[\\`*_[\]|~@$]|:(?=\/\/)|(?<=www)\./g,
    (character) => `&#${character.charCodeAt(0)};`,
  );
}

export function link(label: string, address: string): string {
  return `[${label}](${address.replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'))})`;
}

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string[] {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line);
}
