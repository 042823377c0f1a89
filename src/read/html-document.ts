import Slugger from 'github-slugger';
import type { Element, Nodes } from 'hast';
import { htmlToHast } from 'satteri';
import { groupBy, truncate } from '../text.ts';
import { emptyFacts, looksLikePath, parseUnit, type BodyFacts } from './facts.ts';
import { htmlPlaces, type HtmlPlace } from './html-places.ts';
import { assertShallowHtml } from './html-tags.ts';
import { proseOf } from './label-lines.ts';
import { MAX_NESTING } from './limits.ts';
import type { Span } from './source.ts';

const HIDDEN = new Set(['script', 'style', 'template', 'noscript', 'head', 'nav']);
const INLINE = new Set(['a', 'b', 'code', 'em', 'i', 'kbd', 'mark', 'small', 'strong', 'sub', 'sup', 'time']);

const LONGEST_WRITTEN_PATH = 2000;

/** Visible labels that stand for a frontmatter key of another name. */
const LABEL_KEYS: Record<string, string> = {
  artifact: 'artifact_contract',
  readiness: 'artifact_readiness',
  source: 'product_contract_source',
};

function parseHtml(html: string): Nodes {
  assertShallowHtml(html);
  return htmlToHast(html) as Nodes;
}

function textOf(node: Nodes): string {
  if (node.type === 'text') return node.value;
  if (!('children' in node) || (node.type === 'element' && HIDDEN.has(node.tagName))) return '';
  const text = node.children.map(textOf).join('');
  return node.type === 'element' && !INLINE.has(node.tagName) ? ` ${text} ` : text;
}

const lineOf = (node: Nodes): string => textOf(node).replace(/\s+/g, ' ').trim();

function firstLink(node: Nodes): Element | undefined {
  if (node.type === 'element' && node.tagName === 'a') return node;
  return 'children' in node ? node.children.map(firstLink).find(Boolean) : undefined;
}

/** What the parser makes of a place. Only one with an entity, a tag or white space needs the parser for that. */
function valueOf({ attribute, written }: HtmlPlace): string {
  if (!/[&<\s]/.test(written)) return written;
  if (!attribute) return lineOf(parseHtml(`<code>${written}</code>`));
  return String(firstLink(parseHtml(`<a href="${written.replaceAll('"', '&quot;')}">`))?.properties['href']);
}

/** Gives a function that says where a link or a path in code is written: of those that repeat, each in turn. */
function spanFinder(html: string): (type: 'link' | 'code', value: string) => Span {
  const wanted = [...htmlPlaces(html)].filter(({ tag, attribute, written }) =>
    attribute ? tag === 'a' && attribute === 'href' : written.length <= LONGEST_WRITTEN_PATH,
  );
  const places = groupBy(
    wanted.reverse(),
    (place) => `${place.attribute ? 'link' : 'code'} ${valueOf(place)}`,
  );
  return (type, value) => {
    const left = places.get(`${type} ${value}`) ?? [];
    // The parser repeats an element that is left open, so the last place is kept.
    const { start = 0, end = 0 } = (left.length > 1 ? left.pop() : left[0]) ?? {};
    return { start, end };
  };
}

/**
 * The facts of an HTML plan. Its metadata is the first definition list, and heading offsets point into `text`.
 * Throws a RangeError past the nesting limit.
 */
export function htmlFacts(html: string): BodyFacts {
  const facts = emptyFacts();
  const slugger = new Slugger();
  let text = '';
  let term: string | null = null;
  let listsSeen = 0;

  const spanOf = spanFinder(html);
  const note = (element: Element): void => {
    const { id, href } = element.properties;
    if (typeof id === 'string') facts.anchors.push(id);
    if (element.tagName === 'a' && typeof href === 'string')
      facts.links.push({ type: 'link', url: href, ...spanOf('link', href) });
    const code = element.tagName === 'code' ? lineOf(element) : '';
    if (code && looksLikePath(code)) facts.links.push({ type: 'code', url: code, ...spanOf('code', code) });
    if (element.tagName === 'title') facts.labels['title'] ??= lineOf(element);
    if (element.tagName === 'p') facts.summary ||= truncate(proseOf(lineOf(element)), 280);
    if (element.tagName === 'dl') listsSeen++;
    if (element.tagName === 'dt') term = lineOf(element).toLowerCase().replace(/:$/, '').replace(/\s+/g, '_');
    if (element.tagName === 'dd' && term && listsSeen === 1)
      facts.labels[LABEL_KEYS[term] ?? term] ??= lineOf(element);
  };
  const visit = (node: Nodes, depth: number, hidden: boolean): void => {
    if (depth > MAX_NESTING) throw new RangeError('nesting');
    if (node.type === 'text' && !hidden) text += node.value.replace(/\s+/g, ' ');
    if (!('children' in node)) return;
    const tag = node.type === 'element' ? node.tagName : '';
    if (node.type === 'element') note(node);
    if (/^h[1-6]$/.test(tag) && !hidden) {
      const [title, level] = [lineOf(node), Number(tag[1])];
      const slug = slugger.slug(title);
      const start = text.length + 2;
      text += `\n\n${'#'.repeat(level)} ${title}\n\n`;
      facts.headings.push({ depth: level, text: title, slug, start, end: text.length - 2 });
      const unit = parseUnit(title, slug, null);
      if (unit) facts.units.push(unit);
      return;
    }
    for (const child of node.children) visit(child, depth + 1, hidden || HIDDEN.has(tag));
    if (!hidden && !INLINE.has(tag)) text += tag === 'span' ? ' ' : '\n';
  };
  visit(parseHtml(html), 0, false);
  facts.text = text;
  return facts;
}
