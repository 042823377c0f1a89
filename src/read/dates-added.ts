import { git, isShallow } from './git.ts';

interface Commit {
  readonly day: string;
  readonly isFirst: boolean;
  readonly id: string;
  readonly added: string[];
  readonly deleted: string[];
  readonly moved: [from: string, to: string][];
}

const DOCUMENTS = ['md', 'mdx', 'markdown', 'html', 'htm'].map((extension) => `:(icase)*.${extension}`);
/** So many documents at once, in a repository that had next to none, were written elsewhere and earlier. */
const IMPORT_SIZE = 10;
const NEXT_TO_NONE = 2;

/** The commits that added, deleted or moved a document, oldest first. */
function readCommits(root: string): Commit[] {
  const format = ['--relative', '--name-status', '-z', '--format=%x01%as %H %P'];
  const log = (renames: string): string | null =>
    git(root, [
      'log',
      '--reverse',
      '--date-order',
      '--diff-filter=ADR',
      renames,
      ...format,
      '--',
      ...DOCUMENTS,
    ]);
  // A partial clone lacks the old contents, so it can tell only the moves that changed nothing.
  const fields = (log('-M') ?? log('-M100%') ?? log('--no-renames') ?? '').split('\0');
  const commits: Commit[] = [];
  let index = 0;
  const next = (): string => fields[index++] ?? '';
  while (index < fields.length) {
    const field = next().trim();
    if (field.startsWith('\x01')) {
      const [day = '', id = '', parent] = field.slice(1).split(' ');
      commits.push({ day, id, isFirst: !parent, added: [], deleted: [], moved: [] });
    } else if (field === 'A') commits.at(-1)?.added.push(next());
    else if (field === 'D') commits.at(-1)?.deleted.push(next());
    else if (field) commits.at(-1)?.moved.push([next(), next()]);
  }
  return commits;
}

/**
 * The day on which each document was first committed, under any name. It is null for one that came with an import,
 * whose day says nothing of when it was written. A shallow clone knows no days: its first commit adds everything.
 */
export function datesAdded(root: string): Map<string, string | null> {
  const dates = new Map<string, string | null>();
  if (isShallow(root)) return dates;
  for (const { day, id, isFirst, added, deleted, moved } of readCommits(root)) {
    const isImport =
      (added.length >= IMPORT_SIZE && dates.size <= NEXT_TO_NONE) ||
      (isFirst && git(root, ['rev-parse', 'HEAD'])?.trim() === id);
    const arrivals = [
      ...moved.map(([from, to]) => [to, dates.get(from) ?? null] as const),
      ...added.map((path) => [path, isImport ? null : day] as const),
    ];
    for (const path of [...deleted, ...moved.map(([from]) => from)]) dates.delete(path);
    // Two branches can each add or move the same file, and the first counts.
    for (const [path, date] of arrivals) if (!dates.has(path)) dates.set(path, date);
  }
  return dates;
}
