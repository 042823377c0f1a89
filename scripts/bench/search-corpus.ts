import { cpSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Browser } from 'playwright-core';
import { notice } from '../../src/cli/shared.ts';
import { UserError } from '../../src/errors.ts';
import { readKnowledgeBase, type KnowledgeBase } from '../../src/read/knowledge-base.ts';
import { search } from '../../src/search/index.ts';
import { publicView } from '../../src/view/open.ts';
import { launchBrowser } from '../browser.ts';
import { searchSite, searchSiteByMeaning, searchStockPagefind } from './search-browser.ts';
import { DEPTH, outcomeOf, type LabelledQuery, type Outcome } from './search-queries.ts';
import { runCli, searchAfterEdit, searchTerminal, turnOnMeaning } from './search-terminal.ts';

export const SURFACES = {
  browser: 'Chromium',
  terminal: 'Terminal',
  stock: 'Stock Pagefind',
  library: 'Library',
} as const;
export type Surface = keyof typeof SURFACES;

export interface Settings {
  readonly surfaces: readonly Surface[];
  readonly meaning: boolean;
  /** The Node that runs the terminal's searches. */
  readonly node: string;
  /** An empty folder. */
  readonly work: string;
}

export interface CorpusRun {
  readonly corpus: string;
  readonly documents: number;
  readonly queries: readonly LabelledQuery[];
  /** In the order of the queries. */
  readonly outcomes: Partial<Record<Surface, readonly Outcome[]>>;
  readonly uncached: readonly Outcome[];
  readonly afterEdits: readonly Outcome[];
}

const PLANTED_WORDS = ['quincewright', 'medlarsmith', 'damsonkeeper'];

async function searchLibrary(
  kb: KnowledgeBase,
  texts: readonly string[],
  meaning: boolean,
): Promise<Outcome[]> {
  const view = publicView(kb);
  const outcomes: Outcome[] = [];
  for (const text of texts) {
    outcomes.push(outcomeOf(await search(view, text, { limit: DEPTH, meaning })));
  }
  return outcomes;
}

async function inBrowser(use: (browser: Browser) => Promise<Outcome[]>): Promise<Outcome[]> {
  const browser = await launchBrowser();
  return use(browser).finally(() => browser.close());
}

/** Asks one repository its queries, on each of the surfaces. */
export async function runCorpus(
  source: string,
  queries: readonly LabelledQuery[],
  { surfaces, meaning, node, work }: Settings,
): Promise<CorpusRun> {
  const corpus = basename(source);
  const kb = readKnowledgeBase(source, { base: '/' });
  const labelled = queries.flatMap(({ relevant }) => relevant);
  const unknown = labelled.find((path) => !kb.document(path));
  if (unknown)
    throw new UserError(`${unknown} is no document of ${source}.`, 'Correct the label, or the folder.');
  const texts = queries.map(({ query }) => query);
  const terminal = { node, root: join(work, 'repository'), cache: join(work, 'cache') };
  if (surfaces.includes('browser') || surfaces.includes('terminal')) {
    const filter = (path: string): boolean => basename(path) !== 'node_modules';
    cpSync(kb.root, terminal.root, { recursive: true, verbatimSymlinks: true, filter });
    if (meaning) await turnOnMeaning(terminal.root);
  }

  const uncached: Outcome[] = [];
  const searches: Record<Surface, () => Promise<Outcome[]>> = {
    library: () => searchLibrary(kb, texts, meaning),
    stock: () => inBrowser((browser) => searchStockPagefind(browser, join(work, 'stock'), kb, texts)),
    browser: () => {
      // Its cache is its own, or the terminal's first search would find the vectors made.
      const builder = { ...terminal, node: process.execPath, cache: join(work, 'build-cache') };
      runCli(builder, ['build', '--out', join(work, 'site'), '--base', '/']);
      return inBrowser((browser) =>
        (meaning ? searchSiteByMeaning : searchSite)(browser, join(work, 'site'), kb, texts),
      );
    },
    terminal: async () => {
      uncached.push(searchTerminal(terminal, texts[0] ?? ''));
      return texts.map((text) => searchTerminal(terminal, text));
    },
  };
  const outcomes: CorpusRun['outcomes'] = {};
  for (const surface of surfaces) {
    notice(`${corpus}: ${SURFACES[surface]}…`);
    outcomes[surface] = await searches[surface]();
  }
  const edited = surfaces.includes('terminal') ? labelled[0] : undefined;
  const afterEdits = edited ? PLANTED_WORDS.map((word) => searchAfterEdit(terminal, edited, word)) : [];
  return { corpus, documents: kb.published.length, queries, outcomes, uncached, afterEdits };
}
