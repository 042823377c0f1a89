// Users' text as Markdown that shows it and does nothing else.
import { printable, truncate } from '../text.ts';

const oneLine = (text: string): string => printable(text).replace(/\s+/g, ' ').trim();

export function code(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  const [fence, space] = ['`'.repeat(longest + 1), longest ? ' ' : ''];
  return fence + space + oneLine(text) + space + fence;
}

/** Code spans stay. `@name` becomes one, since a forge would notify that person. */
export function prose(text: string): string {
  return oneLine(text).replace(
    /(?<!`)`[^`]+`(?!`)|(?<![\w`])@[\w/-]+(?![\w/`-])|[\\`*[\]<>~$]|&(?=#?\w+;)|(?<!\w)_|_(?![a-z\d])/gi,
    (match) => (match.length === 1 ? `\\${match}` : match.startsWith('@') ? code(match) : match),
  );
}

/** The first sentence of a description, which often goes on to tell a model when to act. */
export function summary(description: string | null): string {
  const text = oneLine((description ?? '').replace(/<example>[^]*|\\n[^]*/, ''));
  return prose(
    truncate(
      /^.{20,}?(?:(?<!\be\.g|\bi\.e|\bvs|\betc)[.!?](?= )|。)/.exec(text.slice(0, 400))?.[0] ?? text,
      200,
    ),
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
