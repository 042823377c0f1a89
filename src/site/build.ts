import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { AstroInlineConfig } from 'astro';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { writeSearchIndex } from '../search/site-index.ts';
import { realPathOf } from '../write/changes.ts';
import { setCurrentSite } from './current.ts';
import { planSite } from './model/site.ts';
import { writeSiteFiles } from './output/files.ts';
import { writeMarker } from './output/marker.ts';
import { assertReplaceable, publish } from './output/publish.ts';
import { removeFolder } from './output/scratch.ts';
import { createProject } from './project.ts';
import { renderBodies } from './render/body.ts';
import { addRoutes } from './routes.ts';

export interface BuildOptions {
  /** Default: `_site` in the repository. */
  readonly out?: string;
  /** Whether to read and write the user's cache. Default true. */
  readonly cache?: boolean;
  readonly onProgress?: (step: string, done: number, total: number) => void;
}

export interface BuildResult {
  /** Absolute. */
  readonly out: string;
  readonly documents: number;
  readonly pages: number;
  readonly warnings: readonly string[];
}

async function runAstro(
  project: AstroInlineConfig,
  kb: KnowledgeBase,
  warn: (message: string) => void,
): Promise<void> {
  const { build } = await import('astro');
  // Left at `development` or `test` by the caller's shell, it would make Vite build for that.
  process.env['NODE_ENV'] = 'production';
  const cwd = process.cwd();
  process.chdir(project.root ?? cwd);
  try {
    await build({
      ...project,
      logLevel: 'silent',
      integrations: [
        {
          name: 'compound-kb',
          hooks: { 'astro:config:setup': (setup) => addRoutes(setup, '/', kb.config, warn) },
        },
      ],
    });
  } finally {
    process.chdir(cwd);
  }
}

/** Builds the site aside, and puts it in place only when it is whole. It needs Node 22 or later. */
export async function buildSite(kb: KnowledgeBase, options: BuildOptions = {}): Promise<BuildResult> {
  const { cache = true, onProgress } = options;
  const out = realPathOf(resolve(options.out ?? join(kb.root, '_site')));
  assertReplaceable(kb, out);
  const project = createProject(kb.config);
  const searchFolder = join(project.root, 'search');
  const warnings = new Set<string>();
  let indexing: Promise<void> | undefined;
  try {
    const bodies = await renderBodies(kb, {
      cache,
      onProgress: (done, total) => onProgress?.('Reading documents', done, total),
    });
    mkdirSync(searchFolder);
    indexing = writeSearchIndex(kb, searchFolder, { cache });
    indexing.catch(() => undefined);
    const site = planSite(kb, bodies);
    setCurrentSite(site);
    await runAstro(project, kb, (message) => warnings.add(message));
    writeSiteFiles(site.files, project.outDir);
    await indexing;
    renameSync(join(searchFolder, 'pagefind'), join(project.outDir, 'pagefind'));
    // Without it, GitHub Pages drops the folders whose names begin with `_`.
    writeFileSync(join(project.outDir, '.nojekyll'), '');
    writeMarker(project.outDir, kb.config.base);
    assertReplaceable(kb, out);
    await publish(project.outDir, out);
    return { out, documents: kb.published.length, pages: site.pages.size, warnings: [...warnings] };
  } finally {
    await indexing?.catch(() => undefined);
    removeFolder(project.root);
  }
}
