import { once } from 'node:events';
import { extname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { PublicView } from '../view/index.ts';
import { cacheFolder } from '../write/cache.ts';
import { contentOf } from './content.ts';
import type { WorkerSettings } from './site-worker.ts';

/**
 * Writes all that the browser's search needs into `outDir/pagefind/`. It is done with `kb` when it returns its
 * promise, and goes on in another thread, so the caller is free to render pages meanwhile.
 */
export async function writeSearchIndex(
  kb: PublicView,
  outDir: string,
  { cache, meaning }: { cache: boolean; meaning?: WorkerSettings['meaning'] },
): Promise<void> {
  const workerData: WorkerSettings = {
    folder: join(outDir, 'pagefind'),
    cacheFile: cache ? join(cacheFolder(kb.root), 'site-search') : null,
    meaning,
  };
  const worker = new Worker(new URL(`site-worker${extname(import.meta.url)}`, import.meta.url), {
    workerData,
    // The default is sized for speed on a large machine, and costs 100 MB more.
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  try {
    for (const document of kb.documents) worker.postMessage(contentOf(document));
    worker.postMessage(null);
    const [code] = (await once(worker, 'exit')) as [number];
    if (code !== 0) throw new Error('Pagefind stopped before the search index was complete.');
  } finally {
    await worker.terminate();
  }
}
