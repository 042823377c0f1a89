import type { Document } from '../read/document.ts';
import { nameOf } from '../read/file-set.ts';
import type { PublicPlugin, PublicView } from '../view/index.ts';
import { nameKey } from './claims/listings.ts';
import { inventoryOf, type Item } from './inventory.ts';

/** The repository as it was at a commit, less what is private today. */
export interface PublicRevision {
  readonly ref: string;
  readonly kb: PublicView;
  /** Whether a file of then has the content of a file of today, line ends aside. */
  isSame(then: string, today: string): boolean;
}

export interface Succession {
  readonly from: Item;
  readonly to: Item;
}

/**
 * An item that keeps its path or its name is the same item. One that keeps neither, or changes its kind, is in
 * `removed` and `added` as well as in `renamed` or `converted`.
 */
export interface ComponentChanges {
  readonly added: readonly Item[];
  readonly removed: readonly Item[];
  readonly changed: readonly Item[];
  readonly renamed: readonly Succession[];
  /** Commands that became skills. */
  readonly converted: readonly Succession[];
}

export interface PluginChanges extends ComponentChanges {
  readonly plugin: PublicPlugin;
  /** Null for a new plugin. */
  readonly before: PublicPlugin | null;
}

export interface Comparison {
  readonly ref: string;
  /** Every plugin of today, changed or not. */
  readonly plugins: readonly PluginChanges[];
  readonly removedPlugins: readonly PublicPlugin[];
  /** The components that belong to no plugin. */
  readonly project: ComponentChanges;
  readonly newLearnings: readonly Document[];
}

const MIN_LIKENESS = 0.5;
// A body of a line or two is alike by chance.
const MIN_SHARED_LINES = 3;

const lineSets = new WeakMap<Document, Set<string>>();

function linesOf(document: Document): Set<string> {
  const lines =
    lineSets.get(document) ??
    new Set(
      document.body
        .split('\n')
        .map((line) => line.trim())
        .filter((line) => /\p{L}/u.test(line)),
    );
  lineSets.set(document, lines);
  return lines;
}

/** The share of lines that two documents have in common. */
function likeness(a: Document | null, b: Document | null): number {
  if (!a || !b) return 0;
  const [ours, theirs] = [linesOf(a), linesOf(b)];
  const shared = [...ours].filter((line) => theirs.has(line)).length;
  const isDescribedAlike = 'description' in a.data && a.description === b.description;
  const isTelling = shared >= MIN_SHARED_LINES || (shared > 0 && isDescribedAlike);
  return isTelling ? (2 * shared) / (ours.size + theirs.size) : 0;
}

/** Above 1, the name tells; below, the text. */
function kinship({ from, to }: Succession): number {
  if (from.kind !== to.kind && !(from.kind === 'command' && to.kind === 'skill')) return 0;
  if (!from.document) return from.kind !== 'hook' && from.definition === to.definition ? 1 : 0;
  return nameKey(from.name) === nameKey(to.name) ? 2 : likeness(from.document, to.document);
}

/** The best matches first, and each item in one at most. */
function pair(removed: readonly Item[], added: readonly Item[]): Succession[] {
  const taken = new Set<Item>();
  return removed
    .flatMap((from) => added.map((to) => ({ from, to, score: kinship({ from, to }) })))
    .filter(({ score }) => score >= MIN_LIKENESS)
    .sort((a, b) => b.score - a.score)
    .filter(({ from, to }) => !taken.has(from) && !taken.has(to) && taken.add(from).add(to))
    .sort((a, b) => removed.indexOf(a.from) - removed.indexOf(b.from));
}

function compareItems(
  revision: PublicRevision,
  before: readonly Item[],
  now: readonly Item[],
): ComponentChanges {
  const twinIn = (items: readonly Item[], { kind, name, document }: Item): Item | undefined =>
    items.find((other) => document && other.kind === kind && other.document?.path === document.path) ??
    items.find((other) => other.kind === kind && other.name === name);
  const differs = (old: Item, item: Item): boolean =>
    old.definition !== item.definition ||
    old.files.length !== item.files.length ||
    item.files.some((path, index) => !revision.isSame(old.files[index] ?? '', path));

  const added = now.filter((item) => !twinIn(before, item));
  const removed = before.filter((item) => !twinIn(now, item));
  const pairs = pair(removed, added);
  const kept = now.flatMap((to) => {
    const from = twinIn(before, to);
    return from ? { from, to } : [];
  });
  return {
    added,
    removed,
    changed: kept.filter(({ from, to }) => differs(from, to)).map(({ to }) => to),
    renamed: [
      ...kept.filter(({ from, to }) => from.name !== to.name),
      ...pairs.filter(({ from, to }) => from.kind === to.kind),
    ],
    converted: pairs.filter(({ from, to }) => from.kind !== to.kind),
  };
}

/** A learning that was only moved, renamed or rewritten is not new. */
function newLearnings(kb: PublicView, old: PublicView): Document[] {
  const isLearning = ({ kind, role }: Document): boolean => kind === 'solution' && role === 'entry';
  const earlier = old.documents.filter(isLearning);
  const known = new Set(earlier.map(({ path }) => path));
  const gone = earlier.filter(({ path }) => !kb.document(path));
  const wasMoved = (learning: Document): boolean =>
    gone.some(
      (other) =>
        nameOf(other.path) === nameOf(learning.path) ||
        other.title === learning.title ||
        likeness(other, learning) >= MIN_LIKENESS,
    );
  return kb.documents.filter(
    (document) => isLearning(document) && !known.has(document.path) && !wasMoved(document),
  );
}

export function compareViews(kb: PublicView, revision: PublicRevision): Comparison {
  const { ref, kb: old } = revision;
  const dropped = old.plugins.filter(({ name }) => !kb.plugins.some((plugin) => plugin.name === name));
  const plugins = kb.plugins.map((plugin) => {
    const before =
      old.plugins.find(({ name }) => name === plugin.name) ??
      dropped.find(({ root }) => root !== null && root === plugin.root) ??
      null;
    // A plugin that moved to a repository of its own has lost nothing that we know of.
    const earlier = before && !plugin.remote ? inventoryOf(old, before) : [];
    return { plugin, before, ...compareItems(revision, earlier, inventoryOf(kb, plugin)) };
  });
  return {
    ref,
    plugins,
    removedPlugins: dropped.filter((plugin) => !plugins.some(({ before }) => before === plugin)),
    project: compareItems(revision, inventoryOf(old, null), inventoryOf(kb, null)),
    newLearnings: newLearnings(kb, old),
  };
}
