import { posix } from 'node:path';

export interface FileStore {
  size(path: string): number;
  read(path: string): Buffer;
}

/** The files of a repository that may be read, from a work tree or a revision. Paths use `/`. */
export class FileSet {
  /** Sorted, relative to the root. */
  readonly paths: readonly string[];
  readonly store: FileStore;
  /** For a path reached through a symlink, the file that it really is. */
  readonly aliases: ReadonlyMap<string, string>;
  readonly #members: ReadonlySet<string>;

  constructor(paths: Iterable<string>, store: FileStore, aliases: ReadonlyMap<string, string> = new Map()) {
    this.#members = new Set(paths);
    this.paths = [...this.#members].sort();
    this.store = store;
    this.aliases = aliases;
  }

  has(path: string): boolean {
    return this.#members.has(path);
  }

  isFolder(path: string): boolean {
    return path === '' || (this.paths[this.#firstFrom(`${path}/`)]?.startsWith(`${path}/`) ?? false);
  }

  /** Every file below a folder, at any depth. The root is `''`. */
  under(folder: string): readonly string[] {
    // '0' is the character after '/'.
    return folder
      ? this.paths.slice(this.#firstFrom(`${folder}/`), this.#firstFrom(`${folder}0`))
      : this.paths;
  }

  /** The names of the files and folders directly in a folder. */
  children(folder: string): string[] {
    return [...new Set(this.under(folder).map((path) => relativeTo(folder, path).split('/', 1)[0] ?? ''))];
  }

  without(isExcluded: (path: string) => boolean): FileSet {
    const kept = this.paths.filter((path) => {
      const real = this.aliases.get(path);
      return !isExcluded(path) && !(real && isExcluded(real));
    });
    return new FileSet(kept, this.store, this.aliases);
  }

  #firstFrom(prefix: string): number {
    let [low, high] = [0, this.paths.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.paths[middle] ?? '') < prefix) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** Joins repository paths. The root is `''`; a path that leaves it is null. */
export function joinInside(...parts: string[]): string | null {
  const plain = parts.filter(Boolean).join('/');
  // Nearly every path has nothing to normalise, and links ask by the ten thousand.
  if (!/(^|\/)\.{0,2}(\/|$)/.test(plain)) return plain;
  const joined = posix.join('.', ...parts).replace(/\/$/, '');
  if (joined === '..' || joined.startsWith('../')) return null;
  return joined === '.' ? '' : joined;
}

export function inFolder(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/\.[^.]+$/, '');
}

export function relativeTo(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}
