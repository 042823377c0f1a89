import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describeError } from '../../errors.ts';
import type { PublicView } from '../../view/index.ts';
import { digest } from '../../write/cache.ts';
import { documentPassage } from './document-passage.ts';
import { embed, subjectOf, type EmbedOptions } from './embed.ts';
import { openModel } from './open-model.ts';
import { runtimeFile } from './runtime-files.ts';
import { MEANING_FILES, MEANING_FOLDER, type MeaningOffer } from './site-format.ts';

export interface SiteMeaning {
  readonly offer: MeaningOffer;
  /** By path below the site's base. The documents are encoded only when their file is asked for. */
  readonly files: ReadonlyMap<string, () => Uint8Array | Promise<Uint8Array>>;
}

async function plan(kb: PublicView, options: EmbedOptions): Promise<SiteMeaning> {
  const thread = await openModel(kb, options.onProgress);
  // Config can name any folder, so its files are published only once they have proved to be a model.
  await thread.check();
  const { id, weights, tokenizer, poolsFirstToken, readsOnlyLatin } = thread.model;
  const [onnx, wasm, tokenizers] = [runtimeFile('onnx'), runtimeFile('wasm'), runtimeFile('tokenizers')];
  const sources = Object.entries({ onnx, wasm, tokenizers, tokenizer, weights });
  const folder = `${MEANING_FOLDER}${digest(id, readFileSync(onnx), readFileSync(tokenizers)).slice(0, 12)}/`;

  const subjects = kb.documents.map((document) => subjectOf(documentPassage(document, thread.model)));
  const vectors = `${folder}${digest(...subjects.map(({ key }) => key)).slice(0, 12)}.kb_vectors`;
  let packed: Promise<Uint8Array> | undefined;
  const files = new Map<string, () => Uint8Array | Promise<Uint8Array>>(
    sources.map(([part, file]) => [
      folder + MEANING_FILES[part as keyof typeof MEANING_FILES],
      () => readFileSync(file),
    ]),
  );
  files.set(vectors, () => (packed ??= embed(kb.root, subjects, thread, options)));
  const bytes = sources.reduce((sum, [, file]) => sum + statSync(file).size, 0);
  return {
    offer: { folder, vectors, documents: subjects.length, bytes, poolsFirstToken, readsOnlyLatin },
    files,
  };
}

/** What a site needs to search by meaning. Null where that is off, or the model cannot be had. */
export async function planMeaning(
  kb: PublicView,
  options: EmbedOptions & { warn(message: string): void },
): Promise<SiteMeaning | null> {
  if (!kb.config.search.meaning) return null;
  return plan(kb, options).catch((error: unknown) => {
    options.warn(`The site searches by words alone. ${describeError(error)}`);
    return null;
  });
}

export async function writeMeaning(meaning: SiteMeaning | null, outDir: string): Promise<void> {
  for (const [path, make] of meaning?.files ?? []) {
    mkdirSync(dirname(join(outDir, path)), { recursive: true });
    writeFileSync(join(outDir, path), await make());
  }
}
