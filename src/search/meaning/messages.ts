import type { Encoder, Passage, Vector } from './encoder.ts';

// What passes between a worker that holds a model and its owner, in Node and in the browser.

export const TRIAL: Passage = { text: 'test', tokens: 8 };

export type Reply = { readonly vector: Vector | null } | { readonly error: string };

/** The worker's side: one reply for each passage, in their order. */
export function answerPassages(
  opening: Promise<Encoder>,
  reply: (reply: Reply) => void,
): (passage: Passage) => void {
  // A failure to open is the answer to each passage.
  let last: Promise<unknown> = opening.catch(() => undefined);
  return (passage) => {
    last = last
      .then(async () => ({ vector: await (await opening)(passage) }))
      .catch((error: unknown) => ({ error: error instanceof Error ? error.message : String(error) }))
      .then(reply);
  };
}

/** The owner's side. */
export class Replies {
  readonly #waiting: ((reply: Reply) => void)[] = [];
  #failure: Reply | undefined;

  get isIdle(): boolean {
    return !this.#waiting.length;
  }

  /** Call it once for each passage that is sent. */
  async next(): Promise<Vector | null> {
    const reply = this.#failure ?? (await new Promise<Reply>((resolve) => this.#waiting.push(resolve)));
    if ('error' in reply) throw new Error(reply.error);
    return reply.vector;
  }

  receive(reply: Reply): void {
    this.#waiting.shift()?.(reply);
  }

  /** The worker is gone, so no reply will come. */
  fail(error: string): void {
    this.#failure ??= { error };
    for (const resolve of this.#waiting.splice(0)) resolve(this.#failure);
  }
}
