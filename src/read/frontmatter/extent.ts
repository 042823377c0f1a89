import type { Span } from '../source.ts';
import { splitFlow } from './flow-value.ts';
import { KNOWN_KEYS, TOKEN_KEYS } from './keys.ts';
import { isComment, isItem, keyOf, linesOf, wordKeyOf, type Line } from './lines.ts';
import { quoteEnd } from './quoted-value.ts';

/** The lines of a block, and how far each is indented. */
export interface Layout {
  readonly text: string;
  readonly lines: readonly Line[];
  /** The indentation of the top-level keys. */
  readonly margin: number;
  indentOf(line: Line): number;
}

/** The key or dash that a value belongs to. */
export interface Owner {
  readonly indent: number;
  /** Null for a dash. */
  readonly key: string | null;
}

// A writer folds long text at about 80 columns, and a folded line can start with anything.
const SHORT_LINE = 60;

export function layoutOf(text: string, content: Span): Layout {
  const lines = [...linesOf(text, content)];
  const tabWidth = lines.find((line) => line.content && /^ +$/.test(line.lead))?.lead.length ?? 2;
  const indentOf = ({ lead }: Line): number =>
    lead.includes('\t') ? lead.replaceAll('\t', ' '.repeat(tabWidth)).length : lead.length;
  const margin = lines.reduce(
    (least, line) => (line.content && !isComment(line) ? Math.min(least, indentOf(line)) : least),
    Infinity,
  );
  return { text, lines, margin, indentOf };
}

/** The last line that is indented under an owner, from line `first` on. */
export function lastIndented(layout: Layout, first: number, owner: Owner): number {
  let last = first;
  for (let index = first + 1; ; index++) {
    const line = layout.lines[index];
    if (!line || (line.content && layout.indentOf(line) <= owner.indent)) return last;
    if (line.content) last = index;
  }
}

/** Whether a line under a finished value is a key or an item of its own that slipped to the right. */
export function isSlipped(layout: Layout, index: number, owner: Owner, depth: number): boolean {
  const [previous, line] = [layout.lines[index - 1], layout.lines[index]];
  if (!line || layout.indentOf(line) <= owner.indent) return false;
  if (isItem(line)) return owner.key === null && (previous?.content.length ?? 0) < SHORT_LINE;
  return depth <= (owner.key === null ? 2 : 1) && KNOWN_KEYS.has(keyOf(line.content)?.name ?? '');
}

/** The last line of the value that begins at offset `start` of line `first`, as far as it is indented. */
export function lastOfValue(
  layout: Layout,
  first: number,
  start: number,
  owner: Owner,
  depth: number,
): number {
  const { lines, text } = layout;
  let last = lastIndented(layout, first, owner);
  const opener = text.charAt(start);
  if (/[[{]/.test(opener) && /^[\]}]/.test(lines[last + 1]?.content ?? '')) last++;
  if (last === first) return last;

  const raw = text.slice(start, lines[last]?.end);
  const closedAt = /["']/.test(opener) ? quoteEnd(raw) : /[[{]/.test(opener) ? splitFlow(raw).end : 0;
  let end = first;
  for (let index = first + 1; index <= last; index++) {
    const line = lines[index];
    if (!line?.content) continue;
    const isInside = line.start < start + closedAt;
    const endsValue =
      (isComment(line) && !/^#\d/.test(line.content)) || isSlipped(layout, index, owner, depth);
    if (!isInside && endsValue) break;
    end = index;
  }
  return end;
}

/**
 * The last line of a top-level value that runs on without indentation, or `last` if it does not. An agent's
 * description often holds whole dialogues, so there it runs past lines that look like keys of no known name.
 */
export function lastUnindented(layout: Layout, last: number, key: string): number {
  if (TOKEN_KEYS.has(key)) return last;
  let end = last;
  let afterKey = false;
  for (let index = last + 1; ; index++) {
    const line = layout.lines[index];
    if (!line) return end;
    if (!line.content || isComment(line)) continue;
    if (layout.indentOf(line) > layout.margin) {
      if (end === last && !afterKey) return end;
      if (!afterKey) end = index;
      continue;
    }
    const name = wordKeyOf(line) ?? keyOf(line.content)?.name;
    if (/^[?:]\s/.test(line.content) || KNOWN_KEYS.has(name ?? '')) return end;
    if (name !== undefined && !isItem(line)) {
      if (key !== 'description') return end;
      afterKey = true;
    } else if (!(afterKey && isItem(line))) {
      [end, afterKey] = [index, false];
    }
  }
}
