import { createHash } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { UserError } from '../../errors.ts';
import { blobId } from '../../read/blob-id.ts';
import { isCertificateError, request, routeTo } from './request.ts';

export interface HubFile {
  readonly bytes: Buffer;
  /** The commit that it is from, where the hub says. */
  readonly commit: string | null;
}

const MAX_REDIRECTS = 5;
const SILENCE_MS = 30_000;
const OR_A_FOLDER = 'or set search.model to a folder that holds the model.';

/** The variable is the one that the hub's own clients read, for a mirror. */
function addressOf(path: string): URL {
  const endpoint = (process.env['HF_ENDPOINT'] || 'https://huggingface.co').replace(/\/+$/, '');
  const url = URL.parse(`${endpoint}/${path}`);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new UserError('HF_ENDPOINT is not a web address.', 'Begin it with https://, or unset it.');
}

export const sha256 = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

/** The hub tags a large file with its SHA-256, and a small one with its id in git. */
function fitsTag(bytes: Buffer, tag: string): boolean {
  return tag === (tag.length === 64 ? sha256(bytes) : blobId(bytes, tag));
}

/** The first answers name the commit and the checksum, and a file server at the end has the bytes. */
async function* follow(url: URL, signal: AbortSignal): AsyncGenerator<IncomingMessage> {
  for (let next: URL | null = url, count = 0; next && count <= MAX_REDIRECTS; count++) {
    const response = await request(next, signal);
    yield response;
    const { location } = response.headers;
    next = location && response.statusCode !== 200 ? new URL(location, next) : null;
  }
}

function adviceOn(status = 0): string {
  if (status === 407) return 'Put your user name and password in HTTPS_PROXY.';
  return status === 429 || status >= 500 ? 'Try again later.' : `Set HF_ENDPOINT to a mirror, ${OR_A_FOLDER}`;
}

/** One file of a model, checked against the hub's checksum, which a mirror may leave out. Null where the model has no such file. */
export async function fetchFromHub(
  { name, revision }: { name: string; revision: string },
  path: string,
  onBytes: (received: number, total: number) => void,
): Promise<HubFile | null> {
  const url = addressOf(`${name}/resolve/${encodeURIComponent(revision)}/${path}`);
  const failure = (reason: string, hint: string): UserError =>
    new UserError(`${name} could not be downloaded from ${routeTo(url)}: ${reason}.`, hint);
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), SILENCE_MS);
  const responses: IncomingMessage[] = [];
  try {
    for await (const response of follow(url, silence.signal)) responses.push(response);
    const header = (field: string): string | null =>
      responses.map(({ headers }) => headers[field]?.toString()).find(Boolean) ?? null;
    const last = responses.at(-1);
    const status = last?.statusCode;
    // The hub answers 401 for a model that does not exist, so as not to give private ones away.
    if (status === 404 || status === 401) return null;
    if (!last || status !== 200) throw failure(`it answered ${status}`, adviceOn(status));
    // With no checksum to fail, such a page would be pinned as the model.
    if (last.headers['content-type']?.startsWith('text/html'))
      throw failure('it answered with a web page', `Sign in to your network, ${OR_A_FOLDER}`);

    const total = Number(header('x-linked-size') ?? last.headers['content-length'] ?? 0);
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of last as AsyncIterable<Uint8Array>) {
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
    if (isCertificateError(error))
      throw failure(
        'its certificate is not trusted',
        "If your network has an authority of its own, name its certificate's file in NODE_EXTRA_CA_CERTS.",
      );
    const broken = responses.length ? 'the connection broke' : 'there is no connection';
    throw failure(
      silence.signal.aborted ? 'it does not answer' : broken,
      `Try again when you are online, set HTTPS_PROXY if you need one, ${OR_A_FOLDER}`,
    );
  } finally {
    clearTimeout(timer);
    // An answer that is left unread would keep the process alive.
    for (const response of responses) response.destroy();
  }
}
