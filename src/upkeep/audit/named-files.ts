import type { Document } from '../../read/document.ts';
import { folderOf, joinInside } from '../../read/file-set.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { resolveLink } from '../../read/links.ts';

/** A name in a document that leads to no file of the repository. */
export interface DeadName {
  readonly document: Document;
  readonly written: string;
  /** Where it first stands in the document's file. */
  readonly offset: number;
  /** The repository paths that it could mean. */
  readonly readings: string[];
}

// A path in prose, frontmatter or a code block, or a lone file name in backticks. Never the tail of a URL.
const PATH_RE =
  /(?<![^\s`'"([,=*|])(?:[\w.@+-]{1,100}\/){1,30}[\w.@+-]{0,100}\w(?![\w/*-])|(?<=`)[\w.-]{0,100}\.\w{1,10}(?=(?::[\d:,-]+)?`)/g;

/** Each name once. Most are no files of ours at all, which the caller must tell from those that were. */
export function deadNamesIn(kb: KnowledgeBase, document: Document): DeadName[] {
  const { bodyStart } = document.frontmatter;
  const offsets = new Map<string, number>();
  const note = (url: string, offset: number): unknown => offsets.has(url) || offsets.set(url, offset);
  for (const match of document.source.text.matchAll(PATH_RE)) note(match[0], match.index);
  for (const { url, start } of document.facts.links) note(url, bodyStart + start);

  const names = new Map<string, DeadName>();
  for (const [url, offset] of offsets) {
    if (kb.allFiles.has(url)) continue;
    const target = resolveLink(kb, document, url);
    if (target.type !== 'missing' || target.reason !== 'absent' || names.has(target.path)) continue;
    const written = target.path;
    const [fromRoot, beside] = [joinInside(written), joinInside(folderOf(document.path), written)];
    const readings = (written.startsWith('.') ? [beside, fromRoot] : [fromRoot, beside]).filter(
      (path) => path !== null,
    );
    names.set(written, { document, written, offset, readings });
  }
  return [...names.values()].sort((a, b) => a.offset - b.offset);
}
