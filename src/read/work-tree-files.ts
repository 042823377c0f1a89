import { existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { FileSet, folderOf, inFolder, nameOf, relativeTo, type FileStore } from './file-set.ts';
import { git } from './git.ts';
import { foldersFromTop, isIgnored, rulesAbove, rulesIn, type IgnoreRules } from './ignore-rules.ts';
import { realPathOf, repositoryPath, SITE_MARKER } from './work-tree.ts';

interface Listing {
  files: string[];
  symlinks: string[];
}

/** Every file that is neither ignored nor reached by a symlink that leaves the repository. */
export function readWorkTree(root: string): { files: FileSet; cautions: string[] } {
  const inGit = listWithGit(root);
  const listing = inGit ?? listByWalking(root);
  const sites = listing.files.filter((path) => nameOf(path) === SITE_MARKER).map(folderOf);
  const isContent = (path: string): boolean =>
    !/(^|\/)node_modules\//.test(path) && !sites.some((site) => site && path.startsWith(`${site}/`));
  const store = diskStore(root);
  const real = new FileSet(listing.files.filter(isContent), store);
  const aliases = followSymlinks(root, listing.symlinks.filter(isContent), real);
  const files = aliases.size ? new FileSet([...real.paths, ...aliases.keys()], store, aliases) : real;
  return { files, cautions: inGit ? [] : gitCautions(root) };
}

function gitCautions(root: string): string[] {
  const [top] = foldersFromTop(root);
  if (top === undefined || git(root, ['rev-parse', '--git-dir']) !== null) return [];
  return [
    `Git cannot read ${top}, so what it ignores was worked out from its ignore files, and history is unknown. ` +
      '`git status` there says why. If the folder has another owner and you trust it, add it to safe.directory.',
  ];
}

function diskStore(root: string): FileStore {
  return {
    size: (path) => statSync(join(root, path)).size,
    read(path) {
      // The listing can be older than the file, so the boundary is checked again.
      const real = realPathOf(join(root, path));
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
  const listing: Listing = { files: [], symlinks: [] };
  const walk = (folder: string, outer: IgnoreRules): void => {
    const rules = [...outer, ...rulesIn(join(root, folder))];
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      if (entry.name === '.git' || entry.name === 'node_modules') continue;
      const path = inFolder(folder, entry.name);
      if (isIgnored(rules, join(root, path), entry.isDirectory())) continue;
      if (entry.isDirectory()) walk(path, rules);
      else if (entry.isFile()) listing.files.push(path);
      else if (entry.isSymbolicLink()) listing.symlinks.push(path);
    }
  };
  walk('', rulesAbove(root));
  return listing;
}

function followSymlinks(root: string, symlinks: readonly string[], real: FileSet): Map<string, string> {
  const aliases = new Map<string, string>();
  for (const link of symlinks) {
    if (!existsSync(join(root, link))) continue;
    const target = repositoryPath(root, realPathOf(join(root, link)));
    if (!target || link.startsWith(`${target}/`)) continue;
    if (real.has(target)) aliases.set(link, target);
    for (const path of real.under(target)) aliases.set(`${link}/${relativeTo(target, path)}`, path);
  }
  return aliases;
}
