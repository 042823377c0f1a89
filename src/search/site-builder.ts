import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { gzipSync } from 'node:zlib';
import { digest, readCache, writeCache } from '../write/cache.ts';
import { cardOf } from './card.ts';
import type { Content } from './content.ts';
import { Dictionary, entriesOf, indexCard, lexiconOf, type Indexed } from './corpus.ts';
import { buildPart, type PagefindPart, type PagefindRecord } from './pagefind-part.ts';
import { cardFile, CATALOG_FILE, encodeTerm, partFolder, type Catalog } from './site-format.ts';

interface Prepared extends Indexed {
  readonly digest: string;
  readonly url: string;
  readonly title: string;
  readonly card: Uint8Array;
}

interface Stored {
  readonly dictionary: Pick<Dictionary, 'words' | 'terms'>;
  /** Both by the digest of what they were made from. */
  readonly documents: ReadonlyMap<string, Prepared>;
  readonly parts: ReadonlyMap<string, PagefindPart>;
}

// An edit rebuilds one part, and a part bounds Pagefind's memory; but each costs a request for every term.
const TERMS_PER_PART = 300_000;
const MAX_PARTS = 16;
const CARD_NAME_LENGTH = 12;

/** A document's part depends on its path alone, so that it stays put as others come and go. */
function partition(documents: readonly Prepared[]): Prepared[][] {
  const terms = documents.reduce((sum, { words }) => sum + words.length, 0);
  let count = 1;
  while (count < MAX_PARTS && terms / count > TERMS_PER_PART) count *= 2;
  const parts = Array.from({ length: count }, (): Prepared[] => []);
  for (const document of documents)
    parts[parseInt(digest(document.url).slice(0, 4), 16) % count]?.push(document);
  return parts.filter((part) => part.length);
}

/** Makes `folder` hold these files and no others. The catalog comes last, since it names the rest. */
function writeFolder(folder: string, files: ReadonlyMap<string, Uint8Array>): void {
  for (const below of new Set([...files.keys()].map(dirname)))
    mkdirSync(join(folder, below), { recursive: true });
  const earlier = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  for (const [path, content] of files) writeFileSync(join(folder, path), content);
  for (const path of earlier.map(({ parentPath, name }) => join(parentPath, name)))
    if (!files.has(relative(folder, path).replaceAll('\\', '/'))) rmSync(path);
}

/** Takes documents one at a time, then writes the browser's index. Only what changed since the cache is redone. */
export class SiteIndexBuilder {
  readonly #cacheFile: string | null;
  readonly #stored: Stored | undefined;
  readonly #dictionary: Dictionary;
  readonly #documents: Prepared[] = [];

  constructor(cacheFile: string | null) {
    this.#cacheFile = cacheFile;
    this.#stored = cacheFile ? (readCache(cacheFile) as Stored | undefined) : undefined;
    this.#dictionary = new Dictionary(this.#stored?.dictionary);
  }

  add(content: Content): void {
    const { traits, head, text, headings } = content;
    const sum = digest(JSON.stringify([traits, head, headings]), text);
    const earlier = this.#stored?.documents.get(sum);
    if (earlier) return void this.#documents.push(earlier);
    const card = cardOf(content);
    this.#documents.push({
      ...indexCard(card, traits, this.#dictionary),
      digest: sum,
      url: `/${card.url}`,
      title: card.title,
      // A copy, since zlib hands out a slice of a far larger buffer.
      card: new Uint8Array(gzipSync(JSON.stringify(card), { level: 1 })),
    });
  }

  async write(folder: string, meaning: Catalog['meaning']): Promise<void> {
    const documents = this.#documents;
    const encoded = this.#dictionary.terms.map(encodeTerm);
    const files = new Map<string, Uint8Array>();
    const parts = new Map<string, PagefindPart>();
    const ids = new Map<Prepared, string | undefined>();
    for (const [number, members] of partition(documents.filter(({ words }) => words.length)).entries()) {
      const key = digest(String(number), ...members.map((member) => member.digest));
      const record = ({ url, title, words }: Prepared): PagefindRecord => {
        return { url, title, content: [...words].map((word) => encoded[word]).join(' ') };
      };
      const part = this.#stored?.parts.get(key) ?? (await buildPart(number, members.map(record)));
      parts.set(key, part);
      members.forEach((member, index) => ids.set(member, part.ids[index]));
      for (const [path, content] of part.files) files.set(partFolder(number) + path, content);
    }

    const cardName = (document: Prepared): string => document.digest.slice(0, CARD_NAME_LENGTH);
    for (const document of documents) files.set(cardFile(cardName(document)), document.card);
    const catalog: Catalog = {
      entries: entriesOf(documents),
      lexicon: lexiconOf(documents, this.#dictionary),
      ids: documents.map((document) => ids.get(document) ?? ''),
      cards: documents.map(cardName),
      parts: parts.size,
      meaning,
    };
    writeFolder(folder, files.set(CATALOG_FILE, gzipSync(JSON.stringify(catalog))));

    if (!this.#cacheFile) return;
    const { words, terms } = this.#dictionary;
    const byDigest = new Map(documents.map((document) => [document.digest, document]));
    writeCache(this.#cacheFile, {
      dictionary: { words, terms },
      documents: byDigest,
      parts,
    } satisfies Stored);
  }
}
