import type { Document } from '../read/document.ts';

/** A template is there to be filled in: no tool parses it as it stands, and its links lead nowhere yet. */
export function isTemplate({ kind, role, path, frontmatter, source }: Document): boolean {
  if (kind !== 'reference' && kind !== 'guide') return role === 'template';
  const block = source.text.slice(frontmatter.content.start, frontmatter.content.end);
  return /(^|\/)templates\/|(^|[/_.-])template\.\w+$/i.test(path) || block.includes('{{');
}
