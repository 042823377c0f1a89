import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { parentPort, workerData } from 'node:worker_threads';
import { answerPassages } from './messages.ts';
import { openEncoder, type Encoder } from './encoder.ts';
import type { Model } from './model.ts';
import { runtimeFile } from './runtime-files.ts';

const open = async ({ weights, tokenizer, poolsFirstToken }: Model): Promise<Encoder> =>
  openEncoder(
    {
      onnx: pathToFileURL(runtimeFile('onnx')).href,
      tokenizers: pathToFileURL(runtimeFile('tokenizers')).href,
      wasm: readFileSync(runtimeFile('wasm')),
    },
    { weights: readFileSync(weights), tokenizer: readFileSync(tokenizer), poolsFirstToken },
  );

const port = parentPort;
port?.on(
  'message',
  answerPassages(open(workerData as Model), (reply) => port.postMessage(reply)),
);
