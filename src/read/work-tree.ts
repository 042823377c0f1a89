import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type ignoreFactory from 'ignore';
import type { Ignore } from 'ignore';
import { UserError } from '../errors.ts';
import { FileSet, folderOf, inFolder, nameOf, relativeTo, type FileStore } from './file-set.ts';
import { git } from './git.ts';

/** Marks a folder as a site that `build` wrote. Such a folder is never read as content. */
export const SITE_MARKER = '.compound-kb-site';

interface Listing {
  files: string[];
  symlinks: string[];
}

/** The repository that encloses `start`, or `start` itself outside any. */
export function enclosingRoot(start: string): string {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (['.git', 'compound-kb.yaml'].some((name) => existsSync(join(folder, name)))) return folder;
    if (dirname(folder) === folder) return resolve(start);
  }
}

export function realRoot(root: string): string {
  const hint = 'Pass the folder of a repository to --root.';
  if (!existsSync(root)) throw new UserError(`The root ${root} does not exist.`, hint);
  if (!statSync(root).isDirectory()) throw new UserError(`The root ${root} is not a folder.`, hint);
  return realpathSync(root);
}

/** An absolute path as a repository path, or null when it lies outside. */
export function repositoryPath(root: string, absolute: string): string | null {
  const path = relative(root, absolute).split(sep).join('/');
  return path === '..' || path.startsWith('../') || isAbsolute(path) ? null : path;
}

/** Every file that is neither ignored nor reached by a symlink that leaves the repository. */
export function readWorkTree(root: string): FileSet {
  const listing = listWithGit(root) ?? listByWalking(root);
  const sites = listing.files.filter((path) => nameOf(path) === SITE_MARKER).map(folderOf);
  const isContent = (path: string): boolean =>
    !/(^|\/)node_modules\//.test(path) && !sites.some((site) => site && path.startsWith(`${site}/`));
  const store = diskStore(root);
  const real = new FileSet(listing.files.filter(isContent), store);
  const aliases = followSymlinks(root, listing.symlinks.filter(isContent), real);
  return aliases.size ? new FileSet([...real.paths, ...aliases.keys()], store, aliases) : real;
}

function diskStore(root: string): FileStore {
  return {
    size: (path) => statSync(join(root, path)).size,
    read(path) {
      // The listing can be older than the file, so the boundary is checked again.
      const real = realpathSync.native(join(root, path));
      if (repositoryPath(root, real) === null) throw new Error('it is a symlink that leaves the repository');
      return readFileSync(real);
    },
  };
}

function listWithGit(root: string): Listing | null {
  const options = ['-z', '-t', '--stage', '--modified', '--others', '--exclude-standard'];
  const output = git(root, ['ls-files', '--cached', ...options, '--exclude=node_modules/']);
  // An empty answer also comes from a folder that an outer repository ignores.
  if (!output) return null;
  const modes = new Map<string, string | null>();
  for (const row of output.split('\0')) {
    if (row.startsWith('? ')) modes.set(row.slice(2), null);
    else if (row) modes.set(row.slice(row.indexOf('\t') + 1), row.startsWith('H') ? row.slice(2, 8) : null);
  }
  const listing: Listing = { files: [], symlinks: [] };
  for (const [path, mode] of modes) {
    const stats = mode?.startsWith('100') ? null : lstatSync(join(root, path), { throwIfNoEntry: false });
    if (stats === null || stats?.isFile()) listing.files.push(path);
    else if (stats?.isSymbolicLink()) listing.symlinks.push(path);
  }
  return listing;
}

function listByWalking(root: string): Listing {
  const ignore = createRequire(import.meta.url)('ignore') as typeof ignoreFactory;
  const listing: Listing = { files: [], symlinks: [] };
  const walk = (folder: string, outer: readonly (readonly [string, Ignore])[]): void => {
    const entries = readdirSync(join(root, folder), { withFileTypes: true });
    const rules = entries.some((entry) => entry.name === '.gitignore' && entry.isFile())
      ? [...outer, [folder, ignore().add(readFileSync(join(root, folder, '.gitignore'), 'utf8'))] as const]
      : outer;
    for (const entry of entries) {
      if (entry.name === '.git' || entry.name === 'node_modules') continue;
      const path = inFolder(folder, entry.name);
      const isIgnored = rules.reduce((ignored, [base, rule]) => {
        const verdict = rule.test(relativeTo(base, path) + (entry.isDirectory() ? '/' : ''));
        return verdict.ignored || (ignored && !verdict.unignored);
      }, false);
      if (isIgnored) continue;
      if (entry.isDirectory()) walk(path, rules);
      else if (entry.isFile()) listing.files.push(path);
      else if (entry.isSymbolicLink()) listing.symlinks.push(path);
    }
  };
  walk('', []);
  return listing;
}

function followSymlinks(root: string, symlinks: readonly string[], real: FileSet): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const link of symlinks) {
    if (!existsSync(join(root, link))) continue;
    const target = repositoryPath(root, realpathSync(join(root, link)));
    if (!target || link.startsWith(`${target}/`)) continue;
    if (real.has(target)) aliases.set(link, target);
    for (const path of real.under(target)) aliases.set(`${link}/${relativeTo(target, path)}`, path);
  }
  return aliases;
}
