import { once } from 'node:events';
import { get } from 'node:http';
import { join } from 'node:path';
import { expect } from 'vitest';
import { serveSite } from '../../src/site/serve.ts';
import { cli, startCli } from './cli.ts';
import { scratchFolder } from './repo.ts';

export { accessibilityViolations } from '../../scripts/accessibility.ts';
export { allowFaults, launchBrowser } from './browser.ts';

/** Runs a real build into a new folder, and returns that folder. */
export async function build(root, args = [], options = {}) {
  const out = join(scratchFolder(), 'site');
  const { code, stderr } = await cli(root, ['build', '--out', out, ...args], options);
  expect(code, stderr).toBe(0);
  return out;
}

/** Serves a built site on loopback, under its base only: `{url, close}`. */
export function serve(out) {
  return serveSite(out, { host: '127.0.0.1', port: 0 });
}

/** Starts `dev` or `preview` on a free port: `{url, close}`. */
export function startServer(command, root, args = [], options = {}) {
  return whenServing(startCli([command, '--root', root, '--port', '0', ...args], options));
}

/** Waits for a started program to print its address: `{url, output, close}`. */
export async function whenServing({ child, output, done }) {
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', () => {
      const address = /http:\/\/\S+:\d+\/[^\s"\\]*/.exec(output.stdout);
      if (address) resolve(address[0]);
    });
    done.then(({ stderr }) => reject(new Error(stderr)));
  });
  return { url, output, close: () => (child.kill(), done) };
}

/** The status with which a server on loopback answers when it is asked under another name. */
export async function statusUnderName(url, host) {
  const [response] = await once(get(url, { headers: { host } }), 'response');
  return response.resume().statusCode;
}
