import { FACETS } from '../../../read/facets.ts';
import type { Filters } from '../../../search/filters.ts';
import { condense } from '../../../search/paste.ts';

export interface SearchState {
  readonly query: string;
  readonly filters: Filters;
}

// Encoded, this stays within the 8 kB that hosts commonly allow a URL.
const MAX_QUERY_LENGTH = 2000;

export function stateIn(queryString: string): SearchState {
  const parameters = new URLSearchParams(queryString);
  const filters = Object.fromEntries(
    FACETS.map((facet) => [facet, parameters.getAll(facet).filter(Boolean)]),
  );
  return { query: parameters.get('q') ?? '', filters };
}

/** The part of the search page's URL from `?` on; empty for a blank search. */
export function queryStringOf({ query, filters }: SearchState): string {
  const parameters = new URLSearchParams(query ? { q: condense(query, MAX_QUERY_LENGTH) } : {});
  for (const facet of FACETS) for (const value of filters[facet] ?? []) parameters.append(facet, value);
  return parameters.size ? `?${parameters}` : '';
}
