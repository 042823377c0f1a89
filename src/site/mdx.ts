import type { MDXInstance, ViteUserConfig } from 'astro';
import { mdxToJs } from 'satteri';
import { describeError } from '../errors.ts';
import type { MountedSite } from './current.ts';

/** The module that lists the compiled guides of a site. */
export const guideListOf = (name: string): string => `virtual:compound-kb/guides/${name}`;
export const isGuideList = (id: string): boolean => id.startsWith(`\0${guideListOf('')}`);

/** The compiled `.mdx` guides, by path. */
export type Guides = Record<string, () => Promise<MDXInstance<Record<string, unknown>>>>;

export type VitePlugin = NonNullable<ViteUserConfig['plugins']>[number];

/** Serves the list of `.mdx` guides. One that does not compile is left out, and so is shown as plain Markdown. */
export function mdxGuides(site: MountedSite, list: string, warn: (message: string) => void): VitePlugin {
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
    resolveId: {
      filter: { id: /^virtual:compound-kb\// },
      handler: (id) => (id === list ? `\0${list}` : null),
    },
    load: {
      filter: { id: /\.mdx$|virtual:compound-kb\// },
      handler(id) {
        const guides = site.current().mdxGuides;
        if (id !== `\0${list}`) return guides.find(({ file }) => file === id)?.source;
        const entries = guides
          .filter(({ path, source }) => compiles(path, source))
          .map(({ path, file }) => `${JSON.stringify(path)}: () => import(${JSON.stringify(file)})`);
        return `export const guides = {${entries.join(',')}};`;
      },
    },
  };
}
