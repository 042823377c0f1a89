import { existsSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { git } from '../../read/git.ts';
import { realPathOf, repositoryPath } from '../../read/work-tree.ts';

/** Where a copy of compound-kb can be had. Never a registry: the name there is not ours. */
export interface PackageSource {
  /** `package` is anything that npm installs. `folder` is a copy that runs where it lies. */
  readonly type: 'package' | 'folder';
  /** Without credentials. A tarball in the repository is relative to the root. */
  readonly spec: string;
  /** Why a CI runner could not get it, when it could not. */
  readonly obstacle: string | null;
}

export const BIN_FILE = 'bin/compound-kb.js';

const SHORTHAND_RE = /^(?:(?:github|gitlab|bitbucket):)?\w[\w.-]*\/[\w.-]+(?:#\S+)?$/;
const SCP_RE = /^([\w.-]+@[\w.-]+):(?!\/\/)\/?/;
const TARBALL_RE = /\.(tgz|tar\.gz|tar)$/;
const PRIVATE_HOST_RE = /^(localhost|[^.]+|127\..*|10\..*|192\.168\..*|.*\.(local|localhost|internal))$/;
const ON_THIS_MACHINE = 'is a path on this machine';

/** Reads a dependency's specifier, with paths relative to `from`. Null for a version, a name or a missing path. */
export function parseSource(written: string, from: string, root: string): PackageSource | null {
  const spec = written.replace(SCP_RE, 'git+ssh://$1/').replace(/^(git\+ssh:\/\/[^/:]+):(?!\d+\/)/, '$1/');
  if (/^(git(\+\w+)?|https?|ssh):\/\//.test(spec)) return URL.canParse(spec) ? fromUrl(new URL(spec)) : null;
  const path = spec.startsWith('file://') ? fileURLToPath(spec) : spec.replace(/^(file|link):/, '');
  const local = resolve(from, path);
  if (existsSync(join(local, BIN_FILE))) return folderSource(local);
  if (TARBALL_RE.test(local) && statSync(local, { throwIfNoEntry: false })?.isFile())
    return fromTarball(local, root);
  return SHORTHAND_RE.test(spec) && !TARBALL_RE.test(spec) ? { type: 'package', spec, obstacle: null } : null;
}

export function folderSource(folder: string): PackageSource {
  return { type: 'folder', spec: folder, obstacle: ON_THIS_MACHINE };
}

function fromTarball(file: string, root: string): PackageSource {
  const path = repositoryPath(root, realPathOf(file));
  if (path === null) return { type: 'package', spec: file, obstacle: ON_THIS_MACHINE };
  const isIgnored = git(root, ['check-ignore', '--', path]) !== null;
  return { type: 'package', spec: `./${path}`, obstacle: isIgnored ? 'is ignored by git' : null };
}

function fromUrl(url: URL): PackageSource {
  const isSsh = url.protocol.endsWith('ssh:');
  const hadCredentials = Boolean(url.password || url.search || (url.username && !isSsh));
  url.password = url.search = '';
  if (!isSsh) url.username = '';
  const isBareGit =
    url.protocol === 'ssh:' || (url.protocol.startsWith('http') && url.pathname.endsWith('.git'));
  const spec = isBareGit ? `git+${url.href}` : url.href;

  let obstacle: string | null = null;
  if (url.protocol === 'git+file:') obstacle = ON_THIS_MACHINE;
  else if (hadCredentials) obstacle = 'needs credentials, which were left out';
  else if (PRIVATE_HOST_RE.test(url.hostname)) obstacle = 'is on a private network';
  // npm fetches a public GitHub repository over HTTPS, however it is spelled.
  else if (isSsh && url.hostname !== 'github.com') obstacle = 'needs an SSH key';
  return { type: 'package', spec, obstacle };
}
