import { join, posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroIntegration } from 'astro';
import type { LiveSite } from './live-site.ts';

export interface IntegrationOptions {
  /** The repository, from the Astro project's root. Default: that root. */
  readonly root?: string;
  /** Where its pages go within the site, such as `kb`. Default: the top. */
  readonly path?: string;
}

/** Publishes a repository within an Astro site. It needs `knowledgeBaseCollections()` in `content.config.ts`. */
export function compoundKb({ root = '.', path = '' }: IntegrationOptions = {}): AstroIntegration {
  const mount = posix.join('/', path, '/');
  let site: LiveSite | undefined;
  return {
    name: 'compound-kb',
    hooks: {
      // Imported here, so that `content.config.ts` can use this entry point and stay light.
      'astro:config:setup': async (setup) => {
        if (setup.command === 'preview') return;
        const [{ LiveSite }, { addRoutes }] = await Promise.all([
          import('./live-site.ts'),
          import('./routes.ts'),
        ]);
        const { config } = setup;
        const address = { base: posix.join(config.base, mount), site: config.site };
        site = await LiveSite.open(resolve(fileURLToPath(config.root), root), address);
        await addRoutes(setup, mount, site.kb.config, (message) => setup.logger.error(message));
      },
      'astro:server:setup': async (setup) => {
        const { serveLive } = await import('./dev-server.ts');
        if (site) serveLive(site, setup);
      },
      'astro:build:done': ({ dir }) => site?.writeFiles(join(fileURLToPath(dir), mount)),
    },
  };
}
