import type { Lifecycle } from '../read/document.ts';
import type { FacetValues } from '../read/facets.ts';
import type { Kind } from '../schema/kinds.ts';
import { interpret, type Correction, type Interpretation } from './concepts.ts';
import { bestOf, excerptOf, mark, type Marked, type TermWorths } from './excerpt.ts';
import { passes, type Filters } from './filters.ts';
import type { Card, Entry, SearchIndex } from './model.ts';
import { Phrase } from './phrases.ts';
import { parseQuery } from './query.ts';
import { rank, type Ranked } from './rank.ts';
import { rarity } from './scoring.ts';
import { isWeak } from './verdict.ts';

export interface Request {
  readonly query: string;
  readonly filters: Filters;
  readonly offset: number;
  readonly limit: number;
  /** The site's base path. */
  readonly base: string;
}

export interface SearchResult {
  readonly path: string;
  readonly title: string;
  readonly kind: Kind;
  /** Orders the results of one query, and means nothing across queries. */
  readonly score: number;
  readonly excerpt: string;
  readonly url: string;
  /** The share of the query that the document holds, from 0 to 1. Rare words count for more. */
  readonly coverage: number;
  readonly date: string | null;
  readonly lifecycle: Lifecycle;
  /** The entry of `symptoms` or `applies_when` that matches, and which of the two it is from. */
  readonly symptom: string | null;
  readonly symptomLabel: 'Symptom' | 'Applies when';
  /** Where the excerpt is from. */
  readonly section: { readonly title: string; readonly url: string } | null;
  /** The ranges that match, in each of these texts. */
  readonly marks: Readonly<Record<'title' | 'excerpt' | 'symptom', Marked['marks']>>;
}

export interface Answer {
  readonly results: SearchResult[];
  /** How many documents match. While `isTotalExact` is false, at least this many do. */
  readonly total: number;
  readonly isTotalExact: boolean;
  /** Whether nothing matches well, so that any results are only the nearest documents. */
  readonly isWeak: boolean;
  /** The words of the query that no document has, as they were typed. */
  readonly unknownWords: readonly string[];
  readonly corrections: readonly Correction[];
  /** Whether the quotes were ignored, since no document holds the phrase. */
  readonly isPhraseIgnored: boolean;
  /** The facets of the matches before filtering. */
  readonly facets: readonly FacetValues[];
}

const PHRASE_BATCH = 10;
const SYMPTOM_SHARE = 0.25;

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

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

function resultOf(ranked: Ranked, entry: Entry, card: Card, worths: TermWorths, base: string): SearchResult {
  const url = base + card.url;
  const title = mark(card.title, worths);
  const { excerpt, section } = excerptOf(card, worths);
  const strongest = [...worths.values()].sort((a, b) => b - a).slice(0, 5);
  const least = SYMPTOM_SHARE * strongest.reduce((sum, worth) => sum + worth, 0);
  const bugSymptom = bestOf(card.symptoms, worths, least);
  const symptom = bugSymptom ?? bestOf(card.appliesWhen, worths, least);
  return {
    path: card.path,
    title: title.text,
    kind: entry.kind,
    score: rounded(ranked.score),
    excerpt: excerpt.text,
    url,
    coverage: rounded(ranked.coverage),
    date: entry.date,
    lifecycle: entry.lifecycle,
    symptom: symptom?.text ?? null,
    symptomLabel: symptom === bugSymptom ? 'Symptom' : 'Applies when',
    section: section?.slug
      ? { title: mark(section.heading, worths).text, url: `${url}#${encodeURIComponent(section.slug)}` }
      : null,
    marks: { title: title.marks, excerpt: excerpt.marks, symptom: symptom?.marks ?? [] },
  };
}

/** Reads candidates, best first, until `wanted` of them hold every phrase. Returns those that fail too. */
async function checkPhrases(
  index: SearchIndex,
  candidates: readonly Ranked[],
  phrases: readonly Phrase[],
  wanted: number,
): Promise<{ confirmed: Ranked[]; refuted: Set<Ranked> }> {
  const [confirmed, refuted] = [[] as Ranked[], new Set<Ranked>()];
  for (let from = 0; from < candidates.length && confirmed.length < wanted; from += PHRASE_BATCH) {
    const batch = candidates.slice(from, from + PHRASE_BATCH);
    const cards = await Promise.all(batch.map(({ entry }) => index.card(entry)));
    batch.forEach((candidate, at) => {
      const card = cards[at];
      if (card && phrases.every((phrase) => phrase.isIn(card))) confirmed.push(candidate);
      else refuted.add(candidate);
    });
  }
  return { confirmed, refuted };
}

/** The one search behind the browser, the terminal and the MCP server. */
export async function runSearch(index: SearchIndex, request: Request): Promise<Answer> {
  const { entries, lexicon } = index;
  const { filters, offset, limit, base } = request;
  const query = parseQuery(request.query);
  const interpretation = interpret(query, lexicon, entries.length);
  const worths = termWorths(interpretation, index);
  const terms = new Set(interpretation.concepts.flatMap((concept) => [...concept.terms.keys()]));
  const postings = await index.postings([...terms]);
  const facetsOf = ({ entry }: Ranked): FacetValues => entries[entry]?.facets ?? {};
  const filter = (list: Ranked[]): Ranked[] => list.filter((match) => passes(facetsOf(match), filters));

  let unfiltered = rank(interpretation, postings, entries);
  let matches = filter(unfiltered);
  let [isTotalExact, isPhraseIgnored] = [true, false];
  if (query.phrases.length) {
    const phrases = query.phrases.map((text) => new Phrase(text));
    const possible = unfiltered.filter(({ entry }) =>
      phrases.every((phrase) => phrase.mayBeIn(entry, entries[entry], postings)),
    );
    const candidates = filter(possible);
    const { confirmed, refuted } = await checkPhrases(index, candidates, phrases, offset + limit + 1);
    isPhraseIgnored = !confirmed.length && !query.isOnlyPhrases;
    if (!isPhraseIgnored) {
      unfiltered = possible.filter((match) => !refuted.has(match));
      matches = confirmed;
      isTotalExact = confirmed.length + refuted.size === candidates.length;
    }
  }

  const shown = await Promise.all(
    matches.slice(offset, offset + limit).map(async (match) => {
      const entry = entries[match.entry];
      return entry ? [resultOf(match, entry, await index.card(match.entry), worths, base)] : [];
    }),
  );
  return {
    results: shown.flat(),
    total: matches.length,
    isTotalExact,
    isWeak: isWeak({ coverage: matches[0]?.coverage ?? 0 }),
    unknownWords: interpretation.unknownWords,
    corrections: interpretation.corrections,
    isPhraseIgnored,
    facets: unfiltered.map(facetsOf),
  };
}
