import type { PublicView } from '../view/index.ts';
import { cardOf } from './card.ts';
import { textOf } from './content.ts';
import { entriesOf } from './corpus.ts';
import { withFields } from './field-filters.ts';
import type { LocalCorpus } from './local-cache.ts';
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

/** `fields` are frontmatter fields to filter by. They are not cached, so naming one reads every document. */
export function openLocalIndex(kb: PublicView, corpus: LocalCorpus, fields: readonly string[]): SearchIndex {
  const documents = corpus.documents.map(({ traits, ...indexed }) => {
    const document = fields.length ? kb.document(traits.path) : undefined;
    const facets = document ? withFields(traits.facets, document, fields) : traits.facets;
    return { ...indexed, traits: { ...traits, facets } };
  });
  return {
    entries: entriesOf(documents),
    lexicon: corpus.lexicon,
    postings: async (terms) => scan(corpus, terms),
    card: async (entry) => {
      const document = kb.document(corpus.documents[entry]?.traits.path ?? '');
      if (!document) throw new RangeError(`The search index has no entry ${entry}.`);
      return cardOf(textOf(document));
    },
  };
}
