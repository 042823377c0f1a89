import { code, link, prose } from '../markdown-text.ts';
import type { Document } from '../read/document.ts';
import { forgeUrl, type Forge } from '../read/forge.ts';
import type { PublicView } from '../view/index.ts';
import { bumpOf, nextVersionOf } from './changes/bump.ts';
import type { Changes, PluginChanges } from './changes/changes.ts';
import { chaptersOf, type Chapter, type Entry, type Line } from './changes/outline.ts';
import { referenceOf } from './changes/references.ts';
import { compareVersions } from './version-order.ts';

/** From a revision to the work tree. */
export interface Comparison extends Changes {
  readonly ref: string;
  /** Why the notes may mislead, for their author. */
  readonly caveats: readonly string[];
  readonly newLearnings: readonly Document[];
}

function lineText(line: Line, forge: Forge | null): string {
  const reference = referenceOf(line, forge);
  // At the start of a list item, these would open a heading or another list.
  const text = prose(line.text).replace(/^(\d*)([#+.)=-])(?=[\s#=-]|$)/, '$1\\$2');
  return reference
    ? `${text} (${reference.url ? link(reference.text, reference.url) : reference.text})`
    : text;
}

function entryLines(entry: Entry, forge: Forge | null): string[] {
  const details = entry.groups.flatMap(({ label, lines }) => {
    const texts = lines.map((line) => lineText(line, forge));
    if (!label) return texts.map((text) => `  - ${text}`);
    return texts.length === 1
      ? `  - ${label}: ${texts[0]}`
      : [`  - ${label}:`, ...texts.map((text) => `    - ${text}`)];
  });
  return [`- ${lineText(entry, forge)}`, ...details];
}

function versionLine(plugin: PluginChanges): string {
  const { before, version } = plugin;
  const [bump, next] = [bumpOf(plugin), nextVersionOf(plugin)];
  const isDue = next && (compareVersions(version ?? '', next) ?? -1) < 0;
  return [
    before?.version && before.version !== version && `Previous version: ${prose(before.version)}.`,
    bump && `These changes call for a ${bump} release${isDue ? `, ${next}` : ''}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function chapterBlocks({ title, plugin, intro, sections }: Chapter, forge: Forge | null): string[] {
  return [
    `## ${prose(title)}`,
    ...intro.map((line) => lineText(line, forge).replace(/^Breaking:/, '**$&**')),
    plugin ? versionLine(plugin) : '',
    ...sections.flatMap(({ title, entries }) => [
      title && `### ${title}`,
      entries.flatMap((entry) => entryLines(entry, forge)).join('\n'),
    ]),
  ].filter(Boolean);
}

/** Markdown for a GitHub release. Learnings link to the site where the config names one, else to the forge. */
export function notesOf(kb: PublicView, comparison: Comparison): string {
  const { ref, newLearnings } = comparison;
  const { forge } = kb;
  const learning = (document: Document): string => {
    const { title, path } = document;
    const address = kb.config.site
      ? kb.config.site + kb.urlOf(document)
      : forge && forgeUrl(forge, 'blob', path);
    return `- ${address ? link(prose(title), address) : `${prose(title)} (${code(path)})`}`;
  };
  const blocks = [
    ...chaptersOf(comparison).flatMap((chapter) => chapterBlocks(chapter, forge)),
    ...(newLearnings.length ? ['## New learnings', newLearnings.map(learning).join('\n')] : []),
  ];
  return `${blocks.join('\n\n') || `No plugin has changed and no learning was added since ${code(ref)}.`}\n`;
}
