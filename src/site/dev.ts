import type { PublicView } from '../view/index.ts';
import { integrationOf } from './integration.ts';
import { LiveSite } from './live-site.ts';
import { removeFolder } from './output/scratch.ts';
import { createProject } from './project.ts';
import { serverUrl, type RunningServer, type ServeOptions } from './serve.ts';

/** Astro's development server on a repository. It needs Node 22 or later. */
export async function startDev(kb: PublicView, { host, port }: ServeOptions): Promise<RunningServer> {
  const site = await LiveSite.open(kb.root, { base: kb.config.base });
  const project = createProject(kb.config);
  process.once('exit', () => removeFolder(project.root));
  process.env['NODE_ENV'] = 'development';
  process.chdir(project.root);
  const { dev } = await import('astro');
  const server = await dev({
    ...project,
    logLevel: 'error',
    server: { host, port },
    vite: { ...project.vite, server: { strictPort: true } },
    integrations: [integrationOf('/', () => Promise.resolve(site))],
  });
  return { url: serverUrl(host, port, kb.config.base), close: () => server.stop() };
}
