import type { Encoder, ModelParts, Runtime } from '../../../../search/meaning/encoder.ts';
import { Meaning } from '../../../../search/meaning/meaning.ts';
import { Replies, TRIAL, type Reply } from '../../../../search/meaning/messages.ts';
import { MEANING_FILES, type MeaningOffer } from '../../../../search/meaning/site-format.ts';
import { VectorTable } from '../../../../search/meaning/vector-table.ts';
import ModelWorker from './worker?worker';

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
  onBytes?: (count: number) => void,
): Promise<Uint8Array> {
  const kept = await store?.match(url);
  const response = kept ?? (await fetch(url));
  if (!response.ok) throw new Error(`${response.status} for ${url}`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      onBytes?.(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const bytes = await new Response(response.body?.pipeThrough(counter)).arrayBuffer();
  // A full store only costs another download.
  if (!kept) await store?.put(url, new Response(bytes)).catch(() => undefined);
  return new Uint8Array(bytes);
}

export interface LoadedMeaning {
  readonly meaning: Meaning;
  stop(): void;
}

/** Fetches the model from this site and starts it in a worker. */
export async function loadMeaning(
  base: string,
  offer: MeaningOffer,
  onProgress: (share: number) => void,
): Promise<LoadedMeaning> {
  const folder = new URL(base + offer.folder, location.href).href;
  const store = await openStore(base, folder);
  let received = 0;
  const part = (name: keyof typeof MEANING_FILES): Promise<Uint8Array> =>
    bytesOf(folder + MEANING_FILES[name], store, (count) => onProgress((received += count) / offer.bytes));
  const [wasm, weights, tokenizer, vectors] = await Promise.all([
    part('wasm'),
    part('weights'),
    part('tokenizer'),
    bytesOf(base + offer.vectors, null),
  ]);

  const replies = new Replies();
  const worker = new ModelWorker();
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => replies.receive(data);
  worker.onerror = ({ message }): void => replies.fail(message);
  const stop = (): void => {
    worker.terminate();
    replies.fail('The model was stopped.');
  };
  const start: [Runtime, ModelParts] = [
    { wasm, onnx: folder + MEANING_FILES.onnx, tokenizers: folder + MEANING_FILES.tokenizers },
    { weights, tokenizer, poolsFirstToken: offer.poolsFirstToken },
  ];
  worker.postMessage(start, [wasm.buffer, weights.buffer, tokenizer.buffer]);
  const encode: Encoder = (passage) => {
    worker.postMessage(passage);
    return replies.next();
  };
  try {
    await encode(TRIAL);
    return { meaning: new Meaning(new VectorTable(vectors, offer.documents), encode, offer), stop };
  } catch (error) {
    stop();
    throw error;
  }
}
