import { MONTHS } from '../read/dates.ts';
import type { Facet } from '../read/facets.ts';
import { KIND_TRAITS, type Kind } from '../schema/kinds.ts';

const ACRONYMS_RE = /\b(ai|ml|ui|ux|api|ci|cli|mcp|url|id|adr|faq|rfc|sdk)\b/g;

/** `root_cause` as `Root cause`. Anything but a lower-case identifier is prose already. */
export function humanize(value: string): string {
  if (!/^[a-z][a-z0-9_-]*$/.test(value)) return value;
  const words = value.replace(/[_-]+/g, ' ').replace(ACRONYMS_RE, (word) => word.toUpperCase());
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function facetValueLabel(facet: Facet, value: string): string {
  if (facet === 'kind') return KIND_TRAITS[value as Kind]?.many ?? value;
  return facet === 'tag' || facet === 'module' || facet === 'plugin' ? value : humanize(value);
}

export function monthName(month: number, style: 'long' | 'short'): string {
  return MONTHS[month - 1]?.slice(0, style === 'short' ? 3 : undefined) ?? '';
}

/** Spelled from the text, never through `Date`, so that no time zone can move the day. */
export function formatDay(day: string, style: 'long' | 'short' = 'long'): string {
  const [year, month = 1, date] = day.split('-').map(Number);
  return `${date} ${monthName(month, style)} ${year}`;
}
