import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Placement } from '../read/document.ts';
import type { PublicView } from '../view/index.ts';
import { cacheFolder, digest, readCache, writeCache } from '../write/cache.ts';
import { cardOf } from './card.ts';
import { contentOf } from './content.ts';
import { Dictionary, indexCard, lexiconOf, type Indexed } from './corpus.ts';
import { Lexicon, type LexiconData } from './lexicon.ts';

interface Remembered {
  /** Says that the file is unchanged without reading it; null where its times cannot be trusted. */
  readonly stamp: string | null;
  readonly digest: string;
  /** Null for a document that is not published. */
  readonly indexed: Indexed | null;
}

interface Stored {
  readonly dictionary: Pick<Dictionary, 'words' | 'terms'>;
  readonly documents: ReadonlyMap<string, Remembered>;
  /** The stamps of the files that give no password away. */
  readonly harmless: ReadonlyMap<string, string | null>;
  readonly lexicon: LexiconData;
  readonly revision: string | null;
}

export interface LocalCorpus {
  readonly dictionary: Dictionary;
  readonly lexicon: Lexicon;
  /** The published documents. */
  readonly documents: readonly Indexed[];
  /** For each of them, a digest that changes whenever it does. */
  readonly digests: readonly string[];
}

// The coarsest clock of a common file system.
const CLOCK_TICK_MS = 2000;

/** A file that changed around or after our start may differ from what `kb` read of it, so it gets no stamp. */
function stampOf(kb: PublicView, path: string): string | null {
  const stats = statSync(join(kb.root, path), { throwIfNoEntry: false });
  if (!stats || stats.ctimeMs > performance.timeOrigin - CLOCK_TICK_MS) return null;
  return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** Brings the cached corpus up to date, reading only the documents that changed. */
function loadCorpus(kb: PublicView, useCache: boolean): LocalCorpus {
  const file = join(cacheFolder(kb.root), 'search');
  const stored = (useCache ? readCache(file) : undefined) as Stored | undefined;
  const dictionary = new Dictionary(stored?.dictionary);
  const { revision, placements } = kb;
  const stampsByPath = new Map(placements.map(({ path }) => [path, stampOf(kb, path)]));
  const harmless = new Map(
    [...stampsByPath].filter(
      ([path, stamp]) => (stamp && stamp === stored?.harmless.get(path)) || !kb.passwords.areIn(path),
    ),
  );
  kb.passwords.adoptHolders([...stampsByPath.keys()].filter((path) => !harmless.has(path)));
  // A password in one document is masked in all the others.
  const settings = digest(
    kb.otherNames.signature,
    JSON.stringify(kb.config.encoding ?? null),
    kb.passwords.fingerprint,
  );

  const refresh = ({ path, kind, role, plugin, category }: Placement): Remembered => {
    const paths = kb.dependenciesOf(path);
    const placement = JSON.stringify([kind, role, plugin, category, settings]);
    const stamps = paths.map((one) => stampsByPath.get(one) ?? null);
    const stamp = stamps.includes(null) ? null : placement + stamps.join();
    let earlier = stored?.documents.get(path);
    // A commit gives a date to a document that had none.
    if (earlier?.indexed?.traits.date === null && revision !== stored?.revision) earlier = undefined;
    if (stamp && stamp === earlier?.stamp) return earlier;
    const sum = digest(placement, ...paths.map((one) => kb.fingerprint(one)));
    if (sum === earlier?.digest) return stamp === earlier.stamp ? earlier : { ...earlier, stamp };
    const document = kb.document(path);
    const content = document ? contentOf(document) : null;
    return { stamp, digest: sum, indexed: content && indexCard(cardOf(content), content.traits, dictionary) };
  };

  const current = new Map(placements.map((placement) => [placement.path, refresh(placement)]));
  const documents = [...current.values()].flatMap(({ indexed }) => indexed ?? []);
  const digests = [...current.values()].flatMap((remembered) =>
    remembered.indexed ? remembered.digest : [],
  );
  const isUnchanged =
    stored?.revision === revision &&
    stored.documents.size === current.size &&
    [...current].every(([path, remembered]) => remembered === stored.documents.get(path));
  const lexicon = isUnchanged ? stored.lexicon : lexiconOf(documents, dictionary);
  if (useCache && !isUnchanged) {
    const { words, terms } = dictionary;
    writeCache(file, {
      dictionary: { words, terms },
      documents: current,
      harmless,
      lexicon,
      revision,
    } satisfies Stored);
  }
  return { dictionary, lexicon: new Lexicon(lexicon), documents, digests };
}

const corpora = new WeakMap<PublicView, LocalCorpus>();

/** Loaded once for a view. */
export function corpusOf(kb: PublicView, useCache: boolean): LocalCorpus {
  const corpus = corpora.get(kb) ?? loadCorpus(kb, useCache);
  corpora.set(kb, corpus);
  return corpus;
}
