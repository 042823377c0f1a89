import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { HookParameters } from 'astro';
import { lookup } from 'mrmime';
import { describeError } from '../errors.ts';
import { joinInside } from '../read/file-set.ts';
import { safeDecode } from '../read/routes.ts';
import { repositoryPath } from '../read/work-tree.ts';
import type { SiteMeaning } from '../search/meaning/site-files.ts';
import { MEANING_FOLDER } from '../search/meaning/site-format.ts';
import { writeSearchIndex } from '../search/site-index.ts';
import type { LiveSite } from './live-site.ts';
import { isGuideList } from './mdx.ts';

const CONTENT_RE =
  /\.(md|mdx|markdown|html?|json|ya?ml|css|png|jpe?g|gif|webp|avif|svg|mp[34]|mov|webm|wav|gitignore)$/i;
const SETTLE_MS = 80;

/** Serves what is not a page, and reads the repository again whenever it changes. */
export function serveLive(
  live: LiveSite,
  { server, refreshContent, logger }: HookParameters<'astro:server:setup'>,
): void {
  // Astro also starts a server without a port, only to sync content.
  if (!server.httpServer) return;
  const scratch = mkdtempSync(join(tmpdir(), 'compound-kb-dev-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));

  // The index is made when search is first used after an edit, so that an edit shows without waiting for it.
  let index: Promise<{ folder: string; meaning: SiteMeaning | null }> | undefined;
  const makeIndex = async (): NonNullable<typeof index> => {
    const { kb } = live;
    const folder = mkdtempSync(join(scratch, 'index-'));
    const meaning = await live.planMeaning(logger);
    await writeSearchIndex(kb, folder, { cache: true, meaning: meaning?.offer });
    return { folder, meaning };
  };

  const contentOf = async (path: string): Promise<string | Uint8Array | undefined> => {
    const isMeaning = path.startsWith(MEANING_FOLDER);
    if (!isMeaning && !path.startsWith('pagefind/')) return live.site.files.get(path)?.();
    const { folder, meaning } = await (index ??= makeIndex());
    return isMeaning ? meaning?.files.get(path)?.() : readFileSync(join(folder, path));
  };
  const serve = (request: IncomingMessage, response: ServerResponse, next: () => void): void => {
    const [pathname = ''] = (request.url ?? '').split('?');
    const { base } = live.kb.config;
    const asked = pathname.startsWith(base) ? joinInside(safeDecode(pathname.slice(base.length))) : null;
    if (!asked) return next();
    const path = live.site.files.has(`${asked}/index.html`) ? `${asked}/index.html` : asked;
    contentOf(path).then(
      (content) => {
        if (content === undefined) return next();
        const type = lookup(path) ?? 'application/octet-stream';
        response.writeHead(200, {
          'Content-Type': type.startsWith('text/') ? `${type}; charset=utf-8` : type,
          'Cache-Control': 'no-store',
        });
        response.end(content);
      },
      () => next(),
    );
  };
  // After Vite's check of the Host header, and before anything that rewrites the URL or takes it for a module.
  server.httpServer.once('listening', () => {
    const { stack } = server.middlewares;
    const astroBase = stack.findIndex(
      ({ handle }) => 'name' in handle && handle.name === 'devBaseMiddleware',
    );
    const hostCheck = stack.findIndex(
      ({ handle }) => 'name' in handle && /hostValidation/i.test(String(handle.name)),
    );
    const guard = stack[hostCheck];
    stack.splice(Math.max(0, astroBase), 0, ...(guard ? [guard] : []), { route: '', handle: serve });
  });

  const reload = async (): Promise<void> => {
    await live.reload();
    void index?.then(({ folder }) => rmSync(folder, { recursive: true, force: true })).catch(() => undefined);
    index = undefined;
    await refreshContent?.({ loaders: ['compound-kb'] });
    for (const { moduleGraph, hot, name } of Object.values(server.environments)) {
      for (const [id, module] of live.kb.config.mdx ? moduleGraph.idToModuleMap : [])
        if (isGuideList(id) || id.endsWith('.mdx')) moduleGraph.invalidateModule(module);
      // Astro keeps the result of getStaticPaths until it hears this.
      if (name !== 'client') hot.send('astro:content-changed', {});
    }
    server.environments.client.hot.send({ type: 'full-reload' });
  };
  let reloads = Promise.resolve();
  let timer: NodeJS.Timeout | undefined;
  server.watcher.add(live.kb.root).on('all', (event, file) => {
    const path = repositoryPath(live.kb.root, file);
    if (!path || !(event.endsWith('Dir') || CONTENT_RE.test(path)) || /(^|\/)(\.astro|_site)\//.test(path))
      return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      reloads = reloads.then(reload).catch((error: unknown) => logger.error(describeError(error)));
    }, SETTLE_MS);
  });
}
