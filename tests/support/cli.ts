import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));

/** Starts the real CLI. `done` resolves to its exit code and output. */
export function startCli(args, { cwd, env, input, nodeArgs = [] } = {}) {
  // The test runner's own variables would change how Vite builds.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV|MODE|DEV|PROD|SSR|BASE_URL|TEST|GITHUB_)/.test(name),
  );
  const child = spawn(process.execPath, [...nodeArgs, CLI, ...args], {
    cwd: cwd ?? process.env.COMPOUND_KB_SCRATCH,
    env: { ...Object.fromEntries(inherited), NO_COLOR: '1', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })));
  return { child, output, done };
}

/** Runs `compound-kb ...args --root root`. */
export function cli(root, args, options) {
  return startCli([...args, '--root', root], options).done;
}
