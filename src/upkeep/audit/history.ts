import { nameOf } from '../../read/file-set.ts';
import { git } from '../../read/git.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { groupBy } from '../../text.ts';
import { follow } from './finding.ts';

/** How a path last left the repository. */
export interface Departure {
  /** The commit and its day; null for a change that is not committed yet. */
  readonly commit: { readonly id: string; readonly day: string } | null;
  /** Its last known path, when git saw it renamed. */
  readonly renamedTo: string | null;
}

interface Change extends Departure {
  readonly path: string;
  readonly wasEmpty: boolean;
}

const COMMIT_MARK = '\x01';
const FORMAT = ['-z', '--relative', '--raw', '--abbrev=12', '--format=%x01%H %as'];
// The id of the empty file, in SHA-1 and in SHA-256.
const EMPTY_BLOB_RE = /^(e69de29bb2d1|473a0f4c3be8)/;

/** Reads git's raw diff format. The newest change of a path comes first, and is the one that counts. */
function parseDepartures(output: string | null): Map<string, Departure> {
  const changes: Change[] = [];
  const fields = (output ?? '').split('\0');
  let commit: Departure['commit'] = null;
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index]?.trim() ?? '';
    if (field.startsWith(COMMIT_MARK)) {
      const [id = '', day = ''] = field.slice(1).split(' ');
      commit = { id, day };
    } else if (field) {
      const [, , blob = '', , status = ''] = field.split(' ');
      const path = fields[++index] ?? '';
      const renamedTo = status.startsWith('R') ? (fields[++index] ?? null) : null;
      changes.push({ path, commit, renamedTo, wasEmpty: EMPTY_BLOB_RE.test(blob) });
    }
  }
  // All empty files look alike, so git pairs them by chance where a commit moves several.
  const emptyMoves = groupBy(
    changes.filter((change) => change.wasEmpty && change.renamedTo),
    (change) => change.commit,
  );
  const isGuess = ({ wasEmpty, path, renamedTo, commit }: Change): boolean =>
    wasEmpty && emptyMoves.get(commit)?.length !== 1 && nameOf(path) !== nameOf(renamedTo ?? '');
  return new Map(
    changes
      .reverse()
      .map((change) => [change.path, isGuess(change) ? { ...change, renamedTo: null } : change]),
  );
}

/**
 * Those of `paths` that git knows to have been here. Finding renames means comparing contents, so it is done
 * only for the commits that removed one of them: a call for each step in the longest chain of renames.
 */
export function findDepartures(
  { root, allFiles }: KnowledgeBase,
  paths: Iterable<string>,
): Map<string, Departure> {
  const log = ['log', '--no-show-signature', '--min-parents=1', ...FORMAT];
  const steps = new Map([
    ...parseDepartures(git(root, [...log, '--no-renames', '--diff-filter=D'])),
    ...parseDepartures(git(root, ['diff-index', ...FORMAT, '-M', '--diff-filter=DR', 'HEAD'])),
  ]);
  // A path that was removed and has come back is where a chain ends.
  for (const path of steps.keys()) if (allFiles.has(path)) steps.delete(path);
  const known = [...paths].filter((path) => steps.has(path));

  const compared = new Set<string>();
  const commitsToCompare = (): Set<string> => {
    const commits = known.flatMap((path) => steps.get(lastPath(steps, path))?.commit?.id ?? []);
    return new Set(commits.filter((id) => !compared.has(id)));
  };
  for (let commits = commitsToCompare(); commits.size; commits = commitsToCompare()) {
    const output = git(
      root,
      [...log, '--no-walk', '--stdin', '-M', '--diff-filter=R'],
      [...commits].join('\n'),
    );
    for (const [path, rename] of parseDepartures(output)) {
      if (steps.get(path)?.commit?.id === rename.commit?.id) steps.set(path, rename);
    }
    for (const id of commits) compared.add(id);
  }

  return new Map(
    known.map((path) => {
      const end = lastPath(steps, path);
      return [path, { commit: steps.get(path)?.commit ?? null, renamedTo: end === path ? null : end }];
    }),
  );
}

function lastPath(steps: ReadonlyMap<string, Departure>, path: string): string {
  return follow(path, (link) => steps.get(link)?.renamedTo).at(-1) ?? path;
}
