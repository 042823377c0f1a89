// Links that a document only quotes. They lead from wherever the quoted text stands, or nowhere.
import type { Nodes } from 'mdast';

const INTRODUCES_EXAMPLE_RE =
  /(?:\b(?:examples?|samples?|e\.g\.|for instance|like this|such as)(?!\w)|例)[^.]{0,40}$/i;

/** Whether a block quotation that follows this text is an example. Most are notes, whose links are meant. */
export const introducesExample = (text: string): boolean =>
  /[:：]$|^examples?$/i.test(text) && INTRODUCES_EXAMPLE_RE.test(text);

/** The links in a run of text that stand in quotation marks with other words. A link alone in them is a title. */
export function quotedLinks(block: Nodes): Nodes[] {
  const quoted: Nodes[] = [];
  let open: { links: Nodes[]; hasWords: boolean } | null = null;
  const readText = (text: string): void => {
    // Odd parts are the marks.
    const parts = text.split(/(["“”「」])/);
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 0) {
        if (open && /\p{L}/u.test(part)) open.hasWords = true;
      } else if (open) {
        if (open.hasWords) for (const link of open.links) quoted.push(link);
        open = null;
      } else if (part === '"' ? !/[\p{L}\p{N}]$/u.test(parts[index - 1] ?? '') : /[“「]/.test(part)) {
        open = { links: [], hasWords: false };
      }
    }
  };
  const visit = (node: Nodes, depth: number): void => {
    if (node.type === 'text') readText(node.value);
    else if (node.type === 'link' || node.type === 'image') open?.links.push(node);
    else if ('children' in node && depth < 4) for (const child of node.children) visit(child, depth + 1);
  };
  visit(block, 0);
  return quoted;
}
