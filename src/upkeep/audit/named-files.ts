import type { Document } from '../../read/document.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { resolveLink } from '../../read/links.ts';
import { PATH_RE } from '../renames/path-pattern.ts';

/** A name in a document that leads to no file of the repository. */
export interface DeadName {
  readonly written: string;
  /** Where it stands in the document's file, in order. */
  readonly offsets: number[];
  /** Whether a link or an image leads there. */
  readonly isLink: boolean;
}

/** Each name once. Most are no files of ours at all, which the caller must tell from those that were. */
export function deadNamesIn(kb: KnowledgeBase, document: Document): DeadName[] {
  const { bodyStart } = document.frontmatter;
  const links = document.facts.links.map(({ type, url, start, end }) => ({
    url,
    start: bodyStart + start,
    end: bodyStart + end,
    isLink: type !== 'code',
  }));
  // The text of a link is only its label.
  const words = [...document.source.text.matchAll(PATH_RE)]
    .filter(({ index }) => !links.some(({ start, end }) => start <= index && index < end))
    .map(({ 0: url, index }) => ({ url, start: index, isLink: false }));

  const names = new Map<string, DeadName>();
  for (const { url, start, isLink } of [...links, ...words].sort((a, b) => a.start - b.start)) {
    if (kb.allFiles.has(url)) continue;
    const target = resolveLink(kb, document, url);
    if (target.type !== 'missing' || target.reason === 'machine') continue;
    const earlier = names.get(target.path);
    names.set(target.path, {
      written: target.path,
      offsets: [...(earlier?.offsets ?? []), start],
      isLink: isLink || (earlier?.isLink ?? false),
    });
  }
  return [...names.values()];
}
