import type { Encoder, ModelParts, Runtime } from '../../../../search/meaning/encoder.ts';
import { Meaning } from '../../../../search/meaning/meaning.ts';
import { Replies, TRIAL, type Reply } from '../../../../search/meaning/messages.ts';
import { MEANING_FILES, type MeaningOffer } from '../../../../search/meaning/site-format.ts';
import { VectorTable } from '../../../../search/meaning/vector-table.ts';
import ModelWorker from './worker?worker';

/** A file did not come, which says nothing against those that did. */
export class DownloadError extends Error {
  /** Whether the site has it no more, as after it was published anew. */
  readonly isGone: boolean;

  constructor(url: string, status?: number) {
    super(`${status ?? 'No answer'} for ${url}`);
    this.isGone = status === 404;
  }
}

const cacheName = (base: string): string => `kb-meaning ${base}`;

/** A static host lets a browser keep a file for minutes, and the model should come once. Plain HTTP has no such store. */
async function openStore(base: string, folder: string): Promise<Cache | null> {
  try {
    const store = await caches.open(cacheName(base));
    for (const request of await store.keys())
      if (!request.url.startsWith(folder)) await store.delete(request);
    return store;
  } catch {
    return null;
  }
}

export async function dropModel(base: string): Promise<void> {
  if ('caches' in window) await caches.delete(cacheName(base));
}

async function bytesOf(
  url: string,
  store: Cache | null,
  signal: AbortSignal,
  onBytes?: (count: number) => void,
): Promise<Uint8Array> {
  const fail = (): never => {
    throw new DownloadError(url);
  };
  const kept = await store?.match(url);
  const response = kept ?? (await fetch(url, { signal }).catch(fail));
  if (!response.ok) throw new DownloadError(url, response.status);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      onBytes?.(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const bytes = await new Response(response.body?.pipeThrough(counter)).arrayBuffer().catch(fail);
  // A full store only costs another download.
  if (!kept) await store?.put(url, new Response(bytes)).catch(() => undefined);
  return new Uint8Array(bytes);
}

/** Fetches the model from this site and starts it in a worker. `signal` ends both. */
export async function loadMeaning(
  base: string,
  offer: MeaningOffer,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Meaning> {
  const folder = new URL(base + offer.folder, location.href).href;
  const store = await openStore(base, folder);
  let received = 0;
  const part = (name: keyof typeof MEANING_FILES): Promise<Uint8Array> =>
    bytesOf(folder + MEANING_FILES[name], store, signal, (count) =>
      onProgress((received += count) / offer.bytes),
    );
  const [wasm, weights, tokenizer, vectors] = await Promise.all([
    part('wasm'),
    part('weights'),
    part('tokenizer'),
    bytesOf(base + offer.vectors, null, signal),
  ]);
  signal.throwIfAborted();

  const replies = new Replies();
  const worker = new ModelWorker();
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => replies.receive(data);
  worker.onerror = ({ message }): void => replies.fail(message);
  signal.addEventListener('abort', () => {
    worker.terminate();
    replies.fail('The model was stopped.');
  });
  const start: [Runtime, ModelParts] = [
    { wasm, onnx: folder + MEANING_FILES.onnx, tokenizers: folder + MEANING_FILES.tokenizers },
    { weights, tokenizer, poolsFirstToken: offer.poolsFirstToken },
  ];
  worker.postMessage(start, [wasm.buffer, weights.buffer, tokenizer.buffer]);
  const encode: Encoder = (passage) => {
    worker.postMessage(passage);
    return replies.next();
  };
  await encode(TRIAL);
  return new Meaning(new VectorTable(vectors, offer.documents), encode, offer);
}
