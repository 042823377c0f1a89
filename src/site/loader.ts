import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import type { Loader } from 'astro/loaders';
import { z } from 'zod';
import { documentSchemas } from '../schema/index.ts';
import { KINDS, type Kind } from '../schema/kinds.ts';
import { sitesOf, type Site } from './current.ts';

export interface LoaderOptions {
  readonly kind: Kind;
  /** A repository to read, with each document's Markdown as `body`. Default: those of the integrations, without bodies. */
  readonly root?: string;
}

async function entriesAt(root: string): Promise<(Site['entries'][number] & { body: string })[]> {
  const { listEntry, readPublicView } = await import('../view/index.ts');
  const kb = readPublicView(root);
  return kb.documents.map((document) => ({
    id: document.route,
    body: document.readableText,
    ...listEntry(kb, document),
  }));
}

/** Two repositories can have the same route, so where there are several, an id begins with its site's path. */
function integratedEntries(config: AstroConfig): Site['entries'] {
  const sites = sitesOf(config);
  if (!sites.length) throw new Error('Add compoundKb() to `integrations` in your Astro config.');
  return sites.flatMap((site) => {
    const prefix = sites.length > 1 ? site.mount.slice(1) : '';
    return site.current().entries.map((entry) => ({ ...entry, id: prefix + entry.id }));
  });
}

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- collections infer their types from it
function entrySchema(kind: Kind) {
  return z.object({
    path: z.string(),
    kind: z.literal(kind),
    title: z.string(),
    date: z.string().nullable(),
    url: z.string(),
    plugin: z.string().nullable(),
    /** The frontmatter as the author meant it, valid or not. */
    data: z.record(z.string(), z.unknown()),
    /** The same where it passes its kind's schema, else null: a faulty document still gets its page. */
    frontmatter: documentSchemas[kind].nullable().catch(null),
  });
}

/** An Astro content loader for one kind. Rendered HTML stays out of the data store, where it would double memory. */
export function knowledgeBaseLoader({
  kind,
  root,
}: LoaderOptions): Loader & { schema: ReturnType<typeof entrySchema> } {
  return {
    name: 'compound-kb',
    schema: entrySchema(kind),
    async load({ store, parseData, config }) {
      const entries =
        root === undefined
          ? integratedEntries(config)
          : await entriesAt(resolve(fileURLToPath(config.root), root));
      store.clear();
      for (const entry of entries) {
        if (entry.kind !== kind) continue;
        const data = await parseData({ id: entry.id, data: { ...entry, frontmatter: entry.data } });
        store.set({ id: entry.id, data, body: 'body' in entry ? String(entry.body) : undefined });
      }
    },
  };
}

export interface Collection {
  readonly type: 'content_layer';
  readonly loader: Loader;
  readonly schema: ReturnType<typeof entrySchema>;
}

/** One content collection for each kind, named after it. Spread it into `collections` in `content.config.ts`. */
export function knowledgeBaseCollections(): Record<Kind, Collection> {
  const collectionOf = (kind: Kind): Collection => ({
    type: 'content_layer',
    loader: knowledgeBaseLoader({ kind }),
    schema: entrySchema(kind),
  });
  return Object.fromEntries(KINDS.map((kind) => [kind, collectionOf(kind)])) as Record<Kind, Collection>;
}
