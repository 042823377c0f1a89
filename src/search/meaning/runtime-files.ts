import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';

// This module stays out of the bundles, since it finds files from its own place.

export const WORKER_FILE = new URL(`worker${extname(import.meta.url)}`, import.meta.url);

const SOURCES = {
  onnx: 'onnxruntime-web/dist/ort.wasm.bundle.min.mjs',
  wasm: 'onnxruntime-web/dist/ort-wasm-simd-threaded.wasm',
  tokenizers: '@huggingface/tokenizers/dist/tokenizers.min.mjs',
};

/** The package ships these three files, which are a tenth of their own packages. A checkout has those whole. */
export function runtimeFile(part: keyof typeof SOURCES): string {
  const below = (folder: string): string => fileURLToPath(new URL(folder + SOURCES[part], import.meta.url));
  return existsSync(below('../../vendor/')) ? below('../../vendor/') : below('../../../node_modules/');
}
