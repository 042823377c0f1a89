import { UserError } from '../../errors.ts';
import { DAY_IN_NAME_RE } from '../../read/dates.ts';
import type { Document } from '../../read/document.ts';
import { folderOf, relativeTo, stemOf } from '../../read/file-set.ts';
import { homeFolderOf } from '../../read/homes.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { categoryOf, trackOf } from '../../schema/vocabulary.ts';
import { spellingKey } from '../audit/vocabulary.ts';
import type { Fields } from './fields.ts';
import { isUsual, mostUsed, recent, tally, usualHome } from './habits.ts';
import { numbered, type Outline } from './outline.ts';
import { SECTIONS, usualSections } from './sections.ts';
import { slugOf } from './slug.ts';

export function outlineSolution(
  kb: KnowledgeBase,
  title: string,
  given: Fields,
  peers: readonly Document[],
): Outline {
  const { docsRoot } = kb.config;
  const latest = recent(peers);
  // A category can be a whole path, which chooses the package too.
  const named = homeFolderOf(docsRoot, { kind: 'solution', path: `${String(given['category'])}/` });
  const home = named && kb.files.isFolder(named) ? named : usualHome(kb, 'solution', latest);
  const neighbours = peers.filter((peer) => (homeFolderOf(docsRoot, peer) ?? home) === home);
  const type = String(given['problem_type']);
  const track = trackOf(type) ?? 'knowledge';
  const folder =
    'category' in given ? givenFolder(home, String(given['category'])) : usualFolder(home, type, neighbours);
  const namesCategory =
    folder.startsWith(`${home}/`) && (!peers.length || isUsual(latest, ({ data }) => data['category']));
  const onTrack = recent(peers.filter(({ data }) => trackOf(data['problem_type']) === track));
  return {
    pathAt: numbered(folder, usualStem(slugOf(title), given, latest)),
    heading: title,
    fields: {
      title,
      date: String(given['date']),
      ...(namesCategory && { category: relativeTo(home, folder) }),
      ...given,
      ...(named === home && folder !== home && { category: relativeTo(home, folder) }),
    },
    sections: usualSections(onTrack, SECTIONS[track]),
  };
}

function givenFolder(home: string, category: string): string {
  const below = (category.startsWith(`${home}/`) ? relativeTo(home, category) : category).replace(/\/$/, '');
  if (below.split('/').every((name) => /^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,59}$/u.test(name)))
    return `${home}/${below}`;
  throw new UserError(
    `The category "${category}" cannot be a folder.`,
    `Name a folder below ${home}/, such as build-errors.`,
  );
}

/** A folder that spells the type wins over one that merely holds many of that type. */
function usualFolder(home: string, type: string, peers: readonly Document[]): string {
  const foldersOf = (documents: readonly Document[]): string[] =>
    tally(documents.map(({ path, category }) => (category ? `${home}/${category}` : folderOf(path)))).map(
      ([folder]) => folder,
    );
  const spells = (folder: string): boolean =>
    [type, type.split('_')[0] ?? ''].map(spellingKey).includes(spellingKey(relativeTo(home, folder)));
  const ofType = foldersOf(peers.filter(({ data }) => data['problem_type'] === type));
  const isFlat = peers.length > 1 && isUsual(peers, ({ category }) => !category);
  return (
    [...ofType, ...foldersOf(peers)].find(spells) ??
    ofType.find((folder) => isFlat || folder !== home) ??
    (isFlat ? foldersOf(peers)[0] : undefined) ??
    `${home}/${categoryOf(type)}`
  );
}

function usualStem(slug: string, fields: Fields, latest: readonly Document[]): string {
  const styleOf = ({ path }: Document): 'first' | 'last' | 'module' | 'none' => {
    const stem = stemOf(path);
    const day = DAY_IN_NAME_RE.exec(stem);
    if (day?.index === 0) return 'first';
    if (!day || !stem.endsWith(day[0])) return 'none';
    return day[2] ? 'last' : 'module';
  };
  const date = String(fields['date']);
  const stems = {
    first: `${date}-${slug}`,
    last: `${slug}-${date}`,
    module: `${slugOf(`${slug} ${String(fields['module'] ?? '')}`)}-${date.replaceAll('-', '')}`,
    none: slug,
  };
  return stems[mostUsed(latest.map(styleOf)) ?? 'none'];
}
