import { fileURLToPath } from 'node:url';
import type { HookParameters } from 'astro';
import type { Config } from '../read/config.ts';
import { shortHash } from '../read/routes.ts';
import { lendSite, type MountedSite } from './current.ts';
import { distantComponents } from './distant-components.ts';
import { ownFile, writeEntrypoints } from './entrypoints.ts';
import { guideListOf, mdxGuides } from './mdx.ts';

/** Adds a site's pages to an Astro project. Returns a function that lets go of the site, once they are written. */
export async function addRoutes(
  { injectRoute, updateConfig, createCodegenDir, config }: HookParameters<'astro:config:setup'>,
  site: MountedSite,
  { mdx }: Pick<Config, 'mdx'>,
  warn: (message: string) => void,
): Promise<() => void> {
  const { mount } = site;
  const name = shortHash(mount);
  const key = `${config.root.href}#${mount}`;
  const guideList = guideListOf(name);
  const { page, notFound } = writeEntrypoints(createCodegenDir(), { name, key, guideList });
  injectRoute({ pattern: `${mount}[...route]`, entrypoint: page, prerender: true });
  // Below a path of its own, the knowledge base is a guest, and the 404 page is the host's.
  if (mount === '/') injectRoute({ pattern: '/404', entrypoint: notFound, prerender: true });

  const root = fileURLToPath(config.root).replaceAll('\\', '/');
  const needsMdx = mdx && !config.integrations.some(({ name }) => name === '@astrojs/mdx');
  updateConfig({
    integrations: needsMdx ? [(await import('@astrojs/mdx')).default()] : [],
    vite: {
      plugins: [mdxGuides(site, guideList, warn), mdx && distantComponents(root)],
      // Installed under node_modules, our pages must still be compiled; and a guide's repository has no Astro.
      resolve: { noExternal: ['compound-kb'], dedupe: ['astro'] },
      server: { fs: { allow: [root, ownFile('..')] } },
    },
  });
  return lendSite(key, site);
}
