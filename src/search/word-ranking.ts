import { interpret, type Interpretation } from './concepts.ts';
import type { TermWorths } from './excerpt.ts';
import type { Postings, SearchIndex } from './model.ts';
import { parseQuery, type Query } from './query.ts';
import { rank, type Ranked } from './rank.ts';
import { rarity } from './scoring.ts';
import type { Signals } from './verdict.ts';

/** All that the words of a query tell, before any filter. */
export interface WordRanking {
  readonly query: Query;
  readonly interpretation: Interpretation;
  readonly postings: ReadonlyMap<string, Postings>;
  readonly worths: TermWorths;
  /** Best first. */
  readonly ranked: readonly Ranked[];
}

// A reader looks at about this many results before giving up.
const JUDGED_RESULTS = 3;

/** The terms to highlight and to choose excerpts by. Filler and the words of stack frames would only distract. */
function termWorths({ concepts }: Interpretation, { lexicon, entries }: SearchIndex): TermWorths {
  const heaviest = Math.max(...concepts.map(({ weight, terms }) => (terms.size ? weight : 0)));
  return new Map(
    concepts
      .filter(({ weight }) => weight > heaviest / 3)
      .flatMap(({ weight, terms }) =>
        [...terms].map(
          ([term, fit]) => [term, weight * fit * rarity(lexicon.count(term), entries.length)] as const,
        ),
      ),
  );
}

export async function rankByWords(index: SearchIndex, text: string): Promise<WordRanking> {
  const query = parseQuery(text);
  const interpretation = await interpret(query, index.lexicon, index.entries.length);
  const terms = new Set(interpretation.concepts.flatMap((concept) => [...concept.terms.keys()]));
  const postings = await index.postings([...terms]);
  const ranked = rank(interpretation, postings, index.entries);
  return { query, interpretation, postings, worths: termWorths(interpretation, index), ranked };
}

/** How well the first of `matches` have the query's words. */
export function signalsOf(
  { interpretation }: WordRanking,
  matches: readonly Ranked[],
  documents: number,
): Signals {
  const first = matches.slice(0, JUDGED_RESULTS);
  return {
    strength: Math.max(0, ...first.map(({ strength }) => strength)),
    hasEveryWord: first.some(({ hasEveryWord }) => hasEveryWord),
    words: interpretation.concepts.reduce((sum, { weight }) => sum + weight, 0),
    hasUnknownName: [...interpretation.unknown].some(({ isName, type }) => isName && type !== 'part'),
    documents,
  };
}
