import type { SiteContext } from '../context.ts';
import type { Link, Navigation } from '../views.ts';
import type { Entry, Tree } from './entry.ts';
import { excerpt } from './excerpt.ts';
import { guideTree } from './guide-tree.ts';
import { pluginTrees } from './plugin-trees.ts';

interface Place {
  readonly tree: Tree;
  /** Empty for the page that the tree's heading leads to. */
  readonly way: readonly number[];
  readonly previous?: Entry;
  readonly next?: Entry;
}

function pagesOf(entries: readonly Entry[], above: readonly number[] = []): [Entry, number[]][] {
  return entries.flatMap((entry, index): [Entry, number[]][] => {
    const way = [...above, index];
    const below = pagesOf(entry.children ?? [], way);
    return entry.route === undefined ? below : [[entry, way], ...below];
  });
}

const stepTo = (entry: Entry | undefined): Link | undefined =>
  entry && { text: entry.title ?? entry.text, url: entry.url, lang: entry.lang };

/** The sidebars of a site. A page has that of the first tree which holds it. */
export class Sidebars {
  readonly #places = new Map<string, Place>();

  constructor(context: SiteContext) {
    for (const tree of [guideTree(context), ...pluginTrees(context)]) {
      if (tree.heading.route && tree.entries.length) this.#places.set(tree.heading.route, { tree, way: [] });
      const pages = pagesOf(tree.entries);
      pages.forEach(([{ route = '' }, way], index) => {
        if (!this.#places.has(route))
          this.#places.set(route, {
            tree,
            way,
            previous: pages[index - 1]?.[0],
            next: pages[index + 1]?.[0],
          });
      });
    }
  }

  /** Of all the pages that have a sidebar, each tree's in the order in which they are read. */
  get routes(): string[] {
    return [...this.#places.keys()];
  }

  of(route: string): Navigation | undefined {
    const place = this.#places.get(route);
    if (!place) return undefined;
    const { tree, way, previous, next } = place;
    return {
      heading: { text: tree.heading.text, url: tree.heading.url, isCurrent: !way.length },
      lines: excerpt(tree.entries, way),
      previous: stepTo(previous),
      next: stepTo(next),
    };
  }
}
