import { basesOf, unpack } from './packing.ts';

let words: Promise<ReadonlySet<string>> | undefined;

/** Whether a lower-case word of four letters or more is English. A browser fetches the list on first use. */
export async function isEnglish(word: string): Promise<boolean> {
  const known = await (words ??= import('./words.ts').then(
    ({ PACKED_WORDS }) => new Set(unpack(PACKED_WORDS)),
  ));
  return [word, ...basesOf(word)].some((form) => known.has(form));
}
