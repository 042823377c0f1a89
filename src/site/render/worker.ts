import { on } from 'node:events';
import { render, type RenderTask } from './render.ts';

// The channel closes when the build ends, however it ends.
for await (const [task] of on(process, 'message', { close: ['disconnect'] }) as AsyncIterable<[RenderTask]>) {
  process.send?.({ body: await render(task) }, () => undefined);
}
