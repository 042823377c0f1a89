/** Three lists of one length, sorted by term. */
export interface LexiconData {
  readonly terms: readonly string[];
  /** How many documents hold the term. */
  readonly counts: readonly number[];
  /** The words that have this stem, between spaces: each as its ending after the term, or whole after `=`. */
  readonly spellings: readonly string[];
}

export interface KnownWord {
  readonly word: string;
  readonly term: string;
  readonly count: number;
}

const byCount = (a: KnownWord, b: KnownWord): number => b.count - a.count || a.word.length - b.word.length;

/** Every term of an index, for what needs no postings: rarity, completion and spelling. */
export class Lexicon {
  readonly #data: LexiconData;
  readonly #counts: ReadonlyMap<string, number>;
  #words: KnownWord[] | undefined;

  constructor(data: LexiconData) {
    this.#data = data;
    this.#counts = new Map(data.terms.map((term, index) => [term, data.counts[index] ?? 0]));
  }

  /** How many documents hold a term. */
  count(term: string): number {
    return this.#counts.get(term) ?? 0;
  }

  /** The words that pass a test, the commonest first. */
  find(test: (word: string) => boolean): KnownWord[] {
    const { terms, spellings } = this.#data;
    this.#words ??= terms.flatMap((term, index) =>
      (spellings[index] ?? '').split(' ').map((ending) => ({
        word: ending.startsWith('=') ? ending.slice(1) : term + ending,
        term,
        count: this.count(term),
      })),
    );
    return this.#words.filter(({ word }) => test(word)).sort(byCount);
  }
}
