import type { PublicView } from '../view/index.ts';
import type { Kind } from '../schema/kinds.ts';
import { runSearch, type Answer } from './engine.ts';
import { fieldsIn, inStandardNames } from './field-filters.ts';
import type { Filters } from './filters.ts';
import { loadCorpus, type LocalCorpus } from './local-cache.ts';
import { openLocalIndex } from './local-index.ts';

export type { Filters } from './filters.ts';
export type { SearchResult } from './result.ts';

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

const corpora = new WeakMap<PublicView, LocalCorpus>();

/** Searches the published documents for words, a question, a quoted phrase or a pasted error. */
export async function search(
  kb: PublicView,
  query: string,
  options: SearchOptions = {},
): Promise<SearchAnswer> {
  const { limit = 10, offset = 0, kind, cache = true } = options;
  const corpus = corpora.get(kb) ?? loadCorpus(kb, cache);
  corpora.set(kb, corpus);
  const filters = inStandardNames(kb, { ...options.filters, ...(kind && { kind: [kind] }) });
  const index = openLocalIndex(kb, corpus, fieldsIn(kb, filters));
  const request = { query, filters, offset, limit, base: kb.config.base };
  const { isWeak, unknownWords, results, total, isTotalExact, corrections, isPhraseIgnored } =
    await runSearch(index, request);
  return { isWeak, unknownWords, results, total, isTotalExact, corrections, isPhraseIgnored };
}
