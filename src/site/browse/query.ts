// Filtering and sorting of lists. It runs at build time and in the browser, so it imports nothing of Node.
import type { Facet, FacetValues } from '../../read/facets.ts';
import { SEVERITIES } from '../../schema/vocabulary.ts';
import { compareText } from '../../text.ts';

export const PAGE_SIZE = 50;
export const SORTS = {
  newest: 'Newest first',
  oldest: 'Oldest first',
  title: 'By title',
  severity: 'By severity',
} as const;
export type Sort = keyof typeof SORTS;

/** In the order in which they are offered. */
export const BROWSE_FACETS: readonly Facet[] = [
  'kind',
  'status',
  'category',
  'severity',
  'track',
  'problem_type',
  'plugin',
  'tag',
  'module',
  'component',
  'year',
];

export type Tone = 'plain' | 'accent' | 'good' | 'warning' | 'danger';

export interface Badge {
  readonly text: string;
  readonly tone: Tone;
  readonly url?: string;
}

/** One document in a list. */
export interface Row {
  readonly url: string;
  readonly title: string;
  readonly summary: string;
  readonly lang?: string;
  readonly date: string | null;
  readonly badges: readonly Badge[];
  readonly facets: FacetValues;
  readonly tasks?: { readonly done: number; readonly total: number };
}

/** Values of one facet widen a list; different facets narrow it. */
export type Selection = ReadonlyMap<Facet, readonly string[]>;

export interface FacetGroup {
  readonly facet: Facet;
  readonly options: readonly { readonly value: string; readonly count: number; readonly selected: boolean }[];
}

function matches(row: Row, selection: Selection, except?: Facet): boolean {
  for (const [facet, wanted] of selection) {
    if (facet !== except && !wanted.some((value) => row.facets[facet]?.includes(value))) return false;
  }
  return true;
}

export function filterRows(rows: readonly Row[], selection: Selection): Row[] {
  return rows.filter((row) => matches(row, selection));
}

function severityRank(value: string | undefined): number {
  const rank = SEVERITIES.findIndex((severity) => severity === value);
  return rank < 0 ? SEVERITIES.length : rank;
}

export function sortRows(rows: readonly Row[], sort: Sort): Row[] {
  const byTitle = (a: Row, b: Row): number =>
    compareText(a.title.toLowerCase(), b.title.toLowerCase()) || compareText(a.url, b.url);
  const newest = (a: Row, b: Row): number => compareText(b.date ?? '', a.date ?? '') || byTitle(a, b);
  const orders: Record<Sort, typeof byTitle> = {
    newest,
    oldest: (a, b) => compareText(a.date ?? '~', b.date ?? '~') || byTitle(a, b),
    title: byTitle,
    severity: (a, b) =>
      severityRank(a.facets.severity?.[0]) - severityRank(b.facets.severity?.[0]) || newest(a, b),
  };
  return rows.toSorted(orders[sort]);
}

/** Each option counts what choosing it would give. A facet that tells no rows apart is left out. */
export function facetGroups(rows: readonly Row[], selection: Selection): FacetGroup[] {
  return BROWSE_FACETS.flatMap((facet) => {
    const selected = selection.get(facet) ?? [];
    const counts = new Map(selected.map((value) => [value, 0]));
    const candidates = rows.filter((row) => matches(row, selection, facet));
    for (const row of candidates)
      for (const value of row.facets[facet] ?? []) counts.set(value, (counts.get(value) ?? 0) + 1);
    if (!selected.length && [...counts.values()].every((count) => count === candidates.length)) return [];
    const options = Array.from(counts, ([value, count]) => ({
      value,
      count,
      selected: selected.includes(value),
    }));
    options.sort((a, b) => {
      if (facet === 'year') return compareText(b.value, a.value);
      const rank = facet === 'severity' ? severityRank(a.value) - severityRank(b.value) : 0;
      return rank || b.count - a.count || compareText(a.value, b.value);
    });
    return { facet, options };
  });
}
