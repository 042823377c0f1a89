import type { LexiconData } from './lexicon.ts';
import type { MeaningOffer } from './meaning/site-format.ts';
import type { Entry } from './model.ts';

// What `build` writes below `pagefind/`, and the browser reads. The catalog and the cards are gzipped JSON.

export const CATALOG_FILE = 'search.kb_catalog';

export interface Catalog {
  readonly entries: readonly Entry[];
  readonly lexicon: LexiconData;
  /** For each entry, the id of its Pagefind result. */
  readonly ids: readonly string[];
  /** For each entry, a digest that names its card. */
  readonly cards: readonly string[];
  /** How many Pagefind indexes the documents are spread over. */
  readonly parts: number;
  readonly meaning?: MeaningOffer;
}

export function cardFile(digest: string): string {
  return `cards/${digest}.kb_card`;
}

export function partFolder(part: number): string {
  return part === 0 ? '' : `part-${part}/`;
}

/**
 * A term as Pagefind holds it. Plain letters and digits pass its own tokeniser untouched, and the closing
 * `q0`, which occurs nowhere else, makes its prefix matching exact.
 */
export function encodeTerm(term: string): string {
  const escape = (unit: string): string => `q1${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${term.replace(/[^a-z\d]|q(?=\d)/g, escape)}q0`;
}
