import { on } from 'node:events';
import { parentPort } from 'node:worker_threads';
import { render, type RenderTask } from './render.ts';

if (parentPort) {
  for await (const [task] of on(parentPort, 'message') as AsyncIterable<[RenderTask]>) {
    parentPort.postMessage(await render(task));
  }
}
