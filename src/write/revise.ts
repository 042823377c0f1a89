import { isMarkdown } from '../read/component-files.ts';
import { Source } from '../read/source.ts';
import type { FileChange } from './changes.ts';
import { applyEdits, inTextOrder, type TextEdit } from './edits.ts';
import { RefusedEdit, type Harm } from './refusal.ts';
import { harmToLetters } from './verify/encoding.ts';
import { harmToHtml } from './verify/html.ts';
import { harmToJson } from './verify/json.ts';
import { harmToMarkdown } from './verify/markdown.ts';

export interface Revision extends FileChange {
  readonly before: Source;
  readonly after: string;
}

function harmToContent(source: Source, after: string, edits: readonly TextEdit[]): Harm | null {
  const { path, text } = source;
  if (/\.json$/i.test(path)) return harmToJson(source, after, edits);
  if (/\.html?$/i.test(path)) return harmToHtml(text, after, edits);
  if (isMarkdown(path) || /\.(mdx|markdown)$/i.test(path)) return harmToMarkdown(text, after, edits);
  return { reason: 'the result cannot be checked in a file of this type' };
}

/** What these edits would do to a file besides what they say. The result is read again to find out. */
export function harmOf(source: Source, edits: readonly TextEdit[]): Harm | null {
  if (source.refusal) return { reason: 'it cannot be read', advice: source.refusal.hint };
  const ordered = inTextOrder(edits);
  if (ordered.some(({ start }, index) => start < (ordered[index - 1]?.end ?? 0)))
    return { reason: 'two edits concern the same text' };
  const after = applyEdits(source.text, ordered);
  try {
    return harmToLetters(source, after, ordered) ?? harmToContent(source, after, ordered);
  } catch (error) {
    if (error instanceof RangeError) return { reason: 'it nests too deeply for the result to be checked' };
    throw error;
  }
}

/** The one way in which a writer changes a user's file. Writes nothing. Throws a RefusedEdit. */
export function revise(source: Source, edits: readonly TextEdit[]): Revision {
  const harm = edits.length ? harmOf(source, edits) : null;
  if (harm) throw new RefusedEdit(source.path, harm);
  return { path: source.path, before: source, after: applyEdits(source.text, edits) };
}

/** The file as a revision leaves it, for further edits. */
export const revised = ({ path, before, after }: Revision): Source =>
  new Source(path, after, before.encoding);
