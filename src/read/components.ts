import { folderOf, inFolder, joinInside, nameOf, relativeTo, type FileSet } from './file-set.ts';
import type { JsonFile } from './json.ts';
import type { Components, Declaration, Hook, McpServer } from './plugin.ts';
import type { Source } from './source.ts';
import { asList, asRecord, asText, isRecord } from './values.ts';

export interface Repository {
  readonly files: FileSet;
  source(path: string): Source;
  json(path: string): JsonFile;
}

export const NO_COMPONENTS: Components = {
  skills: [],
  agents: [],
  commands: [],
  strayAgents: [],
  hooks: [],
  mcpServers: [],
  hookMaps: [],
  mcpMaps: [],
};

export const isMarkdown = (path: string): boolean => /\.(md|markdown)$/i.test(path);
const isSkillFile = (path: string): boolean => nameOf(path).toLowerCase() === 'skill.md';
const SAMPLE_FOLDER_RE = /(^|\/)_*(fixtures?|templates?)_*\//i;

export function declarationOf(file: JsonFile): Declaration {
  return { file, keyPath: [], value: asRecord(file.value) };
}

export function childOf({ file, keyPath, value }: Declaration, key: string, index?: number): Declaration {
  const child = value[key];
  return index === undefined
    ? { file, keyPath: [...keyPath, key], value: asRecord(child) }
    : { file, keyPath: [...keyPath, key, index], value: asRecord(Array.isArray(child) && child[index]) };
}

function itemsOf(parent: Declaration, key: string): Declaration[] {
  const items = parent.value[key];
  return Array.isArray(items)
    ? items.flatMap((item, index) => (isRecord(item) ? childOf(parent, key, index) : []))
    : [];
}

/** The skills at or below a path. A SKILL.md inside another skill is that skill's material. */
export function skillsAt(files: FileSet, path: string): string[] {
  if (files.has(path)) return isSkillFile(path) ? [path] : [];
  const found = files.under(path).filter(isSkillFile);
  const folders = new Set(found.map(folderOf));
  const isNested = (folder: string): boolean =>
    folder !== path && (folders.has(folderOf(folder)) || isNested(folderOf(folder)));
  // The skill's own folder may have any name, `templates` too.
  const isSample = (folder: string): boolean => SAMPLE_FOLDER_RE.test(relativeTo(path, folder));
  return found.filter((skill) => !isNested(folderOf(skill)) && !isSample(folderOf(skill)));
}

export function markdownAt(files: FileSet, path: string): string[] {
  if (files.has(path)) return isMarkdown(path) ? [path] : [];
  return files
    .under(path)
    .filter((file) => isMarkdown(file) && !SAMPLE_FOLDER_RE.test(relativeTo(path, file)));
}

export function splitAgents(
  repository: Repository,
  paths: readonly string[],
): Pick<Components, 'agents' | 'strayAgents'> {
  const isAgent = (path: string): boolean => {
    const { text, refusal } = repository.source(path);
    return (
      refusal !== null || /^\s*---/.test(text) || /^---\s+(name|description):/m.test(text.slice(0, 2000))
    );
  };
  return { agents: paths.filter(isAgent), strayAgents: paths.filter((path) => !isAgent(path)) };
}

/** The maps that `hooks` or `mcpServers` gives: the default file, files by path, and inline objects. */
function mapsOf(
  repository: Repository,
  root: string,
  declarations: readonly Declaration[],
  key: 'hooks' | 'mcpServers',
): Declaration[] {
  const paths = new Set([inFolder(root, key === 'hooks' ? 'hooks/hooks.json' : '.mcp.json')]);
  const inline: Declaration[] = [];
  for (const declaration of declarations) {
    for (const path of asList(declaration.value[key])) paths.add(joinInside(root, path) ?? '');
    inline.push(
      ...(isRecord(declaration.value[key]) ? [childOf(declaration, key)] : itemsOf(declaration, key)),
    );
  }
  const inFiles = [...paths].filter((path) => repository.files.has(path) && /\.json$/i.test(path));
  return [...inFiles.map((path) => declarationOf(repository.json(path))), ...inline].map((map) =>
    key in map.value ? childOf(map, key) : map,
  );
}

function hooksIn(map: Declaration): Hook[] {
  return Object.keys(map.value).flatMap((event) =>
    itemsOf(map, event).flatMap((group) =>
      itemsOf(group, 'hooks').map((handler) => ({
        ...handler,
        event,
        matcher: asText(group.value['matcher']),
      })),
    ),
  );
}

function serversIn(maps: readonly Declaration[]): McpServer[] {
  const servers = maps.flatMap((map) =>
    Object.keys(map.value).flatMap((name) =>
      isRecord(map.value[name]) ? { ...childOf(map, name), name } : [],
    ),
  );
  return [...new Map(servers.map((server) => [server.name, server])).values()];
}

export function withMaps(
  hookMaps: Declaration[],
  mcpMaps: Declaration[],
): Omit<Components, 'skills' | 'agents' | 'commands' | 'strayAgents'> {
  return { hookMaps, mcpMaps, hooks: hookMaps.flatMap(hooksIn), mcpServers: serversIn(mcpMaps) };
}

/** What the host would load for a plugin, from its default folders and its manifests' paths. */
export function pluginComponents(
  repository: Repository,
  root: string,
  manifest: Declaration | null,
  entry: Declaration | null,
): Components {
  const { files } = repository;
  const declarations = [manifest, entry].filter((declaration) => declaration !== null);
  const listed = (key: string): string[] =>
    declarations.flatMap(({ value }) => asList(value[key])).flatMap((path) => joinInside(root, path) ?? []);
  const collect = (paths: string[], find: typeof skillsAt): string[] =>
    [...new Set(paths.flatMap((path) => find(files, path)))].sort();
  const replacing = (key: string): string[] => {
    const isOverridden = declarations.some(
      ({ value }) => typeof value[key] === 'string' || Array.isArray(value[key]),
    );
    return collect(isOverridden ? listed(key) : [inFolder(root, key)], markdownAt);
  };

  // Entries that share the marketplace's root each get only the skills that they list.
  const picksSkills = root === '' && asList(entry?.value['skills']).length > 0;
  const skills = collect([...(picksSkills ? [] : [inFolder(root, 'skills')]), ...listed('skills')], skillsAt);
  const loneSkill = inFolder(root, 'SKILL.md');
  return {
    skills: skills.length === 0 && files.has(loneSkill) ? [loneSkill] : skills,
    commands: replacing('commands'),
    ...splitAgents(repository, replacing('agents')),
    ...withMaps(
      mapsOf(repository, root, declarations, 'hooks'),
      mapsOf(repository, root, declarations, 'mcpServers'),
    ),
  };
}
