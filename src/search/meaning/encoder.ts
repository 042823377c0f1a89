import type * as Tokenizers from '@huggingface/tokenizers';
import type * as Onnx from 'onnxruntime-web';

/** A direction, scaled so that its largest part is 127. */
export type Vector = Int8Array;

export interface Passage {
  readonly text: string;
  /** Where it is cut. The time that it takes grows with this. */
  readonly tokens: number;
}

/** A model in memory. */
export interface ModelParts {
  readonly weights: Uint8Array;
  /** The bytes of `tokenizer.json`. */
  readonly tokenizer: Uint8Array;
  /** Whether a text's vector is its first token's, and not the mean of all. */
  readonly poolsFirstToken: boolean;
}

/** The URLs of two modules, and the WebAssembly of the first. */
export interface Runtime {
  readonly onnx: string;
  readonly tokenizers: string;
  readonly wasm: Uint8Array;
}

/** Null for a text that the model cannot read. */
export type Encoder = (passage: Passage) => Promise<Vector | null>;

const MAX_UNKNOWN_SHARE = 0.25;

function pooled(states: Float32Array, dimensions: number, tokens: number): Vector {
  const sums = new Float32Array(dimensions);
  for (let at = 0; at < tokens * dimensions; at++)
    sums[at % dimensions] = (sums[at % dimensions] ?? 0) + (states[at] ?? 0);
  const largest = sums.reduce((most, sum) => Math.max(most, Math.abs(sum)), 0) || 1;
  return Int8Array.from(sums, (sum) => Math.round((127 * sum) / largest));
}

/** The parser's own error would quote the file, which may be a link to any other. */
function parseTokenizer(bytes: Uint8Array): object {
  try {
    return JSON.parse(new TextDecoder().decode(bytes)) as object;
  } catch {
    throw new Error('its tokenizer.json is not JSON');
  }
}

/** The same code and the same WebAssembly run in Node and in the browser, so both get the same vectors. */
export async function openEncoder(runtime: Runtime, model: ModelParts): Promise<Encoder> {
  const [onnx, { Tokenizer }] = await Promise.all([
    /* eslint-disable local/boundaries -- Node and the browser find these two libraries in different places. */
    import(/* @vite-ignore */ runtime.onnx) as Promise<typeof Onnx>,
    import(/* @vite-ignore */ runtime.tokenizers) as Promise<typeof Tokenizers>,
    /* eslint-enable local/boundaries */
  ]);
  // Threads would need headers that a static host does not send.
  Object.assign(onnx.env.wasm, { numThreads: 1, wasmBinary: runtime.wasm });
  const tokenizer = new Tokenizer(parseTokenizer(model.tokenizer), {});
  const unknown = tokenizer.model?.unk_token_id;
  const session = await onnx.InferenceSession.create(model.weights, { logSeverityLevel: 4 });
  const output = session.outputNames.find((name) => name === 'sentence_embedding') ?? session.outputNames[0];

  // One text a run: a quantised model scales by its whole input, so a batch would make a vector depend on its neighbours.
  return async ({ text, tokens }) => {
    const { ids } = tokenizer.encode(text);
    ids.splice(tokens - 1, ids.length - tokens);
    const unknownCount = ids.filter((id) => id === unknown).length;
    if (!ids.length || unknownCount > ids.length * MAX_UNKNOWN_SHARE) return null;
    const inputs: Record<string, number[]> = { input_ids: ids, attention_mask: ids.map(() => 1) };
    const feeds = session.inputNames.map((name) => {
      const values = BigInt64Array.from(inputs[name] ?? ids.map(() => 0), BigInt);
      return [name, new onnx.Tensor('int64', values, [1, ids.length])] as const;
    });
    const states = (await session.run(Object.fromEntries(feeds)))[output ?? ''];
    if (!(states?.data instanceof Float32Array)) throw new Error('its output is no list of 32-bit numbers');
    const isOne = states.dims.length < 3 || model.poolsFirstToken;
    return pooled(states.data, states.dims.at(-1) ?? 0, isOne ? 1 : ids.length);
  };
}
