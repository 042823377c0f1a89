import type { Element, ElementContent } from 'hast';
import { escapeHtml } from '../../text.ts';

export function textOf(node: ElementContent): string {
  if (node.type === 'text') return node.value;
  return node.type === 'element' ? node.children.map(textOf).join('') : '';
}

export function attributesOf({ properties }: Element, names: readonly string[]): string {
  return names
    .map((name) => (properties[name] ? ` ${name}="${escapeHtml(String(properties[name]))}"` : ''))
    .join('');
}

export function childrenNamed({ children }: Element, tagName: string): Element[] {
  return children.flatMap((child) => (child.type === 'element' && child.tagName === tagName ? child : []));
}
