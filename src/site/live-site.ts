import type { AstroIntegrationLogger } from 'astro';
import { planMeaning, writeMeaning, type SiteMeaning } from '../search/meaning/site-files.ts';
import { writeSearchIndex } from '../search/site-index.ts';
import { readPublicView, type PublicView, type ViewOptions } from '../view/index.ts';
import type { Site } from './current.ts';
import { planSite } from './model/site.ts';
import { writeSiteFiles } from './output/files.ts';
import { renderBodies } from './render/body.ts';

async function plan(kb: PublicView): Promise<Site> {
  return planSite(kb, await renderBodies(kb, { cache: true }));
}

/** The site of a repository within a running Astro process, which can be read again after an edit. */
export class LiveSite {
  kb: PublicView;
  site: Site;
  readonly #options: ViewOptions;

  private constructor(kb: PublicView, site: Site, options: ViewOptions) {
    this.kb = kb;
    this.site = site;
    this.#options = options;
  }

  static async open(root: string, options: ViewOptions): Promise<LiveSite> {
    const kb = readPublicView(root, options);
    return new LiveSite(kb, await plan(kb), options);
  }

  async reload(): Promise<void> {
    const kb = readPublicView(this.kb.root, this.#options);
    this.site = await plan(kb);
    this.kb = kb;
  }

  planMeaning(logger: AstroIntegrationLogger): Promise<SiteMeaning | null> {
    let current = '';
    return planMeaning(this.kb, {
      cache: true,
      onProgress: (step) => step !== current && logger.info(`${(current = step)}…`),
      warn: (message) => logger.warn(message),
    });
  }

  /** Writes all but the pages, which Astro has written. */
  async writeFiles(folder: string, logger: AstroIntegrationLogger): Promise<void> {
    const meaning = await this.planMeaning(logger);
    const indexing = writeSearchIndex(this.kb, folder, { cache: true, meaning: meaning?.offer });
    writeSiteFiles(this.site.files, folder);
    await Promise.all([indexing, writeMeaning(meaning, folder)]);
  }
}
