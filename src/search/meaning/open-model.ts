import type { PublicView } from '../../view/index.ts';
import type { Progress } from './model-files.ts';
import { findModel } from './model.ts';
import { EncoderThread } from './threads.ts';

// A server without a network should not wait for it on every search.
const RETRY_MS = 60_000;

const opened = new Map<string, Promise<EncoderThread>>();

/** The repository's model, ready to encode. A process opens it once. */
export function openModel({ root, config }: PublicView, onProgress?: Progress): Promise<EncoderThread> {
  const { model: setting } = config.search;
  const key = JSON.stringify([root, setting]);
  let thread = opened.get(key);
  if (!thread) {
    thread = findModel(root, setting, onProgress).then((model) => new EncoderThread(model));
    thread.catch(() => setTimeout(() => opened.delete(key), RETRY_MS).unref());
    opened.set(key, thread);
  }
  return thread;
}
