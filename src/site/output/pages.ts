import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { AstroInlineConfig } from 'astro';
import { inFolder } from '../../read/file-set.ts';
import type { Config } from '../../read/config.ts';
import { digest } from '../../write/cache.ts';
import { SITE_HOOK, type MountedSite, type Site } from '../current.ts';
import type { PageView } from '../model/views.ts';
import { addRoutes } from '../routes.ts';
import type { LastSite } from './last-site.ts';

export interface PageJob {
  readonly site: Site;
  readonly config: Config;
  readonly project: AstroInlineConfig & { root: string; outDir: string };
  readonly last: LastSite;
  readonly onPage: (done: number, total: number) => void;
  readonly warn: (message: string) => void;
}

/** The part of the site that Astro must render: the pages that could not be taken over. */
function changedPart({ site, last, onPage }: PageJob): Site {
  const chrome = JSON.stringify(site.chrome);
  const keyOf = (view: PageView): string =>
    view.type === 'document'
      ? digest(chrome, view.html, JSON.stringify({ ...view, html: '' }))
      : digest(chrome, JSON.stringify(view));
  const pages = new Map<string, () => PageView>();
  let done = 0;
  for (const [route, makeView] of site.pages) {
    const path = inFolder(route, 'index.html');
    if (last.has(path) && last.takeOver(path, keyOf(makeView()))) continue;
    pages.set(route, () => {
      const view = makeView();
      last.note(path, keyOf(view));
      onPage(++done, pages.size);
      return view;
    });
  }
  return { ...site, pages, entries: site.entries.filter(({ id }) => pages.has(id)) };
}

/** The first line of the bundler's error only counts its causes, such as an import that an MDX guide lacks. */
function withFirstCause(error: unknown): unknown {
  const causes = error instanceof Error && 'errors' in error ? error.errors : undefined;
  const [first] = (Array.isArray(causes) ? causes : []) as (Partial<Error> | undefined)[];
  if (!first?.message) return error;
  return new Error(`The site cannot be built: ${stripVTControlCharacters(first.message).trim()}`, {
    cause: error,
  });
}

async function runAstro({ project, config, warn }: PageJob, site: Site): Promise<void> {
  const mounted: MountedSite = { mount: '/', current: () => site };
  let release: (() => void) | undefined;
  const { build } = await import('astro');
  const [cwd, mode] = [process.cwd(), process.env['NODE_ENV']];
  // Left at `development` or `test` by the caller's shell, it would make Vite build for that.
  process.env['NODE_ENV'] = 'production';
  process.chdir(project.root);
  try {
    await build({
      ...project,
      logLevel: 'silent',
      vite: { ...project.vite, build: { emptyOutDir: false } },
      integrations: [
        {
          name: 'compound-kb',
          hooks: {
            [SITE_HOOK]: () => mounted,
            'astro:config:setup': async (setup) => {
              release = await addRoutes(setup, mounted, config, warn);
            },
          },
        },
      ],
    });
  } catch (error) {
    throw withFirstCause(error);
  } finally {
    release?.();
    process.chdir(cwd);
    if (mode === undefined) delete process.env['NODE_ENV'];
    else process.env['NODE_ENV'] = mode;
  }
}

/** Writes every page into the project's output folder. Returns the names of the bundles that they point to. */
export async function writePages(job: PageJob): Promise<string> {
  await runAstro(job, changedPart(job));
  const bundles = readdirSync(join(job.project.outDir, '_astro')).sort().join();
  // An upgrade of Astro or Vite can rename the bundles, though no page has changed.
  return job.last.agreesOn(bundles) ? bundles : writePages(job);
}
