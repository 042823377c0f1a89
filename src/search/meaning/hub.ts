import { createHash } from 'node:crypto';
import { UserError } from '../../errors.ts';

export interface HubFile {
  readonly bytes: Buffer;
  /** The commit that it is from, where the hub says. */
  readonly commit: string | null;
}

const MAX_REDIRECTS = 5;
const SILENCE_MS = 30_000;

/** The variable is the one that the hub's own clients read, for a mirror. */
const endpoint = (): string => (process.env['HF_ENDPOINT'] || 'https://huggingface.co').replace(/\/+$/, '');

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** The hub tags a large file with its SHA-256, and a small one with its id in git. */
function fitsTag(bytes: Buffer, tag: string): boolean {
  const blobId = (): string =>
    createHash('sha1').update(`blob ${bytes.length}\0`).update(bytes).digest('hex');
  return tag === (tag.length === 64 ? sha256(bytes) : blobId());
}

/** The first answers name the commit and the checksum, and a file server at the end has the bytes. */
async function follow(url: string, signal: AbortSignal): Promise<Response[]> {
  const responses: Response[] = [];
  for (let next: string | null = url; next && responses.length <= MAX_REDIRECTS;) {
    const response: Response = await fetch(next, { redirect: 'manual', signal });
    const location = response.headers.get('location');
    responses.push(response);
    next = location && !response.ok ? new URL(location, next).href : null;
  }
  return responses;
}

/** One file of a model, checked against the hub's checksum, which a mirror may leave out. Null where the model has no such file. */
export async function fetchFromHub(
  { name, revision }: { name: string; revision: string },
  path: string,
  onBytes: (received: number, total: number) => void,
): Promise<HubFile | null> {
  const failure = (reason: string, hint: string): UserError =>
    new UserError(`${name} could not be downloaded from ${URL.parse(endpoint())?.host}: ${reason}.`, hint);
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), SILENCE_MS);
  try {
    const url = `${endpoint()}/${name}/resolve/${encodeURIComponent(revision)}/${path}`;
    const responses = await follow(url, silence.signal);
    const header = (field: string): string | null =>
      responses.map(({ headers }) => headers.get(field)).find(Boolean) ?? null;
    const last = responses.at(-1);
    // The hub answers 401 for a model that does not exist, so as not to give private ones away.
    if (last?.status === 404 || last?.status === 401) return null;
    if (!last?.ok || !last.body) throw failure(`it answered ${last?.status}`, 'Try again later.');

    const total = Number(header('x-linked-size') ?? last.headers.get('content-length'));
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of last.body as unknown as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      timer.refresh();
      onBytes((received += chunk.length), total);
    }
    const bytes = Buffer.concat(chunks);
    const tag = /\b([\da-f]{64}|[\da-f]{40})\b/.exec(header('x-linked-etag') ?? '')?.[0];
    if (tag && !fitsTag(bytes, tag)) throw failure(`${path} does not match its checksum`, 'Try again.');
    return { bytes, commit: header('x-repo-commit') };
  } catch (error) {
    if (error instanceof UserError) throw error;
    throw failure(
      silence.signal.aborted ? 'it does not answer' : 'there is no connection',
      'Try again when you are online, or set search.model to a folder that holds the model.',
    );
  } finally {
    clearTimeout(timer);
  }
}
