import type { Document } from '../../read/document.ts';
import type { RenderedBody } from './body.ts';

export type RenderTask = Pick<Document, 'format' | 'body'>;

/** Null for a body that nests too deep. The renderers load on first use: a rebuild may need none. */
export async function render({ format, body }: RenderTask): Promise<RenderedBody | null> {
  try {
    return format === 'html'
      ? (await import('./html-document.ts')).renderHtmlDocument(body)
      : await (await import('./markdown.ts')).renderMarkdown(body);
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
