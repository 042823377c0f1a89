import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { UserError } from '../../errors.ts';
import type { Passage, Vector } from './encoder.ts';
import { Replies, TRIAL, type Reply } from './messages.ts';
import type { Model } from './model.ts';
import { WORKER_FILE } from './runtime-files.ts';

// Each thread loads a copy of the model, which takes as long as a few dozen passages.
const PASSAGES_A_THREAD = 40;
const MAX_THREADS = 4;

/** A model in a thread of its own. While it has nothing to do, it does not keep the process alive. */
export class EncoderThread {
  readonly model: Model;
  readonly #worker: Worker;
  readonly #replies = new Replies();

  constructor(model: Model) {
    this.model = model;
    this.#worker = new Worker(WORKER_FILE, { workerData: model, execArgv: [] })
      .on('message', (reply: Reply) => this.#replies.receive(reply))
      .on('error', ({ message }: Error) => this.#replies.fail(message))
      .on('exit', () => this.#replies.fail('it stopped'));
    this.#worker.unref();
  }

  async encode(passage: Passage): Promise<Vector | null> {
    this.#worker.ref();
    this.#worker.postMessage(passage);
    try {
      return await this.#replies.next();
    } catch (error) {
      const reason = error instanceof Error ? error.message.split('\n', 1)[0] : '';
      throw new UserError(
        `The model ${this.model.name} does not run: ${reason}`,
        'Set search.model to a sentence-embedding model in ONNX form.',
      );
    } finally {
      if (this.#replies.isIdle) this.#worker.unref();
    }
  }

  /** Fails unless the model runs. */
  async check(): Promise<void> {
    await this.encode(TRIAL);
  }

  /** Encodes every passage, on more cores when there are many. */
  async encodeAll<Task extends Passage>(
    tasks: readonly Task[],
    onEncoded: (task: Task, vector: Vector | null) => void,
  ): Promise<void> {
    const count = Math.min(availableParallelism(), MAX_THREADS, Math.floor(tasks.length / PASSAGES_A_THREAD));
    const others = Array.from({ length: count - 1 }, () => new EncoderThread(this.model));
    const queue = tasks.values();
    const work = async (thread: EncoderThread): Promise<void> => {
      for (const task of queue) onEncoded(task, await thread.encode(task));
    };
    try {
      // Two at a time for each, so that a thread never waits for its next task.
      await Promise.all([this, ...others].flatMap((thread) => [work(thread), work(thread)]));
    } finally {
      await Promise.all(others.map((thread) => thread.#worker.terminate()));
    }
  }
}
