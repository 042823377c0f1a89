import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { UserError } from '../errors.ts';
import type { Document } from '../read/document.ts';
import { stemOf } from '../read/file-set.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { realPathOf, repositoryPath } from '../read/work-tree.ts';

/** The document at a path from the root, or else from the working folder. */
export function namedDocument(kb: KnowledgeBase, path: string): Document {
  const document =
    kb.document(posix.normalize(path.replaceAll('\\', '/'))) ??
    kb.document((existsSync(path) && repositoryPath(kb.root, realPathOf(path))) || '');
  if (document?.refusal)
    throw new UserError(`${document.path}: ${document.refusal.message}`, document.refusal.hint);
  if (document) return document;
  const meant = kb.documentsNamed(stemOf(path)).find((other) => kb.isPublished(other));
  const hint = meant ? `Did you mean ${meant.path}?` : '`compound-kb list` shows the paths.';
  throw new UserError(`${path} is not a document of this knowledge base.`, hint);
}
