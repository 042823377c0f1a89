import type { Element, ElementContent, Parents, Root } from 'hast';
import { looksLikePath } from '../../read/facts.ts';
import { escapeHtml } from '../../text.ts';
import { attributesOf, textOf } from './hast.ts';
import { highlight } from './highlight.ts';
import { nameImageLink, slotMedia, slotUpload } from './media.ts';
import { slotMarkers, type Slot } from './slots.ts';

const ALERT_RE = /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\r\n?|\n|$)/i;

const raw = (value: string): ElementContent => ({ type: 'raw', value });

function codeBlock(pre: Element, pending: (() => Promise<void>)[]): ElementContent {
  const [code] = pre.children;
  const classes = code?.type === 'element' ? String(code.properties['className'] ?? '') : '';
  const language = /language-([\w#+-]+)/.exec(classes)?.[1]?.toLowerCase() ?? '';
  const text = textOf(pre).replace(/\r?\n$/, '');
  const label = language ? ` data-language="${language}"` : '';
  const block = { type: 'raw' as const, value: '' };
  pending.push(async () => {
    const html = language === 'mermaid' ? escapeHtml(text) : await highlight(text, language);
    block.value = `<div class="code"${label}><pre tabindex="0"><code>${html}</code></pre></div>`;
  });
  return block;
}

function markAlert(quote: Element): void {
  const paragraph = quote.children.find((child) => child.type === 'element');
  const lead = paragraph?.tagName === 'p' ? paragraph.children[0] : undefined;
  const match = lead?.type === 'text' && ALERT_RE.exec(lead.value);
  if (!match) return;
  const type = match[1]?.toLowerCase() ?? '';
  lead.value = lead.value.slice(match[0].length);
  if (!lead.value && paragraph?.children[1]?.type === 'element' && paragraph.children[1].tagName === 'br')
    paragraph.children.splice(1, 1);
  quote.tagName = 'div';
  quote.properties = { className: ['alert', type], role: 'note', dir: quote.properties['dir'] };
  quote.children.unshift(raw(`<p class="alert-title">${type.charAt(0).toUpperCase()}${type.slice(1)}</p>`));
}

/** A rehype step, after sanitising, that adds what reading needs and leaves links and images as slots. */
export async function prepareForReading(tree: Root, slots: Slot[]): Promise<void> {
  const pending: (() => Promise<void>)[] = [];

  const transform = (element: Element, parent: Parents, inLink: boolean): ElementContent[] | null => {
    const { tagName, properties } = element;
    if (tagName === 'pre') return [codeBlock(element, pending)];
    if (tagName === 'code') {
      const url = textOf(element);
      if (inLink || !looksLikePath(url)) return null;
      const [open, close] = slotMarkers(slots, { type: 'code', url, attributes: '' });
      return [open, element, close];
    }
    const media = slotMedia(element, slots);
    if (media) return media;
    if (tagName === 'p') element.children.unshift(...slotUpload(element, slots));
    if (tagName === 'blockquote' && parent.type === 'root') markAlert(element);
    if (tagName === 'input') properties['ariaLabel'] = properties['checked'] ? 'Done' : 'Not done';

    const isLink = tagName === 'a' && typeof properties['href'] === 'string';
    const isFootnote = 'dataFootnoteRef' in properties || 'dataFootnoteBackref' in properties;
    if (isLink) nameImageLink(element);
    walk(element, inLink || isLink || tagName === 'summary');
    if (isLink && !(isFootnote && /^#user-content-fn/.test(String(properties['href'])))) {
      const attributes = attributesOf(element, ['title', 'id', 'name']);
      const [open, close] = slotMarkers(slots, { type: 'link', url: String(properties['href']), attributes });
      return [open, ...element.children, close];
    }
    if (tagName === 'table') return [raw('<div class="table" tabindex="0">'), element, raw('</div>')];
    if (/^h[1-6]$/.test(tagName)) {
      // The page's title is its only h1.
      if (tagName === 'h1') element.tagName = 'h2';
      if (properties['id'] && properties['id'] !== 'footnote-label') {
        const href = escapeHtml(encodeURIComponent(String(properties['id'])));
        element.children.push(
          raw(`<a class="anchor" href="#${href}" aria-label="Link to this section"></a>`),
        );
      }
    }
    return null;
  };

  const walk = (parent: Root | Element, inLink: boolean): void => {
    let children: (typeof parent.children)[number][] | undefined;
    for (const [index, child] of parent.children.entries()) {
      const replacement = child.type === 'element' ? transform(child, parent, inLink) : null;
      if (replacement) children ??= parent.children.slice(0, index);
      for (const node of children ? (replacement ?? [child]) : []) children?.push(node);
    }
    if (children) Object.assign(parent, { children });
  };

  walk(tree, false);
  for (const finish of pending) await finish();
}
