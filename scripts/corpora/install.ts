import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_ROOT } from '../../src/package-info.ts';
import { git } from '../../src/read/git.ts';

export const MANAGERS = ['npm', 'pnpm'] as const;
export type Manager = (typeof MANAGERS)[number];

const PNPM = ['exec', '--yes', '--package=pnpm@10.34.10', '--', 'pnpm'];

/** The environment of a user's shell: the machine's own Node, and nothing that `npm run` added. */
export function userEnvironment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|command|config_(local_)?prefix)/.test(name),
  );
  const path = (process.env['PATH'] ?? '')
    .split(delimiter)
    .filter((folder) => !folder.includes('node_modules') && !folder.startsWith(PACKAGE_ROOT));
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

/** Packs the checkout into `folder`, from a copy, since packing compiles dist/ anew. Returns the tarball. */
export function pack(folder: string): string {
  const copy = join(folder, 'source');
  const listed = git(PACKAGE_ROOT, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  if (!listed) throw new Error(`git cannot list the files of ${PACKAGE_ROOT}.`);
  for (const path of listed.split('\0')) {
    if (path && path !== 'node_modules' && existsSync(join(PACKAGE_ROOT, path)))
      cpSync(join(PACKAGE_ROOT, path), join(copy, path));
  }
  symlinkSync(join(PACKAGE_ROOT, 'node_modules'), join(copy, 'node_modules'), 'junction');
  npm(copy, 'pack', '--silent', '--pack-destination', folder);
  rmSync(copy, { recursive: true });
  return join(folder, readdirSync(folder).find((name) => name.endsWith('.tgz')) ?? '');
}

/** Installs the package, and any others, in a project. Returns its bin. */
export function install(manager: Manager, project: string, source: string, ...others: string[]): string {
  const mayBuild = source.startsWith('git+') ? [`--allow-build=compound-kb@${source}`] : [];
  const command =
    manager === 'npm'
      ? ['install', '--no-audit', '--no-fund']
      : [...PNPM, 'add', '--reporter=append-only', '--loglevel=error', ...mayBuild];
  npm(project, ...command, source, ...others);
  const bin = join(project, 'node_modules/.bin/compound-kb');
  if (!existsSync(bin)) throw new Error(`${manager} installed no bin from ${source}.`);
  return bin;
}

/** Installs the package in each supported way, in folders without a package.json. Returns each one's bin. */
export function installEveryWay(folder: string): Map<string, string> {
  const sources = {
    tarball: pack(folder),
    git: `git+${pathToFileURL(PACKAGE_ROOT).href.replace(/\/$/, '')}#${git(PACKAGE_ROOT, ['rev-parse', 'HEAD'])?.trim()}`,
  };
  const bins = new Map<string, string>();
  for (const [name, source] of Object.entries(sources)) {
    for (const manager of MANAGERS) {
      const bin = install(manager, join(folder, `${manager}-${name}`), source);
      bins.set(`${manager}, from the ${name === 'git' ? 'git URL' : name}`, bin);
    }
  }
  return bins;
}
