import type { ListEntry } from '../read/listing.ts';
import type { SiteFiles } from './model/assets.ts';
import type { Chrome, PageView } from './model/views.ts';

export interface Site {
  readonly chrome: Chrome;
  /** The pages that Astro is to render, by route. */
  readonly pages: ReadonlyMap<string, () => PageView>;
  /** Making a view can add the images that it shows, so these are written last. */
  readonly files: SiteFiles;
  /** The published documents, for the content collections. The id is the route. */
  readonly entries: readonly (ListEntry & { readonly id: string })[];
  readonly mdxGuides: readonly { readonly path: string; readonly file: string; readonly source: string }[];
}

// Vite gives the loader and the pages their own copies of this module, so the site is shared through a global.
const KEY = Symbol.for('compound-kb.site');
const holder = globalThis as { [KEY]?: Site };

export function setCurrentSite(site: Site): void {
  holder[KEY] = site;
}

export function currentSite(): Site {
  const site = holder[KEY];
  if (!site) throw new Error('Add compoundKb() to `integrations` in your Astro config.');
  return site;
}
