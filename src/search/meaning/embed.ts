import { join } from 'node:path';
import { plural } from '../../text.ts';
import { cacheFolder, digest, readCache, writeCache } from '../../write/cache.ts';
import type { Passage, Vector } from './encoder.ts';
import type { Progress } from './model-files.ts';
import type { EncoderThread } from './threads.ts';
import { packVectors, UNRELATED } from './vector-table.ts';

/** A document. Its passage is asked for only when its key is not in the cache. */
export interface Subject {
  /** Empty where it has no passage. */
  readonly key: string;
  passage(): Passage | null;
}

export interface EmbedOptions {
  /** Whether to read and write the vectors in the user's cache folder. */
  readonly cache: boolean;
  readonly onProgress?: Progress;
}

// Vectors outlive an upgrade, since they take a minute to make. Raise this when the encoder's results change.
const FORMAT = 'vectors 1';
const SAVE_INTERVAL_MS = 5000;

export function subjectOf(passage: Passage | null): Subject {
  return {
    key: passage ? digest(String(passage.tokens), passage.text).slice(0, 20) : '',
    passage: () => passage,
  };
}

/** The bytes of a `VectorTable`. Only what is new is encoded, and a run that is stopped keeps its work. */
export async function embed(
  root: string,
  documents: readonly Subject[],
  thread: EncoderThread,
  { cache, onProgress }: EmbedOptions,
): Promise<Uint8Array> {
  const file = join(cacheFolder(root), `vectors-${thread.model.id}`);
  const stored = cache ? (readCache(file, FORMAT) as Map<string, Vector | null> | undefined) : undefined;
  const vectors = stored ?? new Map<string, Vector | null>();
  const subjects = [...documents, ...UNRELATED.map((text) => subjectOf({ text, tokens: 32 }))];
  const used = new Map(subjects.map((subject) => [subject.key, subject]));
  const tasks = [...used].flatMap(([key, subject]) => {
    const passage = !key || vectors.has(key) ? null : subject.passage();
    return passage ? { ...passage, key } : [];
  });
  // As many unused ones stay as are in use, the oldest going first, for a return to another branch.
  const unused = [...vectors.keys()].filter((key) => !used.has(key));
  for (const key of unused.slice(0, -used.size)) vectors.delete(key);

  let [done, savedAt] = [0, Date.now()];
  await thread.encodeAll(tasks, ({ key }, vector) => {
    vectors.set(key, vector);
    onProgress?.(`Embedding ${plural(tasks.length, 'text')}`, ++done, tasks.length);
    if (!cache || (done < tasks.length && Date.now() - savedAt < SAVE_INTERVAL_MS)) return;
    writeCache(file, vectors, FORMAT);
    savedAt = Date.now();
  });
  return packVectors(subjects.map(({ key }) => vectors.get(key) ?? null));
}
