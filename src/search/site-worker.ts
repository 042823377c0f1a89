import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { close as closePagefind } from 'pagefind';
import type { Content } from './content.ts';
import type { MeaningOffer } from './meaning/site-format.ts';
import { SiteIndexBuilder } from './site-builder.ts';

export interface WorkerSettings {
  readonly folder: string;
  readonly cacheFile: string | null;
  readonly meaning?: MeaningOffer;
}

if (parentPort) {
  const { folder, cacheFile, meaning } = workerData as WorkerSettings;
  const builder = new SiteIndexBuilder(cacheFile);
  // Each message is a document, and null ends them.
  for await (const [content] of on(parentPort, 'message') as AsyncIterable<[Content | null]>) {
    if (!content) break;
    builder.add(content);
  }
  await builder.write(folder, meaning).finally(closePagefind);
}
