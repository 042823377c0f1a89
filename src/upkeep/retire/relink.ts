import { Document } from '../../read/document.ts';
import { stemOf } from '../../read/file-set.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { REFERENCE_FIELDS, resolveLink, resolveReference, type LinkTarget } from '../../read/links.ts';
import { safeDecode } from '../../read/routes.ts';
import type { Span } from '../../read/source.ts';
import type { TextEdit } from '../../write/edits.ts';
import { folderOf } from '../../read/file-set.ts';
import { encodeDestination, linkFrom } from '../../read/relative-link.ts';

/** A place in a file that names another file. */
export interface Mention extends Span {
  /** The destination as written, with its `#fragment`. */
  readonly url: string;
  readonly target: Extract<LinkTarget, { basis: unknown }>;
  /** Its frontmatter key, or null in the body. */
  readonly field: string | null;
  /** For a link whose text is the path again, that text. */
  readonly label: Span | null;
}

export const pathOf = ({ target }: Mention): string =>
  target.type === 'document' ? target.document.path : target.path;

/** Any Markdown file as a document: AGENTS.md links to learnings too, though it gets no page. */
export function asDocument(kb: KnowledgeBase, path: string): Document {
  const placement = {
    path,
    kind: 'guide',
    role: 'entry',
    route: '',
    plugin: null,
    category: null,
    skill: null,
  } as const;
  return kb.document(path) ?? new Document(placement, kb);
}

export function mentionsIn(kb: KnowledgeBase, document: Document): Mention[] {
  const { text } = document.source;
  const { bodyStart, root } = document.frontmatter;
  const mentions: Mention[] = [];
  const note = (
    target: LinkTarget,
    url: string,
    span: Span,
    field: string | null,
    label: Span | null,
  ): void => {
    if ('basis' in target && !url.startsWith('#')) mentions.push({ target, url, ...span, field, label });
  };

  for (const [key, { value }] of root?.children ?? []) {
    const field = String(key);
    for (const match of text.slice(value.start, value.end).matchAll(/[^\s`'"(),;[\]]+/g)) {
      const [url] = match;
      // A bare word names a document only in the fields that are meant for that.
      if (!/\.(md|html)(#|$)/i.test(url) && !REFERENCE_FIELDS.some((name) => name === field)) continue;
      const start = value.start + match.index;
      note(resolveReference(kb, document, url), url, { start, end: start + url.length }, field, null);
    }
  }

  for (const link of document.facts.links) {
    const target = resolveLink(kb, document, link.url);
    if (document.format === 'html') {
      // Its facts give the first place of a URL only.
      for (let at = text.indexOf(`"${link.url}"`); at >= 0; at = text.indexOf(`"${link.url}"`, at + 1))
        note(target, link.url, { start: at + 1, end: at + 1 + link.url.length }, null, null);
      continue;
    }
    const start = bodyStart + link.start;
    const written = text.slice(start, bodyStart + link.end);
    const from = Math.max(0, written.lastIndexOf(']('), written.indexOf(']:'));
    const spelling = [link.url, link.url.replace(/[()]/g, '\\$&')].find((url) => written.includes(url, from));
    if (!spelling) continue;
    const at = start + written.indexOf(spelling, from);
    const label = /^\[`?([^\s`\]]+\.(?:md|html))`?\]\(/.exec(written)?.[1];
    const isPathLabel = label && stemOf(label) === stemOf(safeDecode(link.url).replace(/#.*/s, ''));
    const labelAt = isPathLabel ? start + written.indexOf(label) : 0;
    note(
      target,
      link.url,
      { start: at, end: at + spelling.length },
      null,
      isPathLabel ? { start: labelAt, end: labelAt + label.length } : null,
    );
  }
  return mentions;
}

/** Points a mention in the file at `from` to `to`, in the way that it was written. */
export function repoint(mention: Mention, from: string, to: string, keepFragment: boolean): TextEdit[] {
  const { start, end, url, target, label } = mention;
  const fragment = keepFragment ? (/[#?].*|:\d[\d:,-]*$/s.exec(url)?.[0] ?? '') : '';
  const lead =
    target.basis === 'beside'
      ? /^\.\/(?!\.)/.exec(url)?.[0]
      : target.basis === 'root' && /^\//.exec(url)?.[0];
  const path = target.basis === 'beside' ? linkFrom(folderOf(from), to) : to;
  const text = `${lead && !path.startsWith('.') ? lead : ''}${encodeDestination(path)}${fragment}`;
  return [{ start, end, text }, ...(label ? [{ ...label, text: encodeDestination(to) }] : [])];
}
