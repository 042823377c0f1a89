import Slugger from 'github-slugger';
import type { Definition, ListItem, Nodes, Paragraph, Root } from 'mdast';
import { markdownToMdast } from 'satteri';
import { truncate } from '../text.ts';
import { emptyFacts, looksLikePath, parseUnit, type BodyFacts } from './facts.ts';
import { assertShallowHtml, isKnownTag } from './html-tags.ts';
import { MAX_NESTING } from './limits.ts';
import type { Span } from './source.ts';

const LABEL_RE = /^\s*([\p{L} ]{2,20}?)\s*[:：]\s*(\S.*)$/u;
// Far past the limit, the native parser would crash the process before our own check could run.
const RUNAWAY_NESTING_RE = /^(?:[ \t]{0,4}(?:>|(?:[-*+]|\d{1,9}[.)])[ \t]|\[\^\w{1,20}\]:)){2000}/m;
const LABELS_END = 1500;
const HTML_ATTRIBUTE_RE = /\s(id|name|href|src)\s*=\s*(?:"([^"]*)"|'([^']*)')/gi;

/** Thousands of `_` or `*` in one word cost the parser quadratic time, which tells only in a long body. */
function hasRunawayEmphasis(body: string): boolean {
  const longWords = body.length > 200_000 ? (body.match(/(?<!\S)\S{8000,}/g) ?? []) : [];
  return longWords.some((word) => word.split(/[_*]/).length > 4000);
}

/** GitHub-flavoured Markdown, never MDX. Throws a RangeError on nesting that would exhaust the stack. */
export function parseMarkdown(body: string): Root {
  if (RUNAWAY_NESTING_RE.test(body) || hasRunawayEmphasis(body)) throw new RangeError('nesting');
  return markdownToMdast(body, { features: { frontmatter: false } });
}

/** The text that a reader sees: a `<placeholder>` is text, a real tag is not. */
function plainText(node: Nodes): string {
  if (node.type === 'html') return node.value.startsWith('<!--') || isKnownTag(node.value) ? '' : node.value;
  if (node.type === 'break') return '\n';
  if ('value' in node) return node.value;
  return 'children' in node ? node.children.map(plainText).join('') : '';
}

export function spanOf(node: Nodes): Span {
  return { start: node.position?.start.offset ?? 0, end: node.position?.end.offset ?? 0 };
}

/** One walk over the tree. Throws a RangeError past the nesting limit. */
export function markdownFacts(tree: Root): BodyFacts {
  const facts = emptyFacts();
  const slugger = new Slugger();
  let html = '';
  const definitions = new Map<string, Definition>();
  const references = new Map<string, 'link' | 'image'>();

  const visit = (node: Nodes, depth: number, inLink: boolean): void => {
    if (depth > MAX_NESTING) throw new RangeError('nesting');
    switch (node.type) {
      case 'text':
        return;
      case 'heading': {
        const text = plainText(node).trim();
        const slug = slugger.slug(text);
        facts.headings.push({ depth: node.depth, text, slug, ...spanOf(node) });
        facts.anchors.push(slug);
        const unit = parseUnit(text, slug, null);
        if (unit) facts.units.push(unit);
        break;
      }
      case 'link':
      case 'image':
        // Embedded images can be megabytes long and lead nowhere.
        if (!node.url.startsWith('data:'))
          facts.links.push({ type: node.type, url: node.url, ...spanOf(node) });
        break;
      case 'definition':
        if (!definitions.has(node.identifier)) definitions.set(node.identifier, node);
        break;
      case 'linkReference':
      case 'imageReference':
        references.set(node.identifier, node.type === 'linkReference' ? 'link' : 'image');
        break;
      case 'inlineCode':
        if (!inLink && looksLikePath(node.value))
          facts.links.push({ type: 'code', url: node.value, ...spanOf(node) });
        break;
      case 'listItem':
        noteTask(facts, node);
        break;
      case 'paragraph':
        noteParagraph(facts, node, depth === 1);
        break;
      case 'html':
        html += node.value;
        noteHtml(facts, node.value, spanOf(node));
        break;
    }
    if (!('children' in node)) return;
    const linked = inLink || node.type === 'link' || node.type === 'linkReference';
    for (const child of node.children) visit(child, depth + 1, linked);
  };
  visit(tree, 0, false);
  assertShallowHtml(html);

  for (const [identifier, type] of references) {
    const node = definitions.get(identifier);
    if (node && !node.url.startsWith('data:')) facts.links.push({ type, url: node.url, ...spanOf(node) });
  }
  return facts;
}

function noteTask(facts: BodyFacts, item: ListItem): void {
  if (typeof item.checked !== 'boolean') return;
  facts.tasks.total++;
  if (item.checked) facts.tasks.done++;
  const lead = item.children[0]?.type === 'paragraph' ? item.children[0].children[0] : undefined;
  const unit = lead && parseUnit(plainText(lead), null, item.checked);
  if (unit) facts.units.push(unit);
}

function noteParagraph(facts: BodyFacts, paragraph: Paragraph, isTopLevel: boolean): void {
  const nearTop = spanOf(paragraph).start < LABELS_END;
  if (!nearTop && (facts.summary || !isTopLevel)) return;
  const text = plainText(paragraph).trim();
  let isLabelled = false;
  for (const line of nearTop ? text.split(/[\r\n]+| [|·] /) : []) {
    const [, label, value] = LABEL_RE.exec(line) ?? [];
    if (!label || !value) continue;
    facts.labels[label.toLowerCase()] ??= truncate(value, 200);
    isLabelled ||= /^(date|created|status|author|owner|origin|branch|日期|状态)$/i.test(label);
  }
  const isLinksOnly = paragraph.children.every(
    (child) => child.type === 'link' || plainText(child).length < 4,
  );
  if (isTopLevel && !facts.summary && !isLabelled && !isLinksOnly && !/[:：]$/.test(text)) {
    facts.summary = truncate(text.replace(/\s+/g, ' '), 280);
  }
}

function noteHtml(facts: BodyFacts, html: string, { start }: Span): void {
  if (html.startsWith('<!--')) return;
  for (const match of html.matchAll(HTML_ATTRIBUTE_RE)) {
    const [name, value] = [match[1]?.toLowerCase(), match[2] ?? match[3] ?? ''];
    const span = { start: start + match.index + 1, end: start + match.index + match[0].length };
    if (name === 'id' || name === 'name') facts.anchors.push(value);
    else if (!value.startsWith('data:'))
      facts.links.push({ type: name === 'src' ? 'image' : 'link', url: value, ...span });
  }
}
