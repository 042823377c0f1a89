import { createHash } from 'node:crypto';

/** Git's id for a content. `like` is any id of the same repository, whose length tells the hash. */
export function blobId(bytes: Uint8Array, like: string): string {
  return createHash(like.length === 40 ? 'sha1' : 'sha256')
    .update(`blob ${bytes.length}\0`)
    .update(bytes)
    .digest('hex');
}
