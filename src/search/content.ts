import type { Document } from '../read/document.ts';
import { facetsOf } from '../read/facets.ts';
import type { Heading } from '../read/facts.ts';
import { publicData } from '../read/listing.ts';
import { pageUrl } from '../read/routes.ts';
import type { Card, Entry } from './model.ts';

/** All that search takes from a document, as plain data that can go to another thread. */
export interface Content {
  readonly traits: Omit<Entry, 'lengths' | 'omitted'>;
  readonly head: Omit<Card, 'sections'>;
  readonly text: string;
  readonly headings: readonly Heading[];
  /** An HTML document is shown in a frame, which a link cannot scroll. */
  readonly hasAnchors: boolean;
}

function valuesIn(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(valuesIn);
  const isText = typeof value === 'string' || typeof value === 'number';
  return isText ? [String(value)] : [];
}

export function textOf(document: Document): Omit<Content, 'traits'> {
  const { title, symptoms, symptom, applies_when, description, summary, when_to_use, ...others } =
    publicData(document);
  return {
    head: {
      path: document.path,
      url: pageUrl('', document.route),
      title: document.title,
      symptoms: valuesIn([symptoms, symptom, applies_when]),
      description: valuesIn([description, summary, when_to_use]).join(' '),
      labels: valuesIn([others, title === document.title ? null : title]),
    },
    text: document.readableText,
    headings: document.facts.headings,
    hasAnchors: document.format !== 'html',
  };
}

export function contentOf(document: Document): Content {
  const { kind, lifecycle, date } = document;
  return { traits: { kind, lifecycle, date, facets: facetsOf(document) }, ...textOf(document) };
}
