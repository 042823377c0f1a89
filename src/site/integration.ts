import { join, posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegration } from 'astro';
import type { LiveSite } from './live-site.ts';

export interface IntegrationOptions {
  /** The repository, from the Astro project's root. Default: that root. */
  readonly root?: string;
  /** Where its pages go within the site, such as `kb`. Default: the top. */
  readonly path?: string;
}

// The heavy modules are imported in the hooks, so that `content.config.ts` can share this entry point.
export function integrationOf(
  mount: string,
  open: (config: AstroConfig) => Promise<LiveSite>,
): AstroIntegration {
  let site: LiveSite | undefined;
  return {
    name: 'compound-kb',
    hooks: {
      'astro:config:setup': async (setup) => {
        if (setup.command === 'preview') return;
        site = await open(setup.config);
        const { addRoutes } = await import('./routes.ts');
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

/** Publishes a repository within an Astro site. It needs `knowledgeBaseCollections()` in `content.config.ts`. */
export function compoundKb({ root = '.', path = '' }: IntegrationOptions = {}): AstroIntegration {
  const mount = posix.join('/', path, '/');
  return integrationOf(mount, async (config) => {
    const { LiveSite } = await import('./live-site.ts');
    const address = { base: posix.join(config.base, mount), site: config.site };
    return LiveSite.open(resolve(fileURLToPath(config.root), root), address);
  });
}
