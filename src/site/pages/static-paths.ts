import type { Site } from '../current.ts';
import { KINDS, type Kind } from '../../schema/kinds.ts';

type GetCollection = (kind: Kind) => Promise<readonly { readonly data: { readonly url: string } }[]>;

/** A page for each entry of the collections, and the pages that lead to them. */
export async function staticPaths(
  { pages, entries }: Site,
  getCollection: GetCollection,
): Promise<{ params: { route: string | undefined } }[]> {
  const collections = await Promise.all(KINDS.map((kind) => getCollection(kind)));
  const collected = new Set(collections.flat().map(({ data }) => data.url));
  // In `dev`, the collections trail an edit by a moment.
  const missing = import.meta.env.DEV ? undefined : entries.find(({ url }) => !collected.has(url));
  if (missing)
    throw new Error(
      `${missing.path} is in no collection. Add knowledgeBaseCollections() to src/content.config.ts.`,
    );
  return Array.from(pages.keys(), (route) => ({ params: { route: route || undefined } }));
}
