import { distance } from 'fastest-levenshtein';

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

function isSwap(a: string, b: string): boolean {
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  return at >= 0 && b === a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2);
}

/** What it costs to read `typed` as `word`, or Infinity. A short word has too many neighbours to allow much. */
function typoCost(typed: string, word: string): number {
  const edits = distance(typed, word);
  if (edits > 2) return Infinity;
  if (isSwap(typed, word)) return 0.8;
  const startsAlike = typed[0] === word[0];
  if (edits === 2) return typed.length >= 8 && startsAlike ? 2 : Infinity;
  if (word.length > typed.length) return startsAlike ? 0.9 : typed.length >= 5 ? 1.3 : Infinity;
  return startsAlike ? (typed.length >= 5 ? 1 : Infinity) : typed.length >= 7 ? 1.4 : Infinity;
}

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

  /** The word that `typed` most likely misspells. */
  correct(typed: string): KnownWord | undefined {
    if (!/^\p{L}{4,40}$/u.test(typed)) return undefined;
    const likelihood = ({ word, count }: KnownWord): number => Math.log10(count) - 3 * typoCost(typed, word);
    return this.find(
      (word) =>
        word !== typed && Math.abs(word.length - typed.length) <= 2 && typoCost(typed, word) < Infinity,
    ).sort((a, b) => likelihood(b) - likelihood(a))[0];
  }
}
