import { readKnowledgeBase, type KnowledgeBase, type ReadOptions } from '../read/knowledge-base.ts';
import { writeSearchIndex } from '../search/site-index.ts';
import type { Site } from './current.ts';
import { planSite } from './model/site.ts';
import { writeSiteFiles } from './output/files.ts';
import { renderBodies } from './render/body.ts';

async function plan(kb: KnowledgeBase): Promise<Site> {
  return planSite(kb, await renderBodies(kb, { cache: true }));
}

/** The site of a repository within a running Astro process, which can be read again after an edit. */
export class LiveSite {
  kb: KnowledgeBase;
  site: Site;
  readonly #options: ReadOptions;

  private constructor(kb: KnowledgeBase, site: Site, options: ReadOptions) {
    this.kb = kb;
    this.site = site;
    this.#options = options;
  }

  static async open(root: string, options: ReadOptions): Promise<LiveSite> {
    const kb = readKnowledgeBase(root, options);
    return new LiveSite(kb, await plan(kb), options);
  }

  async reload(): Promise<void> {
    const kb = readKnowledgeBase(this.kb.root, this.#options);
    this.site = await plan(kb);
    this.kb = kb;
  }

  /** Writes all but the pages, which Astro has written. */
  async writeFiles(folder: string): Promise<void> {
    const indexing = writeSearchIndex(this.kb, folder, { cache: true });
    writeSiteFiles(this.site.files, folder);
    await indexing;
  }
}
