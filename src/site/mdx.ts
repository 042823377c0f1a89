import type { ViteUserConfig } from 'astro';
import { mdxToJs } from 'satteri';
import { describeError } from '../errors.ts';
import { currentSite } from './current.ts';

export const MDX_MODULE = '\0virtual:compound-kb/mdx';

export type VitePlugin = NonNullable<ViteUserConfig['plugins']>[number];

/** Serves the list of `.mdx` guides. One that does not compile is left out, and so is shown as plain Markdown. */
export function mdxGuides(warn: (message: string) => void): VitePlugin {
  const compiles = (path: string, source: string): boolean => {
    try {
      mdxToJs(source);
      return true;
    } catch (error) {
      warn(`${path} is shown as plain Markdown, since it is not valid MDX: ${describeError(error)}`);
      return false;
    }
  };
  return {
    name: 'compound-kb:mdx',
    enforce: 'pre',
    resolveId: { filter: { id: /^virtual:compound-kb\/mdx$/ }, handler: () => MDX_MODULE },
    load: {
      filter: { id: /[/.]mdx$/ },
      handler(id) {
        const guides = currentSite().mdxGuides;
        if (id !== MDX_MODULE) return guides.find(({ file }) => file === id)?.source;
        const entries = guides
          .filter(({ path, source }) => compiles(path, source))
          .map(({ path, file }) => `${JSON.stringify(path)}: () => import(${JSON.stringify(file)})`);
        return `export const guides = {${entries.join(',')}};`;
      },
    },
  };
}
