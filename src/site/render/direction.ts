import type { Element, ElementContent, Root } from 'hast';

const RIGHT_TO_LEFT_RE = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{1e900}-\u{1e95f}]/u;
const BLOCK_RE = /^(p|h[1-6]|ul|ol|li|dl|blockquote|table|th|td|details|summary|figcaption)$/;

type Direction = 'ltr' | 'rtl';

export const hasRightToLeft = (text: string): boolean => RIGHT_TO_LEFT_RE.test(text);

/** That of most words. `dir="auto"` would turn a sentence that opens with "API". */
function directionOf(text: string): Direction | undefined {
  const words = text.match(/\p{L}[\p{L}\p{M}]*/gu) ?? [];
  const [first] = words;
  if (!first) return undefined;
  const share = words.filter(hasRightToLeft).length / words.length;
  // Such prose is full of English terms, so one that starts from the right needs fewer words of its own.
  return share > (hasRightToLeft(first) ? 0.2 : 0.5) ? 'rtl' : 'ltr';
}

/** The `dir` of a title or another line that stands alone. */
export const dirOf = (text: string): 'rtl' | undefined =>
  hasRightToLeft(text) && directionOf(text) === 'rtl' ? 'rtl' : undefined;

function proseOf(node: ElementContent): string {
  if (node.type === 'text') return node.value;
  return node.type === 'element' && node.tagName !== 'code' ? node.children.map(proseOf).join(' ') : '';
}

/** Gives a direction to each block that differs from the one around it. An author's own `dir` stands. */
export function markDirections({ children }: Root | Element, around: Direction = 'ltr'): void {
  for (const child of children) {
    if (child.type !== 'element' || child.properties['dir']) continue;
    const direction = (BLOCK_RE.test(child.tagName) && directionOf(proseOf(child))) || around;
    if (direction !== around) child.properties['dir'] = direction;
    markDirections(child, direction);
  }
}
