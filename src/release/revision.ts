import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../errors.ts';
import { FileSet, folderOf, joinInside, relativeTo } from '../read/file-set.ts';
import { git, gitBytes, isShallow } from '../read/git.ts';
import { globMatcher } from '../read/globs.ts';
import { readKnowledgeBase, type KnowledgeBase } from '../read/knowledge-base.ts';
import { MAX_DOCUMENT_BYTES } from '../read/limits.ts';
import { publicView } from '../view/open.ts';
import { describeOutputStyle } from '../view/output-styles.ts';
import type { PublicRevision } from './compare.ts';

/** The repository as it was at a commit. */
export interface Revision extends Pick<PublicRevision, 'isSame'> {
  readonly kb: KnowledgeBase;
}

interface Blob {
  readonly id: string;
  readonly size: number;
  readonly isSymlink: boolean;
}

function resolveCommit(root: string, ref: string): string {
  if (git(root, ['rev-parse', '--git-dir']) === null)
    throw new UserError(
      `--since needs git, and ${root} is not in a repository that git can read.`,
      'Run it in a clone.',
    );
  const id = ref.startsWith('-')
    ? null
    : git(root, ['rev-parse', '--verify', '--quiet', `${ref}^{commit}`])?.trim();
  if (id) return id;
  if (isShallow(root)) {
    const hint =
      'Run `git fetch --unshallow --tags`; in GitHub Actions, give actions/checkout `fetch-depth: 0`.';
    throw new UserError(`This is a shallow clone, and "${ref}" is not in it.`, hint);
  }
  const tags =
    git(root, ['tag', '--list', '--sort=-creatordate'])?.split('\n').filter(Boolean).slice(0, 5) ?? [];
  const known = tags.length ? ` The latest tags are ${tags.join(', ')}.` : '';
  throw new UserError(`Git knows no revision "${ref}".`, `Give --since a tag, branch or commit.${known}`);
}

function missingObjects(ref: string): UserError {
  return new UserError(
    `This clone lacks some of the files of "${ref}".`,
    'Use a clone made without --filter.',
  );
}

/** Run in a subfolder, `ls-tree` lists only that folder, with paths from there. */
function listBlobs(root: string, commit: string): Map<string, Blob> | null {
  const rows = git(root, ['ls-tree', '-r', '-z', '--long', commit])?.split('\0');
  const entries = rows?.flatMap((row) => {
    const [, mode, id = '', size, path] = /^(\d+) blob (\w+) +(\S+)\t(.*)$/s.exec(row) ?? [];
    if (!path || /(^|\/)node_modules\//.test(path)) return [];
    return [[path, { id, size: Number(size), isSymlink: mode === '120000' }] as const];
  });
  return entries?.every(([, { size }]) => size >= 0) ? new Map(entries) : null;
}

/** One git process for all of them. */
function readBlobs(root: string, blobs: readonly Blob[]): Map<string, Buffer> | null {
  const output = gitBytes(root, ['cat-file', '--batch=.'], blobs.map(({ id }) => `${id}\n`).join(''));
  const contents = new Map<string, Buffer>();
  let cursor = 0;
  for (const { id, size } of blobs) {
    if (output?.toString('latin1', cursor, cursor + 2) !== '.\n') return null;
    contents.set(id, output.subarray(cursor + 2, cursor + 2 + size));
    cursor += size + 3;
  }
  return contents;
}

function blobId(content: Buffer, like: string): string {
  return createHash(like.length === 40 ? 'sha1' : 'sha256')
    .update(`blob ${content.length}\0`)
    .update(content)
    .digest('hex');
}

/** Reads a revision from git's objects. The work tree and the index are not touched. */
export function readRevision(
  current: KnowledgeBase,
  ref: string,
  isLeftOut: (path: string) => boolean = () => false,
): Revision {
  const { root } = current;
  const blobs = listBlobs(root, resolveCommit(root, ref));
  const isLikelyRead = ([path, { size, isSymlink }]: [string, Blob]): boolean =>
    isSymlink || (size <= MAX_DOCUMENT_BYTES && /\.(md|markdown)$|-plugin\/[^/]+\.json$/i.test(path));
  const contents =
    blobs &&
    readBlobs(
      root,
      [...blobs].filter(isLikelyRead).map(([, blob]) => blob),
    );
  if (!blobs || !contents) throw missingObjects(ref);

  const aliases = new Map<string, string>();
  const blobAt = (path: string): Blob | undefined => blobs.get(aliases.get(path) ?? path);
  const store = {
    size: (path: string) => blobAt(path)?.size ?? 0,
    read(path: string): Buffer {
      const id = blobAt(path)?.id ?? '';
      const content = contents.get(id) ?? gitBytes(root, ['cat-file', 'blob', id]);
      if (!content) throw missingObjects(ref);
      return content;
    },
  };
  const real = new FileSet(
    [...blobs].flatMap(([path, { isSymlink }]) => (isSymlink ? [] : path)),
    store,
  );
  for (const [link, { id, isSymlink }] of blobs) {
    const written = isSymlink ? (contents.get(id)?.toString() ?? '/') : '/';
    const target = written.startsWith('/') ? null : joinInside(folderOf(link), written);
    if (!target || link.startsWith(`${target}/`)) continue;
    if (real.has(target)) aliases.set(link, target);
    for (const path of real.under(target)) aliases.set(`${link}/${relativeTo(target, path)}`, path);
  }

  // What is excluded today stays unnamed, though it was not then.
  const isExcluded = globMatcher(current.config.exclude);
  const files = new FileSet([...real.paths, ...aliases.keys()], store, aliases).without(
    (path) => isExcluded(path) || isLeftOut(path),
  );
  try {
    return {
      kb: readKnowledgeBase(root, { files }),
      isSame(then, today) {
        const [id, content] = [blobAt(then)?.id ?? '', current.files.store.read(today)];
        const withLf = (): Buffer =>
          Buffer.from(content.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
        return blobId(content, id) === id || blobId(withLf(), id) === id;
      },
    };
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`At "${ref}", ${error.message}`, 'Choose another revision.')
      : error;
  }
}

/** The same as it may be published: what is a draft or ignored today stays unnamed too. */
export function readPublicRevision(current: KnowledgeBase, ref: string): PublicRevision {
  const styles = new Set(current.plugins.flatMap(({ outputStyles }) => outputStyles));
  const { kb, isSame } = readRevision(current, ref, (path) => {
    if (styles.has(path)) return describeOutputStyle(current, path) === null;
    const document = current.document(path);
    if (document) return !current.isPublished(document);
    return !current.allFiles.has(path) && existsSync(join(current.root, path));
  });
  return { ref, kb: publicView(kb), isSame };
}
