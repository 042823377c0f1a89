import { spawnSync } from 'node:child_process';
import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { cacheHome, digest } from '../../src/write/cache.ts';
import { writeTree } from './corpus.ts';

/** Installs packages once, in the user's cache folder, and returns their `node_modules`. */
export function installPeer(name: string, dependencies: Record<string, string>): string {
  const manifest = JSON.stringify({ private: true, dependencies, allowScripts: { esbuild: true } });
  const folder = join(cacheHome(), 'bench', `${name}-${digest(manifest).slice(0, 8)}`);
  if (existsSync(folder)) return join(folder, 'node_modules');

  console.error(`Installing ${name} in ${folder}…`);
  // An interrupted install must not pass for a finished one.
  const unfinished = `${folder}.${process.pid}`;
  writeTree(unfinished, [['package.json', manifest]]);
  const { status } = spawnSync('npm', ['install', '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd: unfinished,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) {
    rmSync(unfinished, { recursive: true, force: true });
    throw new Error('missing: npm could not install it');
  }
  renameSync(unfinished, folder);
  return join(folder, 'node_modules');
}
