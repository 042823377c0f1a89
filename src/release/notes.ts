import type { Document } from '../read/document.ts';
import { forgeUrl } from '../read/forge.ts';
import type { PublicView } from '../view/index.ts';
import { groupBy } from '../text.ts';
import type { Comparison, ComponentChanges, PluginChanges, Succession } from './compare.ts';
import type { Item, ItemKind } from './inventory.ts';
import { code, link, prose } from '../markdown-text.ts';
import { summary } from './summary.ts';

const LABELS: Record<ItemKind, string> = {
  skill: 'skill',
  agent: 'agent',
  command: 'command',
  hook: 'hook',
  mcpServer: 'MCP server',
  lspServer: 'language server',
  outputStyle: 'output style',
  monitor: 'monitor',
};

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
const named = ({ kind, name }: Item): string => `${LABELS[kind]} ${code(name)}`;
const described = (title: string, description: string | null): string =>
  [title, summary(description)].filter(Boolean).join(': ');

/** Nothing where there are no items. */
function section(heading: string, items: readonly string[]): string[] {
  return items.length ? [heading, items.map((item) => `- ${item}`).join('\n')] : [];
}

function componentSections({ added, removed, changed, renamed, converted }: ComponentChanges): string[] {
  const paired = new Set([...renamed, ...converted].flatMap(({ from, to }) => [from, to]));
  const isAlone = (item: Item): boolean => !paired.has(item);
  const keepsName = ({ from, to }: Succession): boolean => from.invocation === to.invocation;
  const kept = converted.filter(keepsName).map(({ to }) => code(to.name));
  return [
    ...section('### Breaking changes', [
      ...removed.filter(isAlone).map((item) => `Removed the ${named(item)}.`),
      ...renamed.map(({ from, to }) => `Renamed the ${named(from)} to ${code(to.name)}.`),
      ...converted
        .filter((pair) => !keepsName(pair))
        .map(({ from, to }) => `The ${named(from)} is now the ${named(to)}.`),
    ]),
    ...section(
      '### Added',
      added.filter(isAlone).map((item) => described(capitalised(named(item)), item.description)),
    ),
    ...section(
      '### Commands that became skills',
      kept.length ? [`Invoked as before: ${kept.join(', ')}`] : [],
    ),
    ...section(
      '### Changed',
      [...groupBy(changed, ({ kind }) => kind)].map(
        ([kind, items]) => `${capitalised(LABELS[kind])}s: ${items.map(({ name }) => code(name)).join(', ')}`,
      ),
    ),
  ];
}

function pluginSections(changes: PluginChanges): string[] {
  const { plugin, before } = changes;
  const lines = [
    !before && described('New plugin', plugin.description),
    before &&
      before.name !== plugin.name &&
      `**Breaking:** renamed from ${code(before.name)}. Install it again under its new name.`,
    before?.version && before.version !== plugin.version && `Previous version: ${prose(before.version)}.`,
  ];
  const body = [...lines.flatMap((line) => line || []), ...componentSections(changes)];
  return body.length ? [`## ${prose(`${plugin.name} ${plugin.version ?? ''}`)}`, ...body] : [];
}

/** Markdown for a GitHub release. Learnings link to the site where the config names one, else to the forge. */
export function notesOf(kb: PublicView, comparison: Comparison): string {
  const { ref, plugins, removedPlugins, project, newLearnings } = comparison;
  const { forge } = kb;
  const learning = (document: Document): string => {
    const { title, path } = document;
    const address = kb.config.site
      ? kb.config.site + kb.urlOf(document)
      : forge && forgeUrl(forge, 'blob', path);
    return address ? link(prose(title), address) : `${prose(title)} (${code(path)})`;
  };
  // Beside plugins, the project's own components are its authors' tools and no part of a release.
  const own = plugins.length ? [] : componentSections(project);
  const blocks = [
    ...section(
      '## Breaking: removed plugins',
      removedPlugins.map(({ name }) => code(name)),
    ),
    ...plugins.flatMap(pluginSections),
    ...(own.length ? ['## Skills, agents and commands', ...own] : []),
    ...section('## New learnings', newLearnings.map(learning)),
  ];
  return `${blocks.join('\n\n') || `No plugin has changed and no learning was added since ${code(ref)}.`}\n`;
}
