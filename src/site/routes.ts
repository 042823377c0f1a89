import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { HookParameters } from 'astro';
import type { Config } from '../read/config.ts';
import { mdxGuides, type VitePlugin } from './mdx.ts';

const ownFile = (path: string): string => fileURLToPath(new URL(path, import.meta.url)).replaceAll('\\', '/');

/** Astro cannot find the script of a component that shares no top-level folder with its project, so we supply it. */
function layoutScript(): VitePlugin {
  const layout = ownFile('components/Layout.astro');
  return {
    name: 'compound-kb:script',
    load: {
      order: 'pre',
      filter: { id: /Layout\.astro\?astro&type=script/ },
      handler(id) {
        if (!id.includes(layout)) return undefined;
        const isBrowser = this.environment.config.consumer === 'client';
        return isBrowser
          ? `import ${JSON.stringify(ownFile(`client/page${extname(import.meta.url)}`))};`
          : '';
      },
    },
  };
}

/** Adds our pages to an Astro project, below `mount` (`/` or `/kb/`). */
export async function addRoutes(
  { injectRoute, updateConfig, config }: HookParameters<'astro:config:setup'>,
  mount: string,
  { mdx }: Config,
  warn: (message: string) => void,
): Promise<void> {
  injectRoute({ pattern: `${mount}[...route]`, entrypoint: ownFile('pages/page.astro'), prerender: true });
  // Below a path of its own, the knowledge base is a guest, and the 404 page is the host's.
  if (mount === '/')
    injectRoute({ pattern: '/404', entrypoint: ownFile('pages/not-found.astro'), prerender: true });

  const needsMdx = mdx && !config.integrations.some(({ name }) => name === '@astrojs/mdx');
  updateConfig({
    integrations: needsMdx ? [(await import('@astrojs/mdx')).default()] : [],
    vite: {
      plugins: [layoutScript(), mdxGuides(warn)],
      // Installed under node_modules, our pages must still be compiled; and a guide's repository has no Astro.
      resolve: { noExternal: ['compound-kb'], dedupe: ['astro'] },
      server: { fs: { allow: [fileURLToPath(config.root), ownFile('..')] } },
    },
  });
}
