import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { close as closePagefind } from 'pagefind';
import type { Content } from './content.ts';
import { SiteIndexBuilder } from './site-builder.ts';

export interface WorkerSettings {
  readonly folder: string;
  readonly cacheFile: string | null;
}

if (parentPort) {
  const { folder, cacheFile } = workerData as WorkerSettings;
  const builder = new SiteIndexBuilder(cacheFile);
  // Each message is a document, and null ends them.
  for await (const [content] of on(parentPort, 'message') as AsyncIterable<[Content | null]>) {
    if (!content) break;
    builder.add(content);
  }
  await builder.write(folder).finally(closePagefind);
}
