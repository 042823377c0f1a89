import type { Document } from '../../../read/document.ts';
import { folderOf, nameOf, stemOf } from '../../../read/file-set.ts';
import { COMPONENT_KINDS, KIND_TRAITS } from '../../../schema/kinds.ts';
import { compareText, groupBy } from '../../../text.ts';
import { humanize } from '../../labels.ts';
import { categoryOf, ownersOf, type Owner } from '../catalogue-view.ts';
import type { SiteContext } from '../context.ts';
import { declaredParts } from '../declared-parts.ts';
import { group, pageEntry, type Entry, type Tree } from './entry.ts';
import { folderEntries, readmeOf } from './folders.ts';
import { inOrder, withoutNumber } from './order.ts';

type References = ReadonlyMap<string | null, readonly Document[]>;

/** A skill has its references below it, without the folder that nearly all of them are in. */
function componentEntry(context: SiteContext, component: Document, references: References): Entry {
  const entries = folderEntries(context, folderOf(component.path), references.get(component.path) ?? []);
  const children = entries.length === 1 ? (entries[0]?.children ?? entries) : entries;
  return { ...pageEntry(context, component), ...(children.length ? { children } : {}) };
}

function componentEntries(
  context: SiteContext,
  components: readonly Document[],
  references: References,
): Entry[] {
  const ordered = (documents: readonly Document[]): Entry[] =>
    inOrder(
      documents.map((document) => ({
        name: document.kind === 'skill' ? nameOf(folderOf(document.path)) : stemOf(document.path),
        label: document.title,
        document,
        isFolder: false,
        listedAt: undefined,
      })),
    ).map(({ document }) => componentEntry(context, document, references));
  const categories = groupBy(components, ({ category }) => category ?? '');
  return [...categories]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([category, documents]) =>
      category ? group(humanize(withoutNumber(category)), ordered(documents)) : ordered(documents),
    );
}

function ownerEntries(context: SiteContext, owner: Owner, documents: readonly Document[]): Entry[] {
  const byKind = groupBy(documents, ({ kind }) => kind);
  const references = groupBy(byKind.get('reference') ?? [], ({ skill }) => skill);
  const root = owner.plugin?.root ?? '';
  const guides = owner.plugin ? (byKind.get('guide') ?? []) : [];
  const readme = readmeOf(root, guides);
  const parts = groupBy(declaredParts(owner.components), ({ label }) => label);
  return [
    ...(readme ? [{ ...pageEntry(context, readme), text: 'README' }] : []),
    ...folderEntries(
      context,
      root,
      guides.filter((guide) => guide !== readme),
    ),
    ...COMPONENT_KINDS.flatMap((kind) =>
      group(KIND_TRAITS[kind].many, componentEntries(context, byKind.get(kind) ?? [], references)),
    ),
    ...[...parts].flatMap(([label, each]) =>
      group(
        `${label}s`,
        each.map(({ name, route }) => ({
          text: name,
          url: context.url(`${owner.route}/${route}`),
          route: `${owner.route}/${route}`,
        })),
      ),
    ),
  ];
}

/** A tree for each plugin that has pages below its own, and last the catalogue, for the others. */
export function pluginTrees(context: SiteContext): Tree[] {
  const owners = ownersOf(context);
  const documents = groupBy(context.kb.documents, ({ plugin }) => plugin);
  const link = ({ title, route }: Owner): Entry => ({ text: title, url: context.url(route), route });
  const trees = owners.flatMap((owner): Tree[] => {
    const entries = ownerEntries(context, owner, documents.get(owner.plugin?.name ?? null) ?? []);
    const overview = { ...link(owner), text: 'Overview', title: owner.title };
    return entries.length ? [{ heading: { text: owner.title }, entries: [overview, ...entries] }] : [];
  });
  const categories = [...groupBy(owners, (owner) => categoryOf(owner, owners.length))].sort(([a], [b]) =>
    compareText(a.toLowerCase(), b.toLowerCase()),
  );
  const catalogue: Tree = {
    heading: { text: 'Plugins', url: context.url('plugins'), route: 'plugins' },
    entries:
      owners.length === 1 && trees[0]
        ? trees[0].entries
        : categories.flatMap(([title, each]) =>
            categories.length > 1 ? group(title, each.map(link)) : each.map(link),
          ),
  };
  return [...trees, catalogue];
}
