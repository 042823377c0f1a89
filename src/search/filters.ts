import type { Facet, FacetValues } from '../read/facets.ts';
import { compareText } from '../text.ts';

/** A document passes when it has one of the values of each facet or field. */
export type Filters = Readonly<Record<string, readonly string[]>>;

export interface FacetCount {
  readonly value: string;
  readonly count: number;
}

/** Values that differ only in letter case or separators are one. */
export const comparable = (value: string): string => value.toLowerCase().replace(/[\s_-]+/g, '-');

export function passes(facets: FacetValues, filters: Filters): boolean {
  return Object.entries(filters).every(([facet, wanted]) => {
    const held = facets[facet as Facet]?.map(comparable);
    return !wanted.length || wanted.some((value) => held?.includes(comparable(value)));
  });
}

/** How many documents each value of a facet would leave, the other filters being as they are. */
export function countFacet(
  documents: readonly FacetValues[],
  facet: Facet,
  filters: Filters = {},
): FacetCount[] {
  const others = { ...filters, [facet]: [] };
  const counts = new Map<string, { value: string; count: number }>();
  for (const facets of documents) {
    if (!facets[facet] || !passes(facets, others)) continue;
    for (const value of facets[facet]) {
      const tally = counts.get(comparable(value)) ?? { value, count: 0 };
      tally.count++;
      counts.set(comparable(value), tally);
    }
  }
  return [...counts.values()].sort((a, b) => b.count - a.count || compareText(a.value, b.value));
}
