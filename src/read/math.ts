// The parser's own math takes any two dollar signs for a formula, which prices and shell variables are full of.
// So formulas are found here, and hidden from a second parse, in which no `*`, `_` or `=` of theirs is Markdown.
import type { Nodes, Root, Text } from 'mdast';
import type { Span } from './source.ts';

export interface Formula {
  readonly tex: string;
  readonly isDisplay: boolean;
}

declare module 'mdast' {
  interface TextData {
    /** Set where the text, dollar signs and all, is a formula. */
    formula?: Formula;
  }
}

type PlacedFormula = Formula & Span;

/** A dollar sign of running text, with the paragraph, cell, heading or link that holds it. */
interface Dollar {
  readonly offset: number;
  readonly holder: Nodes;
  readonly isQuoted: boolean;
}

const MAX_LENGTH = 10_000;
const HOLDERS = new Set(['paragraph', 'heading', 'tableCell', 'link', 'linkReference']);
const BACKTICKS_RE = /\$`([^`\n]+)`\$/y;
const INLINE_RE = /(?<![\w$])\$(?![\s$]|<\/)((?:\\.|[^\\$`\n]|\n(?!\s*\n))+?)(?<!\s)\$(?![\w${(])/y;
const DISPLAY_RE = /(?<![\w$])\$\$(?!\$)((?:\\[^]|[^\\$`]|\$(?!\$))+)\$\$(?![\w${(])/y;
const TEX_RE = /[\\^_=]/;
/** How a variable or a price goes on, and how a path or a range stops short of the next one. */
const NOT_TEX_RE = /^\{?[A-Z]{4}|^(?:[\d.,]+[kKM]?|\w{3,})[,;]?\s+[a-z]{2,}\s|^[).,;:"']|[/:,;="(–—]$|\w-$/;

const WORDS_RE = /\b(?:[a-z]{2} [a-z]{3}|[a-z]{3,20} [a-z]{2})/;
/** What a link or a regular expression holds, and TeX does not. */
const CODE_RE = /\]\(|(?<![\\{])#(?!\d)|\.[*+]/;
/** Bold marks, the quotation marks and stops of prose, and the quotation mark before a next name. */
const PUNCTUATION_RE = /\*\*|[“”‘«»，。、；：！？]| '$/;
/** Scripts that put no space between a word and a dollar sign. */
const UNSPACED_RE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

/** Any bracket may close any other, as in the interval `[0, 1)`. */
const hasLooseBracket = (text: string): boolean =>
  text.length > 1 && text.split(/[([]/).length !== text.split(/[)\]]/).length;

/** Whether what stands between two dollar signs is rather the text between two prices or variables. */
function isProse(content: string): boolean {
  if (CODE_RE.test(content)) return true;
  if (content.includes('\\')) return false;
  return (
    [NOT_TEX_RE, WORDS_RE, PUNCTUATION_RE].some((pattern) => pattern.test(content)) ||
    hasLooseBracket(content) ||
    (UNSPACED_RE.test(content) && !TEX_RE.test(content))
  );
}

function dollarsIn(tree: Root, text: string): Dollar[] {
  const dollars: Dollar[] = [];
  const visit = (node: Nodes, holder: Nodes, isQuoted: boolean): void => {
    if (node.type === 'text' && node.value.includes('$') && node.position) {
      const start = node.position.start.offset ?? 0;
      for (const { 0: match, index } of text.slice(start, node.position.end.offset).matchAll(/\\[^]|\$/g))
        if (match === '$' && !isEscaped(text, start + index))
          dollars.push({ offset: start + index, holder, isQuoted });
    }
    // A bare address is its own text.
    if (!('children' in node) || (node.type === 'link' && text[node.position?.start.offset ?? -1] !== '['))
      return;
    for (const child of node.children)
      visit(child, HOLDERS.has(node.type) ? node : holder, isQuoted || node.type === 'blockquote');
  };
  visit(tree, tree, false);
  return dollars;
}

const isEscaped = (text: string, offset: number): boolean =>
  text[offset - 1] === '\\' && text[offset - 2] !== '\\';

function formulaAt(text: string, open: Dollar, dollars: ReadonlyMap<number, Dollar>): PlacedFormula | null {
  const start = open.offset;
  // A window bounds the search, so a body of unpaired signs still takes linear time.
  const from = Math.max(0, start - 1);
  const window = text.slice(from, start + MAX_LENGTH);
  for (const pattern of [BACKTICKS_RE, DISPLAY_RE, INLINE_RE]) {
    pattern.lastIndex = start - from;
    const [written, content = ''] = pattern.exec(window) ?? [];
    const end = start + (written?.length ?? 0);
    const close = written && dollars.get(end - 1);
    if (!close) continue;
    const tex = (open.isQuoted ? content.replace(/\n[ \t>]*/g, '\n') : content).trim();
    const isOneBlock = close.holder === open.holder;
    let isFormula = isOneBlock && (pattern === BACKTICKS_RE || !isProse(content));
    if (pattern === DISPLAY_RE) {
      const opensLine = /(^|\n)[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?$/.test(
        text.slice(Math.max(0, start - 80), start),
      );
      const standsAlone = opensLine && /^[ \t\\]*(\r|\n|$)/.test(text.slice(end, end + 80));
      const isFenced = /^[ \t]*\r?\n/.test(content) && /\n[ \t>]*$/.test(content);
      isFormula = standsAlone
        ? isFenced || !/\n\s*\n/.test(content)
        : isFormula && (tex === content || TEX_RE.test(tex));
    }
    if (isFormula && tex) return { start, end, tex, isDisplay: pattern === DISPLAY_RE };
  }
  return null;
}

function findFormulas(tree: Root, text: string): PlacedFormula[] {
  const dollars = new Map(dollarsIn(tree, text).map((dollar) => [dollar.offset, dollar]));
  const formulas: PlacedFormula[] = [];
  for (const dollar of dollars.size > 1 ? dollars.values() : []) {
    const formula = dollar.offset >= (formulas.at(-1)?.end ?? 0) && formulaAt(text, dollar, dollars);
    if (formula) formulas.push(formula);
  }
  // With no other math beside it, `$2b$` is how a password hash begins.
  return formulas.every(({ start, end }) => /^\$\d[a-z]\$$/.test(text.slice(start, end))) ? [] : formulas;
}

/** Parses with inline code of the same length in each formula's place. Returns the formulas that came through. */
function parseAround(
  text: string,
  formulas: readonly PlacedFormula[],
  parse: (text: string) => Root,
): [Root, PlacedFormula[]] {
  const pieces = formulas.map(
    ({ start, end }, index) =>
      `${text.slice(formulas[index - 1]?.end ?? 0, start)}\`${'x'.repeat(end - start - 2)}\``,
  );
  const tree = parse(pieces.join('') + text.slice(formulas.at(-1)?.end));
  const byStart = new Map(formulas.map((formula) => [formula.start, formula]));
  const placed: PlacedFormula[] = [];
  const visit = (node: Nodes): void => {
    if ('children' in node) return node.children.forEach(visit);
    const formula = node.type === 'inlineCode' && byStart.get(node.position?.start.offset ?? -1);
    if (!formula || formula.end !== node.position?.end.offset) return;
    const { start, end, tex, isDisplay } = formula;
    const value = text.slice(start, end);
    Object.assign(node, { type: 'text', value, data: { formula: { tex, isDisplay } } } satisfies Text);
    placed.push(formula);
  };
  visit(tree);
  return [tree, placed];
}

/** A tree in which each formula is one text node, as it was written. Every offset holds. */
export function parseWithFormulas(text: string, parse: (text: string) => Root): Root {
  const plain = parse(text);
  let formulas = text.includes('$') ? findFormulas(plain, text) : [];
  // A stray backtick pairs with one of ours, and then its paragraph has to do without.
  for (let attempt = 0; attempt < 3 && formulas.length; attempt++) {
    const [tree, placed] = parseAround(text, formulas, parse);
    if (placed.length === formulas.length) return tree;
    formulas = placed;
  }
  return plain;
}
