import type { Facet, FacetValues } from '../read/facets.ts';
import { groupBy } from '../text.ts';
import type { Entry } from './model.ts';

export type Collapsed<Match> = Match & {
  /** The entries of the other matches that say the same. */
  readonly copies: readonly number[];
};

/** Keeps the best-ranked of each set of copies. */
export function collapse<Match extends { readonly entry: number }>(
  ranked: readonly Match[],
  entries: readonly Entry[],
): Collapsed<Match>[] {
  const sets = groupBy(ranked, ({ entry }) => entries[entry]?.copy?.of ?? entry);
  return [...sets.values()].flatMap(([best, ...others]) =>
    best ? { ...best, copies: others.map(({ entry }) => entry) } : [],
  );
}

/** Each value that one of the copies has, since a filter by it would keep that copy. */
export function facetsOfAll(copies: readonly Entry[]): FacetValues {
  const merged: FacetValues = {};
  for (const { facets } of copies)
    for (const [facet, values] of Object.entries(facets) as [Facet, string[]][])
      merged[facet] = merged[facet] ? [...new Set([...merged[facet], ...values])] : values;
  return merged;
}
