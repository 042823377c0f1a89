import type { KeyPath } from '../read/json.ts';
import type { Span } from '../read/source.ts';

/** A value of the frontmatter or of a JSON file, as it must read after an edit. */
export interface Assignment {
  readonly keyPath: KeyPath;
  readonly value: unknown;
}

/**
 * Replaces a span of a file's text, and says what that is meant to do. With nothing said, it rewords the one
 * text, address or JSON scalar that it lies in; in frontmatter it then changes no value.
 */
export interface TextEdit extends Span {
  readonly text: string;
  readonly sets?: readonly Assignment[];
  /** A top-level field that YAML parsers misread, and will now read as its author meant it. */
  readonly clarifies?: string;
  /** Whether the span holds whole Markdown blocks, and the text new ones. */
  readonly replacesBlocks?: boolean;
}

export const inTextOrder = <Edit extends Span>(edits: readonly Edit[]): Edit[] =>
  edits.toSorted((a, b) => a.start - b.start || a.end - b.end);

/** Applies edits in any order. One that overlaps an earlier one is left out. A user's file goes through `revise`. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let cursor = 0;
  for (const edit of inTextOrder(edits)) {
    if (edit.start < cursor) continue;
    result += text.slice(cursor, edit.start) + edit.text;
    cursor = edit.end;
  }
  return result + text.slice(cursor);
}

/** The first of these spans, which are in order and apart, that ends after an offset. */
export function firstEndingAfter<Item extends Span>(
  spans: readonly Item[],
  offset: number,
): Item | undefined {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((spans[middle]?.end ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return spans[low];
}
