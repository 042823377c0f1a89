import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cacheHome } from '../../src/write/cache.ts';

/** A host's npm package. */
export interface HostPackage {
  readonly name: string;
  readonly version: string;
  /** Paths in the package: its program, and the script that puts the program for this platform there. */
  readonly program: string;
  readonly linkScript?: string;
}

/** Installs the pinned version once, in the user's cache folder, and returns the path of its program. */
export function installHost({ name, version, program, linkScript }: HostPackage): string {
  const folder = join(cacheHome(), 'hosts', `${name.replace(/^.*\//, '')}-${version}`);
  if (!existsSync(folder)) {
    console.error(`Installing ${name} ${version} in ${folder}…`);
    // An interrupted install must not pass for a finished one.
    const unfinished = `${folder}.${process.pid}`;
    const run = (command: string, args: string[], cwd: string): void => {
      if (spawnSync(command, args, { cwd, stdio: ['ignore', 2, 2] }).status !== 0)
        throw new Error(`${name} ${version} could not be installed: \`${command} ${args[0]}\` failed.`);
    };
    try {
      mkdirSync(unfinished, { recursive: true });
      const manifest = { private: true, dependencies: { [name]: version } };
      writeFileSync(join(unfinished, 'package.json'), JSON.stringify(manifest));
      run('npm', ['install', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], unfinished);
      if (linkScript) run(process.execPath, [linkScript], join(unfinished, 'node_modules', name));
      renameSync(unfinished, folder);
    } finally {
      rmSync(unfinished, { recursive: true, force: true });
    }
  }
  return join(folder, 'node_modules', name, program);
}
