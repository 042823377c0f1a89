import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { parseDay } from '../../read/dates.ts';
import type { Document } from '../../read/document.ts';
import { nameOf, stemOf } from '../../read/file-set.ts';
import { historyOf, whenOf, type Departure } from '../../read/history.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { mayBeNamed } from '../../read/nameable.ts';
import { asText } from '../../read/values.ts';
import { groupBy } from '../../text.ts';
import { wordsAround, type Finding } from './finding.ts';
import { deadNamesIn, type DeadName } from './named-files.ts';

const REMOVAL_RE =
  /\b(removed|deleted|renamed|retired|replaced|dropped|moved|former(ly)?|no longer)\b|删除|移除/i;

interface Fate {
  readonly path: string;
  readonly account: string;
  readonly now: string | null;
}

/**
 * Learnings name other projects' files, examples and build output, so a path that leads nowhere proves nothing.
 * It counts only when git saw it go, or when the file can be shown to be elsewhere in the repository.
 */
export function findMissingReferences(kb: KnowledgeBase, learnings: readonly Document[]): Finding[] {
  const names = learnings.flatMap((learning) => deadNamesIn(kb, learning));
  if (!names.length) return [];
  const history = historyOf(kb);
  const filesByName = groupBy(kb.allFiles.paths, nameOf);
  const reported = new Set<string>();

  return names.flatMap((name): Finding | [] => {
    const namesakes = filesByName.get(nameOf(name.written)) ?? [];
    const [departure] = name.readings.flatMap((path) => history.departureOf(path) ?? []);
    const fate = departure ? fateInGit(kb, name, departure, namesakes) : fateByName(name, namesakes);
    if (!fate || (fate.now && !mayBeNamed(kb, fate.now)) || existsSync(join(kb.root, fate.path))) return [];
    const key = `${name.document.path}\0${fate.path}`;
    // A learning that names both paths is telling of the move.
    if (reported.has(key) || (fate.now && name.document.source.text.includes(fate.now))) return [];
    reported.add(key);
    return {
      path: name.document.path,
      kind: 'missing-reference',
      evidence: `Line ${name.document.source.positionAt(name.offset).line} names ${fate.path}, ${fate.account}.`,
      suggestion: fate.now
        ? `Update: change the path to ${fate.now}.`
        : 'Check that the lesson still holds. Then update it, mark it stale or archive it.',
      related: fate.now ? [fate.now] : [],
    };
  });
}

function fateInGit(
  kb: KnowledgeBase,
  name: DeadName,
  departure: Departure,
  namesakes: readonly string[],
): Fate | null {
  const { path, commit, renamedTo } = departure;
  if (commit && tellsOfRemoval(name, commit.day)) return null;
  const when = whenOf(departure);
  if (renamedTo && kb.allFiles.has(renamedTo)) {
    return { path, account: `which was renamed ${when} and is now ${renamedTo}`, now: renamedTo };
  }
  // `config.js` or `lib/index.js` may be short for a file that is still there.
  if (namesakes.some((other) => other.endsWith(`/${name.written}`))) return null;
  return {
    path,
    account: `which was ${renamedTo ? 'renamed' : 'deleted'} ${when}${renamedTo ? ' and later deleted' : ''}`,
    now: null,
  };
}

/** Written once the file was gone, and in words that say so. */
function tellsOfRemoval({ document, offset }: DeadName, removedOn: string): boolean {
  const writtenOn = parseDay(asText(document.data['last_updated']) ?? '') ?? document.date ?? '';
  return writtenOn >= removedOn && REMOVAL_RE.test(wordsAround(document, offset));
}

/** Without a record in git, the one file of that name must be near the old path or have a name of its own. */
function fateByName({ written, readings }: DeadName, [now, rival]: readonly string[]): Fate | null {
  if (!now || rival || !written.includes('/') || written.includes('...') || now.endsWith(`/${written}`))
    return null;
  const words = stemOf(now).split(/[-_. ]|(?<=[a-z])(?=[A-Z])/).length;
  const foldersNeeded = words >= 4 ? 1 : words >= 2 ? 2 : 3;
  const start = now.split('/').slice(0, -1).slice(0, foldersNeeded);
  const isNear = (path: string): boolean =>
    start.length === foldersNeeded && path.startsWith(`${start.join('/')}/`);
  // A path without a leading dot is read from the root, or every one would be near its own document.
  const [path] = readings;
  return path && isNear(path)
    ? { path, account: `which is not there; the only file of that name is ${now}`, now }
    : null;
}
