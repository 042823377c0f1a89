import { parseRawDiffs, type RawChange } from './git-objects.ts';
import { git } from './git.ts';

export interface LoggedCommit {
  readonly id: string;
  readonly parents: readonly string[];
  /** When its author wrote it, which a cherry-pick keeps. */
  readonly authored: string;
  readonly subject: string;
  readonly body: string;
  /** None for a merge, or for a commit without parents, which may be only where a shallow clone ends. */
  readonly changes: readonly RawChange[];
}

/** The commits that `revisions` select, such as `HEAD` and `^v1.0.0`, by id. Parents come first. */
export function readLog(root: string, revisions: readonly string[]): Map<string, LoggedCommit> {
  const options = ['--stdin', '--reverse', '--topo-order', '--raw', '-z', '--no-abbrev', '--no-renames'];
  const format = ['--relative', '--sparse', '--full-history', '--format=%H %P%n%at%n%s%n%b'];
  const output = git(root, ['log', ...options, ...format], `${revisions.join('\n')}\n`);
  return new Map(
    parseRawDiffs(output ?? '').map(({ header, changes }) => {
      const [ids = '', authored = '', subject = '', ...body] = header.split('\n');
      const [id = '', ...parents] = ids.trim().split(' ');
      return [
        id,
        { id, parents, authored, subject, body: body.join('\n'), changes: parents.length ? changes : [] },
      ];
    }),
  );
}

/** The commits of a log that `tips` lead to, without passing through one that is `known`. */
export function reachable(
  log: ReadonlyMap<string, LoggedCommit>,
  tips: readonly string[],
  known?: ReadonlySet<string>,
): Set<string> {
  const found = new Set<string>();
  for (let pending = [...tips], id = pending.pop(); id; id = pending.pop()) {
    const commit = log.get(id);
    if (!commit || found.has(id) || known?.has(id)) continue;
    found.add(id);
    pending.push(...commit.parents);
  }
  return found;
}
