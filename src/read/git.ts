import { spawnSync } from 'node:child_process';

/** Git's output, or null where git is missing or the command fails. */
export function gitBytes(root: string, args: readonly string[], input?: string): Buffer | null {
  const result = spawnSync('git', ['-c', 'core.fsmonitor=false', '-c', 'core.quotepath=false', ...args], {
    cwd: root,
    input,
    maxBuffer: 2 ** 30,
    // Reading must neither rewrite the index nor fetch what a partial clone lacks.
    env: { ...process.env, GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1' },
  });
  return result.status === 0 ? result.stdout : null;
}

export function git(root: string, args: readonly string[], input?: string): string | null {
  return gitBytes(root, args, input)?.toString('utf8') ?? null;
}

export function isShallow(root: string): boolean {
  return git(root, ['rev-parse', '--is-shallow-repository'])?.trim() === 'true';
}

/** The day on which each file was added. A shallow clone knows none: its first commit adds everything. */
export function datesAdded(root: string): Map<string, string> {
  const dates = new Map<string, string>();
  if (isShallow(root)) return dates;
  const pathspecs = [':(icase)*.md', '*.mdx', '*.markdown', '*.html'];
  const options = ['--diff-filter=A', '--no-renames', '--relative', '--name-only', '-z', '--format=%x01%as'];
  let date = '';
  for (const field of (git(root, ['log', ...options, '--', ...pathspecs]) ?? '').split('\0')) {
    if (field.startsWith('\x01')) date = field.slice(1);
    else if (field) dates.set(field.replace(/^\n/, ''), date);
  }
  return dates;
}
