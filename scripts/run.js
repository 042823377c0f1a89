// Runs a TypeScript entry point of this checkout, installing the dependencies first where they are missing.
// Plain JavaScript, since it must start on Node 20; the entry point runs on the Node 24 that we install.
import { spawn, spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const checkout = fileURLToPath(new URL('..', import.meta.url));
const windows = process.platform === 'win32';
const node = join(checkout, 'node_modules/node/bin', windows ? 'node.exe' : 'node');
const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

const installed = modified(join(checkout, 'node_modules/.package-lock.json'));
if (!modified(node) || installed < modified(join(checkout, 'package-lock.json'))) {
  console.error('Installing dependencies…');
  const { status } = spawnSync('npm', ['ci', '--include=dev', '--loglevel=error'], {
    cwd: checkout,
    stdio: ['ignore', 2, 2],
    shell: windows,
  });
  if (status !== 0) process.exit(2);
}

const child = spawn(node, process.argv.slice(2), {
  stdio: 'inherit',
  env: { ...process.env, PATH: dirname(node) + delimiter + process.env.PATH },
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));
