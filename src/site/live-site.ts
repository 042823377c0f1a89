import { readKnowledgeBase, type KnowledgeBase, type ReadOptions } from '../read/knowledge-base.ts';
import { writeSearchIndex } from '../search/site-index.ts';
import { currentSite, setCurrentSite } from './current.ts';
import { planSite } from './model/site.ts';
import { writeSiteFiles } from './output/files.ts';
import { renderBodies } from './render/body.ts';

async function load(root: string, options: ReadOptions): Promise<KnowledgeBase> {
  const kb = readKnowledgeBase(root, options);
  setCurrentSite(planSite(kb, await renderBodies(kb, { cache: true })));
  return kb;
}

/** The site of a repository within a running Astro process, which can be read again after an edit. */
export class LiveSite {
  kb: KnowledgeBase;
  readonly #options: ReadOptions;

  private constructor(kb: KnowledgeBase, options: ReadOptions) {
    this.kb = kb;
    this.#options = options;
  }

  static async open(root: string, options: ReadOptions): Promise<LiveSite> {
    return new LiveSite(await load(root, options), options);
  }

  async reload(): Promise<void> {
    this.kb = await load(this.kb.root, this.#options);
  }

  /** Writes all but the pages, which Astro has written. */
  async writeFiles(folder: string): Promise<void> {
    const indexing = writeSearchIndex(this.kb, folder, { cache: true });
    writeSiteFiles(currentSite().files, folder);
    await indexing;
  }
}
