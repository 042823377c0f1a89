/// <reference types="astro/client" />

declare module 'virtual:compound-kb/mdx' {
  import type { MDXInstance } from 'astro';

  /** The compiled `.mdx` guides, by path. */
  export const guides: Record<string, () => Promise<MDXInstance<Record<string, unknown>>>>;
}
