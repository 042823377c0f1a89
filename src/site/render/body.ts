import { join } from 'node:path';
import type { Document } from '../../read/document.ts';
import type { BodyFacts } from '../../read/facts.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { groupBy } from '../../text.ts';
import { cacheFolder, digest, readCache, writeCache } from '../../write/cache.ts';
import type { Slot } from './slots.ts';

/** Everything that follows from a body's own text. */
export interface RenderedBody {
  readonly html: string;
  readonly slots: readonly Slot[];
  readonly facts: BodyFacts;
}

export interface RenderOptions {
  readonly cache: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

async function render({ format, body }: Document): Promise<RenderedBody | null> {
  try {
    return format === 'html'
      ? (await import('./html-document.ts')).renderHtmlDocument(body)
      : await (await import('./markdown.ts')).renderMarkdown(body);
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

/**
 * Renders every readable document, and hands each its facts so that nothing is parsed twice.
 * The cache is addressed by content and split into shards, so an edit rewrites a small part of it.
 */
export async function renderBodies(
  kb: KnowledgeBase,
  { cache, onProgress }: RenderOptions,
): Promise<Map<Document, RenderedBody>> {
  const keyed = kb.documents
    .filter(({ source, frontmatter }) => !source.refusal && !frontmatter.refusal)
    .map((document) => ({ document, key: digest(document.format, document.body) }));
  const bodies = new Map<Document, RenderedBody>();
  for (const [shard, members] of groupBy(keyed, ({ key }) => key.charAt(0))) {
    const file = join(cacheFolder(kb.root), 'bodies', shard);
    const stored = cache ? (readCache(file) as Map<string, RenderedBody> | undefined) : undefined;
    const used = new Map<string, RenderedBody>();
    for (const { document, key } of members) {
      const body = used.get(key) ?? stored?.get(key) ?? (await render(document));
      if (!body) {
        document.refuseAsTooDeep();
        continue;
      }
      used.set(key, body);
      bodies.set(document, body);
      document.adoptFacts(body.facts);
      onProgress?.(bodies.size, keyed.length);
    }
    if (cache && [...used.keys()].some((key) => !stored?.has(key))) writeCache(file, used);
  }
  return bodies;
}
