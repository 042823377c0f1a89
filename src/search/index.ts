import type { PublicView } from '../view/index.ts';
import type { Kind } from '../schema/kinds.ts';
import { runSearch, type Answer } from './engine.ts';
import { fieldsIn, inStandardNames } from './field-filters.ts';
import type { Filters } from './filters.ts';
import { corpusOf } from './local-cache.ts';
import { openLocalIndex } from './local-index.ts';
import { isExactQuery } from './meaning/exact-query.ts';
import { tryMeaning } from './meaning/local.ts';
import type { Progress } from './meaning/model-files.ts';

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
  /** Whether to search by meaning too. Default: `search.meaning` in the config. */
  readonly meaning?: boolean;
  /** How many milliseconds to wait for the model and the vectors. Default: as long as they take. */
  readonly patience?: number;
  /** Hears of the model's download, and of the documents that are embedded. */
  readonly onProgress?: Progress;
}

export interface SearchAnswer extends Omit<Answer, 'facets'> {
  /** Why the answer is by words alone, though meaning was asked for. */
  readonly warnings: readonly string[];
}

/** Searches the published documents for words, a question, a quoted phrase or a pasted error. */
export async function search(
  kb: PublicView,
  query: string,
  options: SearchOptions = {},
): Promise<SearchAnswer> {
  const { limit = 10, offset = 0, kind, cache = true, patience, onProgress } = options;
  const filters = inStandardNames(kb, { ...options.filters, ...(kind && { kind: [kind] }) });
  const fields = fieldsIn(kb, filters);
  const warnings: string[] = [];
  const meaning =
    (options.meaning ?? kb.config.search.meaning) && !isExactQuery(query)
      ? await tryMeaning(kb, { cache, patience, onProgress, warn: (message) => warnings.push(message) })
      : undefined;
  const index = openLocalIndex(kb, corpusOf(kb, cache), fields);
  const request = { query, filters, offset, limit, base: kb.config.base, meaning };
  const { isWeak, isByMeaning, unknownWords, results, total, isTotalExact, corrections, isPhraseIgnored } =
    await runSearch(index, request);
  return {
    isWeak,
    unknownWords,
    results,
    total,
    isTotalExact,
    corrections,
    isPhraseIgnored,
    isByMeaning,
    warnings,
  };
}
