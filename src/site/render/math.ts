import type { Element, ElementContent, Root } from 'hast';
import type { Text } from 'mdast';
import type { Formula } from '../../read/math.ts';
import { escapeHtml } from '../../text.ts';
import { textOf } from './hast.ts';

// Of all that could mark a formula, the sanitiser lets only a code element's language through.
const [INLINE, DISPLAY, FENCED] = ['language-math-inline', 'language-math-display', 'language-math'];
const MAX_LENGTH = 10_000;
// References need a script to fill them in, and an expanding definition can double in size at each step.
const UNSUPPORTED_RE = /\\(?:(?:eq)?ref|[ex]def)(?![a-z])/i;
const DEFINITION_RE = /\\(?:g?def|let|(?:re)?newcommand|providecommand|DeclareMathOperator)(?![a-z])/i;
const MAX_DEFINING_LENGTH = 1000;
const MAX_NARROW_LENGTH = 16;

/** What stands for a formula until the tree is sanitised. */
export function formulaElement({ data }: Text): Element | undefined {
  if (!data?.formula) return undefined;
  const { tex, isDisplay } = data.formula;
  const properties = { className: [isDisplay ? DISPLAY : INLINE] };
  return { type: 'element', tagName: 'code', properties, children: [{ type: 'text', value: tex }] };
}

function formulaIn(element: Element): Formula | undefined {
  const [code, more] = element.tagName === 'pre' ? element.children : [element];
  if (more || code?.type !== 'element' || code.tagName !== 'code') return undefined;
  const language = String(code.properties['className']).toLowerCase();
  if (![INLINE, DISPLAY, FENCED].includes(language)) return undefined;
  return { tex: textOf(code).trim(), isDisplay: language !== INLINE };
}

/** TeX as its author meant it, where the typesetter would drop something in silence. */
function prepared({ tex, isDisplay }: Formula): string {
  // Only a block of several lines has comments.
  const percent = isDisplay && tex.includes('\n') ? /(?<=\d)%/g : /(?<!\\)%/g;
  const kept = tex.replace(/\\label\s*\{[^{}]*\}/g, '').replace(percent, '\\%');
  const hasLooseBreak = isDisplay && kept.includes('\\\\') && !/\\(begin|tag|substack)/.test(kept);
  return hasLooseBreak ? `\\begin{gathered}${kept}\n\\end{gathered}` : kept;
}

async function typeset(formula: Formula, macros: Record<string, unknown>): Promise<string | null> {
  const { tex, isDisplay } = formula;
  const limit = DEFINITION_RE.test(tex) ? MAX_DEFINING_LENGTH : MAX_LENGTH;
  if (tex.length > limit || UNSUPPORTED_RE.test(tex)) return null;
  const { default: temml } = await import('temml');
  try {
    const options = { displayMode: isDisplay, throwOnError: true, trust: false, macros };
    const html = temml.renderToString(prepared(formula), { ...options, maxSize: [20, 200] });
    return html.startsWith('<math') && !/<a[ >]|\0/.test(html) ? html : null;
  } catch {
    return null;
  }
}

async function formulaHtml(formula: Formula, macros: Record<string, unknown>): Promise<string> {
  const marks = formula.isDisplay ? '$$' : '$';
  const html =
    (await typeset(formula, macros)) ??
    `<span class="tex" dir="ltr">${escapeHtml(marks + formula.tex + marks)}</span>`;
  if (formula.isDisplay) return `<span class="formula" tabindex="0">${html}</span>`;
  // One that may be wider than a phone scrolls, since the page must not.
  const mayBeWide = html.startsWith('<math') && html.replace(/<[^>]*>/g, '').length > MAX_NARROW_LENGTH;
  return mayBeWide ? `<span class="formula inline" tabindex="0">${html}</span>` : html;
}

/** A step after sanitising: formulas become MathML, and TeX that cannot be typeset stays as it was written. */
export async function typesetFormulas(tree: Root): Promise<void> {
  const found: [Formula, { value: string }][] = [];
  const visit = ({ children }: Root | Element): void => {
    for (const [index, child] of children.entries()) {
      if (child.type !== 'element') continue;
      const formula = formulaIn(child);
      if (formula) {
        const node = { type: 'raw', value: '' } satisfies ElementContent;
        children[index] = node;
        found.push([formula, node]);
      } else if (child.tagName !== 'pre') visit(child);
    }
  };
  visit(tree);
  // A macro that one formula defines with `\gdef` holds for the rest of its page.
  const macros = {};
  for (const [formula, node] of found) node.value = await formulaHtml(formula, macros);
}
