/** What the search catalog says of a site's search by meaning. */
export interface MeaningOffer {
  /** Below the site's base. Its name changes with the model and the runtime. */
  readonly folder: string;
  /** The path of the documents' vectors, which changes with them. */
  readonly vectors: string;
  readonly documents: number;
  /** The size of the model and the runtime. */
  readonly bytes: number;
  readonly poolsFirstToken: boolean;
  readonly readsOnlyLatin: boolean;
}

export const MEANING_FOLDER = '_meaning/';

// Some static hosts serve `.mjs` with a type that browsers refuse.
export const MEANING_FILES = {
  onnx: 'onnxruntime.js',
  wasm: 'onnxruntime.wasm',
  tokenizers: 'tokenizers.js',
  tokenizer: 'tokenizer.json',
  weights: 'model.onnx',
};
