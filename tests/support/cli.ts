import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { userEnvironment } from '../../scripts/corpora/install.ts';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = fileURLToPath(new URL('../../src/cli/main.ts', import.meta.url));

/** Under `npm run check:package`, the folder whose `repository` and `astro-site` have the packed package installed. */
export const INSTALLS = process.env.COMPOUND_KB_INSTALLS;

/** Starts the real CLI: the installed one on the machine's own Node, or else the source. */
export function startCli(args, { nodeArgs = [], ...options } = {}) {
  if (!INSTALLS) return startProgram(process.execPath, [...nodeArgs, CLI, ...args], options);
  const env = { PATH: userEnvironment().PATH, ...options.env };
  return startProgram(join(INSTALLS, 'repository/node_modules/.bin/compound-kb'), args, { ...options, env });
}

/** `done` resolves to the exit code and output. */
export function startProgram(program, args, { cwd, env, input } = {}) {
  // The test runner's own variables would change how Vite builds.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_ENV|MODE|DEV|PROD|SSR|BASE_URL|TEST|GITHUB_)/.test(name),
  );
  const child = spawn(program, args, {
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
