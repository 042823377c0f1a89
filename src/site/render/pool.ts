import { on } from 'node:events';
import { availableParallelism } from 'node:os';
import { extname } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { RenderedBody } from './body.ts';
import { render, type RenderTask } from './render.ts';

// A thread takes most of a second to warm up, which less text than this does not repay.
const CHARACTERS_A_THREAD = 1_000_000;
const MAX_THREADS = 4;
// Enough that a thread never waits for the main one.
const TASKS_AHEAD = 16;

const hasCode = ({ body }: RenderTask): boolean => /(```|~~~)\w/.test(body);

/**
 * Renders every task, on all cores when there is much to do. Ending the threads also gives back the memory
 * of the parser and the highlighter before Astro starts.
 */
export async function renderAll<Task extends RenderTask>(
  tasks: readonly Task[],
  onRendered: (task: Task, body: RenderedBody | null) => void,
): Promise<void> {
  const characters = tasks.reduce((sum, { body }) => sum + body.length, 0);
  const threads = Math.min(availableParallelism(), MAX_THREADS, Math.floor(characters / CHARACTERS_A_THREAD));
  if (threads < 2) {
    for (const task of tasks) onRendered(task, await render(task));
    return;
  }
  // One thread starts at the end that has the code, so the others may never have to load a grammar.
  const queue = [...tasks.filter((task) => !hasCode(task)), ...tasks.filter(hasCode)];
  const work = async (worker: Worker, index: number): Promise<void> => {
    const sent: Task[] = [];
    const send = (): void => {
      const task = index === 0 ? queue.pop() : queue.shift();
      if (!task) return;
      sent.push(task);
      worker.postMessage({ format: task.format, body: task.body } satisfies RenderTask);
    };
    for (let count = 0; count < TASKS_AHEAD; count++) send();
    if (!sent.length) return;
    for await (const [body] of on(worker, 'message') as AsyncIterable<[RenderedBody | null]>) {
      const task = sent.shift();
      send();
      if (task) onRendered(task, body);
      if (!sent.length) return;
    }
  };
  const entry = new URL(`worker${extname(import.meta.url)}`, import.meta.url);
  const workers = Array.from(
    { length: threads },
    () => new Worker(entry, { resourceLimits: { maxYoungGenerationSizeMb: 48 } }),
  );
  try {
    await Promise.all(workers.map(work));
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
