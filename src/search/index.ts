import { UserError } from '../errors.ts';
import { FACETS, type Facet } from '../read/facets.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import type { Kind } from '../schema/kinds.ts';
import { nearest } from '../schema/suggest.ts';
import { runSearch, type Answer } from './engine.ts';
import type { Filters } from './filters.ts';
import { openLocalIndex } from './local-index.ts';
import type { SearchIndex } from './model.ts';

export type { SearchResult } from './engine.ts';
export type { Filters } from './filters.ts';

export interface SearchOptions {
  /** Default 10. */
  readonly limit?: number;
  readonly offset?: number;
  readonly kind?: Kind;
  readonly filters?: Filters;
  /** Whether to use the index in the user's cache folder. Default true. */
  readonly cache?: boolean;
}

export type SearchAnswer = Omit<Answer, 'facets'>;

const indexes = new WeakMap<KnowledgeBase, SearchIndex>();

/** Searches the published documents for words, a question, a quoted phrase or a pasted error. */
export async function search(
  kb: KnowledgeBase,
  query: string,
  options: SearchOptions = {},
): Promise<SearchAnswer> {
  const { limit = 10, offset = 0, kind, cache = true } = options;
  const index = indexes.get(kb) ?? openLocalIndex(kb, cache);
  indexes.set(kb, index);
  const filters = kind ? { ...options.filters, kind: [kind] } : (options.filters ?? {});
  const request = { query, filters, offset, limit, base: kb.config.base };
  const { results, total, isTotalExact, corrections, isPhraseIgnored } = await runSearch(index, request);
  return { results, total, isTotalExact, corrections, isPhraseIgnored };
}

/** Filters from `[field, value]` pairs. Throws a UserError for a field that is no facet. */
export function toFilters(pairs: Iterable<readonly [string, string]>): Filters {
  const filters: Partial<Record<Facet, string[]>> = {};
  for (const [field, value] of pairs) {
    const facet = FACETS.find((name) => name === (field === 'tags' ? 'tag' : field));
    if (!facet) {
      const meant = nearest(field, FACETS);
      const hint = meant ? `Did you mean ${meant}?` : `Use one of: ${FACETS.join(', ')}.`;
      throw new UserError(`There is no filter "${field}".`, hint);
    }
    (filters[facet] ??= []).push(value);
  }
  return filters;
}
