import { gunzipSync } from 'node:zlib';
import * as pagefind from 'pagefind';

export interface PagefindRecord {
  readonly url: string;
  readonly title: string;
  /** Encoded terms between spaces. */
  readonly content: string;
}

export interface PagefindPart {
  /** By path below the part's folder. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** The id of each record's result. */
  readonly ids: readonly string[];
}

// A search fetches a whole chunk from each part for each term. Pagefind's default is 20,000 occurrences.
const CHUNK_SIZE = 4000;
const MAX_FRAGMENT_FILES = 16;
const INDEX_FILE_RE = /\.pf_\w+$|^pagefind-entry\.json$/;
const RUNTIME_FILE_RE = /^(pagefind(-worker)?\.js|wasm\.unknown\.pagefind)$/;

function succeeded<Response extends { errors: string[] }>(response: Response): Response {
  if (response.errors.length) throw new Error(`Pagefind failed: ${response.errors.join('; ')}`);
  return response;
}

/** Pagefind tells a page's id only in its fragment: one to a file that is named by it, or several by id. */
function idsByUrl(files: readonly pagefind.IndexFile[]): Map<string, string> {
  const ids = new Map<string, string>();
  for (const { path, content } of files) {
    const name = /^fragment\/(.*)\.pf_fragment$/.exec(path)?.[1];
    if (!name) continue;
    const text = gunzipSync(content).toString();
    const json = JSON.parse(text.slice(text.indexOf('{'))) as object;
    const fragments = ('url' in json ? { [name]: json } : json) as Record<string, { url: string }>;
    for (const [id, { url }] of Object.entries(fragments)) ids.set(url, id);
  }
  return ids;
}

/** Builds one Pagefind index. Call it in a worker, which has an environment of its own, and close Pagefind after the last. */
export async function buildPart(part: number, records: readonly PagefindRecord[]): Promise<PagefindPart> {
  process.env['PAGEFIND_UNSTABLE_INDEX_CHUNK_SIZE'] = String(CHUNK_SIZE);
  const { index } = succeeded(await pagefind.createIndex({ maxFragments: MAX_FRAGMENT_FILES }));
  if (!index) throw new Error('Pagefind made no index.');
  // `zxx` is no language, so Pagefind stems nothing. Ids begin with the tag, which keeps them apart between parts.
  const language = `zxx-p${part}`;
  const added = records.map(({ url, title, content }) =>
    index.addCustomRecord({ url, content, language, meta: { title } }),
  );
  (await Promise.all(added)).forEach(succeeded);
  const files = succeeded(await index.getFiles()).files.map(({ path, content }) => ({
    path: path.replaceAll('\\', '/'),
    content,
  }));
  await index.deleteIndex();

  const ids = idsByUrl(files);
  const needed = files.filter(
    ({ path }) => INDEX_FILE_RE.test(path) || (part === 0 && RUNTIME_FILE_RE.test(path)),
  );
  return {
    files: new Map(needed.map(({ path, content }) => [path, content])),
    ids: records.map(({ url }) => {
      const id = ids.get(url);
      if (!id) throw new Error(`Pagefind left ${url} out of the search index.`);
      return id;
    }),
  };
}
