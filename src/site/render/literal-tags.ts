import type { Html, Parents, Root, RootContent } from 'mdast';
import { isKnownTag } from '../../read/html-tags.ts';
import { parseMarkdown, spanOf } from '../../read/markdown.ts';

const TAG_START_RE = /<(?!!--)[^<>]*>?/g;
const COMMENT_RE = /<!--[^]*?(?:-->|$)/g;
const FLOW_PARENTS = new Set(['root', 'blockquote', 'listItem', 'footnoteDefinition']);

/**
 * Turns `<placeholders>` and `Generic<Types>` into the text that was typed, and leaves real HTML for the sanitiser.
 * Returns whether any HTML is left.
 */
export function keepUnknownTagsAsText(tree: Root, source: string): boolean {
  let closed: Set<string> | undefined;
  let hasHtml = false;

  // `<summary>` or `<source>` with no attribute and no end tag is a placeholder that happens to be an element's name.
  const isHtml = (tag: string): boolean => {
    if (!isKnownTag(tag)) return false;
    const bare = /^<(\w+)(?: [\w -]*)?>$/.exec(tag)?.[1]?.toLowerCase();
    closed ??= new Set(
      Array.from(source.matchAll(/<\/(\w+)\s*>/g), (match) => match[1]?.toLowerCase() ?? ''),
    );
    return !bare || closed.has(bare) || ['br', 'hr', 'wbr'].includes(bare);
  };

  // A player hides what it holds, which for one that is left open is the rest of the page.
  const withEndTag = (tag: string, offset: number): string => {
    const name = /^<(video|audio)[\s>]/i.exec(tag)?.[1];
    if (!name) return tag;
    const next = new RegExp(`<(/?)${name}[\\s>]`, 'gi');
    next.lastIndex = source.indexOf(tag.split('\n', 1)[0] ?? tag, offset) + 1;
    if (next.exec(source)?.[1]) return tag;
    return tag.includes('=') ? `${tag}</${name}>` : `&lt;${tag.slice(1)}`;
  };

  const convert = (node: Html, parent: Parents, mayReparse: boolean): RootContent[] => {
    const value = node.value.replace(COMMENT_RE, '');
    if (!value.trim()) return [];
    if (value.match(TAG_START_RE)?.some(isHtml)) {
      hasHtml = true;
      const rewrite = (tag: string): string =>
        isHtml(tag) ? withEndTag(tag, spanOf(node).start) : `&lt;${tag.slice(1)}`;
      return [{ ...node, value: value.replace(TAG_START_RE, rewrite) }];
    }
    if (!FLOW_PARENTS.has(parent.type)) return [{ type: 'text', value }];
    if (!mayReparse) return [{ type: 'paragraph', children: [{ type: 'text', value }] }];
    // A line such as `<example>` swallows the Markdown below it, up to the next blank line.
    const inner = parseMarkdown(
      value.replace(
        /^( {0,3})<(.*>[ \t]*$)?/gm,
        (_, indent: string, rest?: string) => `${indent}\\<${rest ? `${rest}  ` : ''}`,
      ),
    );
    walk(inner, false);
    return inner.children;
  };

  const walk = (parent: Parents, mayReparse: boolean): void => {
    const children: RootContent[] = parent.children;
    for (const child of children) if ('children' in child) walk(child, mayReparse);
    if (!children.some((child) => child.type === 'html')) return;
    const converted = children.flatMap((child) =>
      child.type === 'html' ? convert(child, parent, mayReparse) : child,
    );
    Object.assign(parent, { children: converted });
  };
  walk(tree, true);
  return hasHtml;
}
