import type { Document } from '../../read/document.ts';
import { asList } from '../../read/values.ts';
import { tokensOf } from '../../search/analyse.ts';

// The opening states the problem and its fix, and a bound keeps the cost of a document flat.
const TEXT_LENGTH = 4000;
const SUBJECT_WEIGHT = 3;
const KEY_TERMS = 12;
const MAX_CANDIDATES_BY_TERM = 40;
const MAX_CANDIDATES = 12;

/** Section headings and comments come from a template, so sharing them means nothing. */
const TEMPLATE_RE = /^#{1,6} .*|<!--[^]*?(?:-->|$(?![^]))/gm;

/** Term numbers in rising order, with weights whose squares add up to 1. */
interface Vector {
  readonly terms: Uint32Array;
  readonly weights: Float32Array;
}

/** Compares documents by the cosine of their TF-IDF vectors. */
export class Similarity {
  readonly #vectors = new Map<Document, Vector>();
  readonly #keyTerms = new Map<Document, number[]>();
  readonly #byKeyTerm = new Map<number, Document[]>();

  constructor(documents: readonly Document[]) {
    const numbers = new Map<string, number>();
    const documentCounts: number[] = [];
    const counts: number[] = [];
    for (const document of documents) {
      const seen: number[] = [];
      const count = (text: string, weight: number): void => {
        for (const { term } of tokensOf(text)) {
          let number = numbers.get(term);
          if (number === undefined) numbers.set(term, (number = numbers.size));
          if (!counts[number]) seen.push(number);
          counts[number] = (counts[number] ?? 0) + weight;
        }
      };
      count([document.title, ...asList(document.data['symptoms'])].join('\n'), SUBJECT_WEIGHT);
      count(document.body.slice(0, TEXT_LENGTH).replace(TEMPLATE_RE, ''), 1);
      const terms = Uint32Array.from(seen).sort();
      const weights = new Float32Array(terms.length);
      terms.forEach((term, index) => {
        weights[index] = 1 + Math.log(counts[term] ?? 1);
        counts[term] = 0;
        documentCounts[term] = (documentCounts[term] ?? 0) + 1;
      });
      this.#vectors.set(document, { terms, weights });
    }
    // The constant keeps a shared term from counting for little only because the repository is small.
    const rarities = documentCounts.map((count) => Math.log((documents.length + 20) / (count + 1)));
    for (const [document, vector] of this.#vectors) {
      normalise(vector, rarities);
      this.#index(document, vector, documentCounts);
    }
  }

  /** From 0, for no word in common, to 1. */
  between(a: Document, b: Document): number {
    const [left, right] = [this.#vectors.get(a), this.#vectors.get(b)];
    if (!left || !right) return 0;
    let sum = 0;
    for (let i = 0, j = 0; i < left.terms.length && j < right.terms.length;) {
      const order = (left.terms[i] ?? 0) - (right.terms[j] ?? 0);
      if (order === 0) sum += (left.weights[i] ?? 0) * (right.weights[j] ?? 0);
      if (order <= 0) i++;
      if (order >= 0) j++;
    }
    return Math.min(1, sum);
  }

  /** The few documents that share most of its key terms. Comparing only those avoids comparing every pair. */
  candidates(document: Document): Document[] {
    const shared = new Map<Document, number>();
    for (const term of this.#keyTerms.get(document) ?? []) {
      for (const other of this.#byKeyTerm.get(term) ?? []) shared.set(other, (shared.get(other) ?? 0) + 1);
    }
    shared.delete(document);
    return [...shared]
      .filter(([, count]) => count > 1)
      .sort(([, a], [, b]) => b - a)
      .slice(0, MAX_CANDIDATES)
      .map(([other]) => other);
  }

  #index(document: Document, { terms, weights }: Vector, documentCounts: readonly number[]): void {
    const lightest = weights.filter((_, index) => (documentCounts[terms[index] ?? 0] ?? 0) > 1).sort();
    const floor = lightest.at(-KEY_TERMS) ?? 0;
    const keyTerms = terms.filter(
      (term, index) => (documentCounts[term] ?? 0) > 1 && (weights[index] ?? 0) >= floor,
    );
    this.#keyTerms.set(document, [...keyTerms]);
    for (const term of keyTerms) {
      const sharing = this.#byKeyTerm.get(term);
      if (!sharing) this.#byKeyTerm.set(term, [document]);
      else if (sharing.length < MAX_CANDIDATES_BY_TERM) sharing.push(document);
    }
  }
}

function normalise({ terms, weights }: Vector, rarities: readonly number[]): void {
  let squares = 0;
  terms.forEach((term, index) => {
    weights[index] = (weights[index] ?? 0) * (rarities[term] ?? 0);
    squares += (weights[index] ?? 0) ** 2;
  });
  const length = Math.sqrt(squares);
  weights.forEach((weight, index) => (weights[index] = weight / length));
}
