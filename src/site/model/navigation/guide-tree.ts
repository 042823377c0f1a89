import { UserError } from '../../../errors.ts';
import { CONFIG_FILE } from '../../../read/config.ts';
import type { Document } from '../../../read/document.ts';
import { joinInside } from '../../../read/file-set.ts';
import { isChangelog } from '../../../release/changelog.ts';
import type { SidebarItem } from '../../../schema/config.ts';
import { KIND_TRAITS } from '../../../schema/kinds.ts';
import { nearest } from '../../../schema/suggest.ts';
import { WEB_ADDRESS_RE } from '../body-links.ts';
import type { SiteContext } from '../context.ts';
import { group, pageEntry, type Entry, type Tree } from './entry.ts';
import { folderEntries, folderEntry, readmeOf } from './folders.ts';
import { readmeLinks } from './readme-links.ts';

/** The docs root is the top level, and the repository's own README and changelog stand around it. */
function automaticEntries(context: SiteContext, guides: readonly Document[]): Entry[] {
  const { kb } = context;
  const { docsRoot } = kb.config;
  const inDocs = guides.filter(({ path }) => path.startsWith(`${docsRoot}/`));
  const readmes = [readmeOf('', guides), readmeOf(docsRoot, inDocs)].flatMap((readme) => readme ?? []);
  const changelogs = guides.filter((guide) => isChangelog(guide) && !guide.path.includes('/'));
  const rest = guides.filter((guide) => !readmes.includes(guide) && !changelogs.includes(guide));
  const links = readmes.toReversed().flatMap((readme) => readmeLinks(kb, readme));
  const entries = folderEntries(context, docsRoot, rest, links);
  const caption = entries.at(-1)?.caption && 'More';
  return [
    ...readmes.map((readme) => pageEntry(context, readme)),
    ...entries,
    ...changelogs.map((changelog) => ({ ...pageEntry(context, changelog), caption })),
  ];
}

function leadsNowhere({ kb }: SiteContext, written: string): UserError {
  const paths = kb.documents.map(({ path }) => path);
  const suggestion = nearest(written, paths);
  return new UserError(
    `${CONFIG_FILE}: sidebar: "${written}" leads nowhere.`,
    suggestion
      ? `Did you mean "${suggestion}"?`
      : "Give a published document's path, a folder of guides, or a web address.",
  );
}

const linksOf = (items: readonly SidebarItem[]): string[] =>
  items.flatMap((item) => (typeof item === 'string' ? item : (item.link ?? linksOf(item.items ?? []))));

/** The config's entries, then the guides that it leaves out. A guide has one place: the first that names it. */
function configuredEntries(context: SiteContext, guides: readonly Document[]): Entry[] {
  const { kb } = context;
  const unplaced = new Set(guides);
  const named = new Set(linksOf(kb.config.sidebar).map((link) => kb.document(joinInside(link) ?? '')));

  const linked = (written: string): Entry[] => {
    if (WEB_ADDRESS_RE.test(written)) return [{ text: written, url: written }];
    const path = joinInside(written) ?? '';
    const document = kb.document(path);
    if (document) return [unplaced.delete(document) ? pageEntry(context, document) : context.link(document)];
    const inside = guides.filter((guide) => guide.path.startsWith(`${path}/`));
    if (!inside.length) throw leadsNowhere(context, written);
    const taken = inside.filter((guide) => !named.has(guide) && unplaced.delete(guide));
    return taken.length ? [folderEntry(context, path, taken)] : [];
  };
  const entriesOf = (item: SidebarItem): Entry[] => {
    if (typeof item === 'string') return linked(item);
    if (item.link === undefined) return group(item.label, (item.items ?? []).flatMap(entriesOf));
    return linked(item.link).map((entry) => ({ ...entry, text: item.label }));
  };
  const entries = kb.config.sidebar.flatMap(entriesOf);
  return [...entries, ...group('More', automaticEntries(context, [...unplaced]))];
}

/** The guides that belong to no plugin. */
export function guideTree(context: SiteContext): Tree {
  const guides = context.ofKind('guide').filter(({ plugin }) => plugin === null);
  const entries = context.kb.config.sidebar.length ? configuredEntries : automaticEntries;
  return {
    heading: { ...context.kindLink('guide'), route: KIND_TRAITS.guide.folder },
    entries: entries(context, guides),
  };
}
