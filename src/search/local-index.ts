import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { cardOf } from './card.ts';
import { textOf } from './content.ts';
import { entriesOf } from './corpus.ts';
import { Lexicon } from './lexicon.ts';
import { loadCorpus, type LocalCorpus } from './local-cache.ts';
import type { Postings, SearchIndex } from './model.ts';

/** One pass over every document: a few milliseconds a million terms, and an edit needs no re-indexing of the rest. */
function scan({ dictionary, documents }: LocalCorpus, terms: readonly string[]): Map<string, Postings> {
  const found = new Map(terms.map((term) => [term, new Map<number, number[]>()]));
  const postingsOfWord = dictionary.terms.map((term) => found.get(term));
  documents.forEach(({ words }, entry) => {
    for (let position = 0; position < words.length; position++) {
      const postings = postingsOfWord[words[position] ?? 0];
      if (postings && !postings.get(entry)?.push(position)) postings.set(entry, [position]);
    }
  });
  return found;
}

export function openLocalIndex(kb: KnowledgeBase, useCache: boolean): SearchIndex {
  const corpus = loadCorpus(kb, useCache);
  return {
    entries: entriesOf(corpus.documents),
    lexicon: new Lexicon(corpus.lexicon),
    postings: async (terms) => scan(corpus, terms),
    card: async (entry) => {
      const indexed = corpus.documents[entry];
      if (!indexed) throw new RangeError(`The search index has no entry ${entry}.`);
      return cardOf(textOf(indexed.document));
    },
  };
}
