import type { Span } from '../../read/source.ts';

// Every look-around is bounded, so that a file of one endless line costs no more than another.
const REACH = 300;
const TABLE_REACH = 8000;
// A full stop, or a line that starts a new block. A line that only wraps ends nothing.
const SENTENCE_END_RE = /[.!?]\s|。|\n\s*(?=[\n|#>/]|[-*+] |\d+\. |```)/;

export function lineBefore(text: string, { start }: Span): string {
  const before = text.slice(Math.max(0, start - REACH), start);
  return before.slice(before.lastIndexOf('\n') + 1);
}

export function lineAfter(text: string, { end }: Span): string {
  return text.slice(end, end + REACH).split('\n', 1)[0] ?? '';
}

export function sentenceAround(text: string, { start, end }: Span): string {
  const before = text.slice(Math.max(0, start - REACH), end).split(SENTENCE_END_RE);
  const after = text.slice(end, end + REACH).split(SENTENCE_END_RE, 1);
  return `${before.at(-1)}${after[0]}`;
}

/** The title of the table column that a span stands in; empty outside a table. */
export function columnTitle(text: string, span: Span): string {
  const isRow = (line: string): boolean => line.trimStart().startsWith('|');
  const row = lineBefore(text, span);
  if (!isRow(row)) return '';
  const lines = text.slice(Math.max(0, span.start - TABLE_REACH), span.start).split('\n');
  const header = lines[lines.findLastIndex((line) => !isRow(line)) + 1] ?? '';
  const cells = (line: string): string[] => line.split(/(?<!\\)\|/);
  return cells(header)[cells(row).length - 1]?.trim() ?? '';
}
