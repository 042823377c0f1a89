import type { Nodes, Parents, TableCell } from 'mdast';
import type { Document } from '../../read/document.ts';
import type { Span } from '../../read/source.ts';
import { findMarkers, parseInPlace } from '../markers.ts';
import type { MappedText } from './mapped-text.ts';
import { htmlPieces, inlineText, spanOf, visibleHtml } from './passages.ts';
import { OFF_TOPIC_RE } from './wording.ts';

/** The headings above something, outermost first, without the document's title. */
export type Headings = readonly string[];

export interface Passage {
  readonly text: MappedText;
  readonly form: 'heading' | 'paragraph' | 'item' | 'cell';
  readonly headings: Headings;
  /** The first cell of its row, its parent item, or the line that introduces its list. */
  readonly label: string;
  /** The same for all the passages of one list or table. */
  readonly group: object;
}

export interface Cell {
  readonly text: MappedText;
  readonly link: string | null;
  readonly span: Span;
}

export interface Table {
  readonly headings: Headings;
  /** Its header row. */
  readonly span: Span;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** The source of an image, which may be a badge. */
export interface Picture {
  readonly headings: Headings;
  readonly source: string;
  readonly start: number;
}

/** The parts of a README that speak of the present. Offsets count from the start of the file. */
export interface Outline {
  readonly passages: Passage[];
  readonly tables: Table[];
  readonly pictures: Picture[];
}

const VERSION_HEADING_RE =
  /^\W*(v|version )?\d+\.(\d+|x)\b(?! [a-z]+ ?[a-z]*$)|^\W*(v|version )\d|\b\d{4}-\d\d-\d\d\b/i;
const IGNORE_RE = /<!--\s*compound-kb-ignore\s*-->/;
const BOLD_LINE_DEPTH = 7;

function firstLink(node: Nodes): string | null {
  if (node.type === 'link') return node.url;
  return 'children' in node ? (node.children.map(firstLink).find(Boolean) ?? null) : null;
}

export function outlineOf({ source }: Document): Outline {
  const body = source.text;
  const tree = parseInPlace(source);
  const generated = findMarkers(body, tree).blocks;
  const outline: Outline = { passages: [], tables: [], pictures: [] };
  let stack: { depth: number; text: string; isSummary: boolean }[] = [];
  let hasTitle = false;

  const headings = (): Headings => stack.map(({ text }) => text);
  const isOffTopic = (text: string): boolean => OFF_TOPIC_RE.test(text) || VERSION_HEADING_RE.test(text);
  const isSkipped = (): boolean => headings().some(isOffTopic);
  const add = (text: MappedText, form: Passage['form'], label = '', group: object = text): void => {
    if (!isSkipped() && text.text.trim())
      outline.passages.push({ text, form, headings: headings(), label, group });
  };
  const open = (depth: number, text: MappedText, isSummary = false): void => {
    const isTitle =
      !hasTitle &&
      (depth === 1 ||
        (depth < 4 &&
          !isSummary &&
          !outline.passages.length &&
          !/^(change|skills|agents|commands)/i.test(text.text)));
    hasTitle = true;
    stack = stack.filter((outer) => outer.depth < depth);
    if (isTitle || !isOffTopic(text.text)) add(text, isTitle ? 'paragraph' : 'heading');
    if (!isTitle) stack.push({ depth, text: text.text.trim(), isSummary });
  };
  const addPictures = (source: string, start: number): void => {
    if (isSkipped()) return;
    for (const match of source.matchAll(/<img\b[^<>]*>|^!?\[[^]*/gi))
      outline.pictures.push({ headings: headings(), source: match[0], start: start + match.index });
  };
  const picturesIn = (node: Nodes): void => {
    const { start, end } = spanOf(node);
    if (['image', 'definition', 'html'].includes(node.type))
      addPictures(visibleHtml(body.slice(start, end)), start);
    else if ('children' in node) node.children.forEach(picturesIn);
  };
  const cellOf = (cell: TableCell): Cell => ({
    text: inlineText(body, cell),
    link: firstLink(cell),
    span: spanOf(cell),
  });

  const visitHtml = ({ start, end }: Span): void => {
    for (const { tag, text } of htmlPieces(visibleHtml(body.slice(start, end)), start)) {
      if (/^h\d$/.test(tag)) open(Number(tag[1]), text);
      else if (tag === 'summary')
        open((stack.findLast(({ depth }) => depth < BOLD_LINE_DEPTH)?.depth ?? 1) + 0.1, text, true);
      else if (tag === '/details')
        stack = stack.slice(
          0,
          stack.some(({ isSummary }) => isSummary)
            ? stack.findLastIndex(({ isSummary }) => isSummary)
            : undefined,
        );
      else
        add(
          text,
          /^(li|t[dh])$/.test(tag) ? 'item' : 'paragraph',
          '',
          /^(li|t[dh])$/.test(tag) ? stack : text,
        );
    }
  };

  const visit = (parent: Parents, label: string, list: object | null): void => {
    let introduction = label;
    let isIgnored = false;
    for (const node of parent.children) {
      const span = spanOf(node);
      const skips = isIgnored || generated.some(({ start, end }) => start <= span.start && span.start < end);
      isIgnored = node.type === 'html' && IGNORE_RE.test(node.value);
      if (skips || isIgnored) continue;
      if (node.type === 'heading') open(node.depth, inlineText(body, node));
      else if (node.type === 'html') visitHtml(span);
      else if (node.type === 'list') {
        if (!isOffTopic(introduction)) for (const item of node.children) visit(item, introduction, node);
      } else if (node.type === 'blockquote') visit(node, label, list);
      else if (node.type === 'table' && !isSkipped()) {
        const [header = [], ...rows] = node.children.map((row) => row.children.map(cellOf));
        outline.tables.push({
          headings: headings(),
          span: spanOf(node.children[0] ?? node),
          header: header.map(({ text }) => text.text),
          rows,
        });
        for (const [first, ...rest] of rows) {
          if (first) add(first.text, 'cell', '', node);
          for (const { text } of rest) add(text, 'cell', first?.text.text, node);
        }
      } else if (node.type === 'paragraph') {
        const text = inlineText(body, node);
        const isBoldLine =
          !list && stack.length > 0 && node.children.length === 1 && node.children[0]?.type === 'strong';
        if (isBoldLine && text.text.length < 40) open(BOLD_LINE_DEPTH, text);
        else add(text, list ? 'item' : 'paragraph', label, list ?? text);
        introduction = list || (!isBoldLine && /[:：]$/.test(text.text)) ? text.text : '';
      }
      if (node.type !== 'paragraph') introduction = label;
      if (node.type !== 'list' && node.type !== 'blockquote') picturesIn(node);
    }
  };
  visit(tree, '', null);
  return outline;
}
