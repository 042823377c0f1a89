import type { Entry } from '../model.ts';
import { LIFECYCLE_WEIGHTS, type Ranked } from '../rank.ts';
import { confidenceOf } from '../verdict.ts';
import { signalsOf, type WordRanking } from '../word-ranking.ts';
import type { Encoder } from './encoder.ts';
import { isExactQuery } from './exact-query.ts';
import { passageOf } from './prose.ts';
import type { VectorTable } from './vector-table.ts';

export interface Fusion {
  /** Best first. */
  readonly ranked: readonly Ranked[];
  /** The verdict on what the filters have left. */
  isWeak(matches: readonly Ranked[]): boolean;
}

const QUERY_TOKENS = 128;
// In units of closeness. The best match by words gets `words` for each unit of confidence in it.
const WEIGHTS = { words: 0.32, learning: 0.1, retired: 0.2 };
// A document without the query's words is listed only if it is this close, and this near to the closest.
const LEAST = { closeness: 0.15, share: 0.75 };
const GOOD_ENOUGH = 0.66;
// With so few words, a document that has them all is what was asked for.
const KEYWORDS = 2;
const NO_WORDS = { score: 0, coverage: 0, strength: 0, hasEveryWord: false };

/** A model with the vectors of every entry of an index. */
export class Meaning {
  readonly table: VectorTable;
  readonly #encode: Encoder;
  readonly #model: { readonly readsOnlyLatin: boolean };

  constructor(table: VectorTable, encode: Encoder, model: { readonly readsOnlyLatin: boolean }) {
    this.table = table;
    this.#encode = encode;
    this.#model = model;
  }

  /** How close each entry is to a text. Null where the model cannot read that. */
  async closenessTo(text: string): Promise<(number | null)[] | null> {
    const passage = passageOf([text], QUERY_TOKENS, this.#model);
    const vector = passage && (await this.#encode(passage));
    return vector && this.table.closeness(vector);
  }

  /** One ranking by words and meaning. Null where the words alone should decide. */
  async fuse(text: string, words: WordRanking, entries: readonly Entry[]): Promise<Fusion | null> {
    const signals = signalsOf(words, words.ranked, entries.length);
    const isKeywords = signals.hasEveryWord && text.trim().split(/\s+/).length <= KEYWORDS;
    if (isKeywords || isExactQuery(text)) return null;
    const { corrections } = words.interpretation;
    const corrected = text.replace(
      /\p{L}+/gu,
      (word) => corrections.find(({ from }) => from.toLowerCase() === word.toLowerCase())?.to ?? word,
    );
    const known = await this.closenessTo(corrected);
    if (!known) return null;

    // A document that the model cannot read neither gains nor loses beside the other matches by words.
    const rivals = words.ranked.slice(0, 10).flatMap(({ entry }) => known[entry] ?? []);
    const neutral = rivals.reduce((sum, value) => sum + value, 0) / (rivals.length || 1);
    const closeness = (entry: number): number => known[entry] ?? neutral;
    const closest = known.reduce((most: number, value) => Math.max(most, value ?? 0), 0);
    const least = Math.max(LEAST.closeness, closest * LEAST.share);
    const byWords = new Map(words.ranked.map((match) => [match.entry, match]));
    const wordWeight = (WEIGHTS.words * confidenceOf(signals)) / (words.ranked[0]?.score ?? 1);

    const ranked = entries.flatMap(({ kind, lifecycle }, entry) => {
      const match = byWords.get(entry) ?? ((known[entry] ?? 0) >= least ? { entry, ...NO_WORDS } : null);
      if (!match) return [];
      const standing =
        (kind === 'solution' ? WEIGHTS.learning : 0) - WEIGHTS.retired * (1 - LIFECYCLE_WEIGHTS[lifecycle]);
      return { ...match, score: closeness(entry) + wordWeight * match.score + standing };
    });
    return {
      ranked: ranked.sort((a, b) => b.score - a.score || a.entry - b.entry),
      isWeak(matches) {
        if (signalsOf(words, matches, entries.length).hasEveryWord) return false;
        // The bar allows for a learning's gain, which is no reason to doubt a search among other kinds.
        const hasLearning = matches.some(({ entry }) => entries[entry]?.kind === 'solution');
        return (matches[0]?.score ?? 0) + (hasLearning ? 0 : WEIGHTS.learning) < GOOD_ENOUGH;
      },
    };
  }
}
