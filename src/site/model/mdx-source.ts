import type { Document } from '../../read/document.ts';
import { applyEdits, type TextEdit } from '../../write/edits.ts';
import { hrefOf, sourceOf } from './body-links.ts';
import type { SiteContext } from './context.ts';

/** An MDX guide's body with its links and images pointed into the site, since Astro compiles it and we do not. */
export function mdxSource(context: SiteContext, guide: Document): string {
  const { body } = guide;
  const edits = guide.facts.links.flatMap(({ type, url, start, end }): TextEdit[] => {
    const written = body.slice(start, end);
    const at = start + written.lastIndexOf(url);
    if (type === 'code' || at < start) return [];
    const target = (type === 'image' ? sourceOf : hrefOf)(context, guide, url);
    if (target) return [{ start: at, end: at + url.length, text: target }];
    const label = /^!?\[(.*)\]\(/s.exec(written)?.[1];
    return label === undefined ? [] : [{ start, end, text: label }];
  });
  return applyEdits(body, edits);
}
