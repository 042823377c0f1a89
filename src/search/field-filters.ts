import { UserError } from '../errors.ts';
import type { Document } from '../read/document.ts';
import { FACETS, type FacetValues } from '../read/facets.ts';
import type { PublicView } from '../view/index.ts';
import { asLabels, asList } from '../read/values.ts';
import { nearest } from '../schema/suggest.ts';
import type { Filters } from './filters.ts';

/** Filters in the schema's own names, so that `priority=P1` finds what `severity=high` does. */
export function inStandardNames({ otherNames }: PublicView, filters: Filters): Filters {
  if (filters['kind']?.length && !filters['kind'].includes('solution')) return filters;
  const resolved = new Map<string, string[]>();
  for (const [key, values] of Object.entries(filters)) {
    const field = otherNames.field(key);
    // Other kinds have no other names, so a value also stands as it was given.
    const meant = values.flatMap((value) => [value, otherNames.anyCaseValue(key, value)]);
    resolved.set(field, [...new Set([...(resolved.get(field) ?? []), ...meant])]);
  }
  return Object.fromEntries(resolved);
}

/**
 * The filters that the facets alone cannot answer: other frontmatter fields, and `status`, which may be given as
 * it is written. Throws a UserError for a field that no document has.
 */
export function fieldsIn(kb: PublicView, filters: Filters): string[] {
  const fields = Object.keys(filters).filter(
    (key) => key === 'status' || !FACETS.some((facet) => facet === key),
  );
  for (const field of fields) {
    if (field === 'status' || kb.documents.some(({ data }) => Object.hasOwn(data, field))) continue;
    const meant = nearest(
      field,
      new Set([...FACETS, ...kb.documents.flatMap(({ data }) => Object.keys(data))]),
    );
    const hint = meant
      ? `Did you mean ${meant}?`
      : `Use a frontmatter field, or one of: ${FACETS.join(', ')}.`;
    throw new UserError(`No document has the field "${field}".`, hint);
  }
  return fields;
}

/** A document's facets, with its values for those fields. */
export function withFields(facets: FacetValues, document: Document, fields: readonly string[]): FacetValues {
  const { data } = document;
  const valuesOf = (field: string): string[] => [
    ...new Set([
      ...(field === 'status' ? (facets.status ?? []) : []),
      ...asList(data[field]),
      ...asLabels(data[field]),
    ]),
  ];
  return { ...facets, ...Object.fromEntries(fields.map((field) => [field, valuesOf(field)])) };
}
