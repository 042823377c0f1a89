import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { UserError } from '../errors.ts';
import { cacheHome, readCache, writeCache } from '../write/cache.ts';
import { notice } from './shared.ts';

const OLDEST_FOR_ASTRO = '22.23.4';
const RELAUNCHED = 'COMPOUND_KB_RELAUNCHED';

function fetchNode(): string {
  const file = join(cacheHome(), 'node-path');
  const known = readCache(file);
  if (typeof known === 'string' && existsSync(known)) return known;
  // From the home folder, so that a repository's own .npmrc cannot choose where the program comes from.
  const { stdout, status } = spawnSync(
    'npm',
    ['exec', '--yes', '--package=node@24', '--', 'node', '-p', 'process.execPath'],
    {
      cwd: existsSync(homedir()) ? homedir() : '/',
      encoding: 'utf8',
      shell: process.platform === 'win32',
    },
  );
  const path = status === 0 ? (stdout.trim().split('\n').at(-1) ?? '') : '';
  if (!existsSync(path) || path === process.execPath) {
    throw new UserError(
      'Node 24 could not be fetched with `npm exec --package=node@24`.',
      `Install Node ${OLDEST_FOR_ASTRO} or later.`,
    );
  }
  writeCache(file, path);
  return path;
}

/** Where this Node is too old for Astro, runs the same command on a newer one, and returns true once that has ended. */
export async function ranOnNewerNode(): Promise<boolean> {
  if (process.env[RELAUNCHED] && process.channel) {
    // The channel closes when the first process dies, however it is killed.
    process.once('disconnect', () => process.exit(2)).channel?.unref();
    return false;
  }
  if (process.versions.node.localeCompare(OLDEST_FOR_ASTRO, 'en', { numeric: true }) >= 0) return false;
  const problem = `Astro needs Node ${OLDEST_FOR_ASTRO} or later, and this is ${process.versions.node}`;
  if (process.env['COMPOUND_KB_NO_RELAUNCH'])
    throw new UserError(problem, 'Upgrade Node, or unset COMPOUND_KB_NO_RELAUNCH.');
  notice(`${problem}: using Node 24 from npm (COMPOUND_KB_NO_RELAUNCH=1 refuses).`);
  const child = spawn(fetchNode(), [...process.execArgv, ...process.argv.slice(1)], {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [RELAUNCHED]: '1' },
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  const [code] = (await once(child, 'exit')) as [number | null];
  process.exitCode = code ?? 2;
  return true;
}
