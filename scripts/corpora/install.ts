import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '../../src/package-info.ts';
import { git } from '../../src/read/git.ts';

const PNPM = ['exec', '--yes', '--package=pnpm@10.34.10', '--', 'pnpm'];

/** The environment of a user's shell: the machine's own Node, and nothing that `npm run` added. */
export function userEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_(local_)?prefix)/.test(name),
  );
  const path = (process.env['PATH'] ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules/.bin') && !folder.startsWith(PACKAGE_ROOT));
  return { ...Object.fromEntries(inherited), PATH: path.join(delimiter) };
}

function npm(cwd: string, ...args: string[]): void {
  mkdirSync(cwd, { recursive: true });
  execFileSync('npm', ['--loglevel=error', ...args], {
    cwd,
    env: userEnvironment(),
    stdio: ['ignore', 'inherit', 'inherit'],
  });
}

/** Installs the package in each supported way, in folders without a package.json. Returns each one's bin. */
export function installEveryWay(folder: string): Map<string, string> {
  npm(folder, 'pack', PACKAGE_ROOT, '--silent');
  const sources = {
    tarball: join(folder, readdirSync(folder).find((name) => name.endsWith('.tgz')) ?? ''),
    git: `git+${pathToFileURL(PACKAGE_ROOT).href.replace(/\/$/, '')}#${git(PACKAGE_ROOT, ['rev-parse', 'HEAD'])?.trim()}`,
  };
  const bins = new Map<string, string>();
  for (const [name, source] of Object.entries(sources)) {
    for (const manager of ['npm', 'pnpm']) {
      const project = join(folder, `${manager}-${name}`);
      if (manager === 'npm') npm(project, 'install', source);
      else
        npm(
          project,
          ...PNPM,
          'add',
          '--reporter=append-only',
          '--loglevel=error',
          `--allow-build=compound-kb@${sources.git}`,
          source,
        );
      const bin = join(project, 'node_modules/.bin/compound-kb');
      if (!existsSync(bin)) throw new Error(`${manager} installed no bin from the ${name}.`);
      bins.set(`${manager}, from the ${name === 'git' ? 'git URL' : name}`, bin);
    }
  }
  return bins;
}
