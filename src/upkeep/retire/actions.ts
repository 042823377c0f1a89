import { UserError } from '../../errors.ts';
import { isMarkdown } from '../../read/components.ts';
import { today } from '../../read/dates.ts';
import type { Document } from '../../read/document.ts';
import { folderOf, inFolder, nameOf, relativeTo, stemOf } from '../../read/file-set.ts';
import { setFields, type FieldValue } from '../../read/frontmatter/index.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { documentsInField } from '../../read/links.ts';
import { safeDecode } from '../../read/routes.ts';
import { KIND_FOLDERS } from '../../schema/kinds.ts';
import type { FileChange } from '../../write/changes.ts';
import { applyEdits } from '../../write/edits.ts';
import { namedDocument } from '../named-document.ts';
import { oneLine } from '../new/fields.ts';
import { asDocument, mentionsIn, pathOf, repoint } from './relink.ts';

/** The fields that tell where something came from. They keep naming the old document. */
const HISTORY_FIELDS: readonly (string | null)[] = ['supersedes', 'origin'];

function retirable(kb: KnowledgeBase, path: string): Document {
  const document = namedDocument(kb, path);
  if (document.role === 'archived') throw new UserError(`${document.path} is archived already.`);
  const isDated = ['solution', 'plan', 'brainstorm', 'ideation'].includes(document.kind);
  if (isDated && document.role === 'entry' && document.format === 'markdown') return document;
  throw new UserError(`${document.path} is not a learning, plan, brainstorm or ideation in Markdown.`);
}

function withFields(document: Document, text: string, fields: Record<string, FieldValue>): string {
  try {
    return applyEdits(text, setFields(text, fields));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError(`${document.path}: ${error.message}`, `${error.hint} Nothing was written.`);
  }
}

/** The change that marks a learning as in doubt; none if it says so already. */
export function planStale(kb: KnowledgeBase, path: string, why: string): FileChange[] {
  const learning = retirable(kb, path);
  const { source, data, lifecycle } = learning;
  const reason = oneLine(why);
  if (learning.kind !== 'solution')
    throw new UserError(`${learning.path} is not a learning.`, 'Change its status by hand.');
  if (lifecycle === 'superseded' || lifecycle === 'archived') {
    throw new UserError(`${learning.path} is ${lifecycle}, which says more than stale.`);
  }
  if (!reason) throw new UserError('A stale learning needs a reason.', 'Say what changed, with --reason.');
  if (lifecycle === 'stale' && data['stale_reason'] === reason && data['stale_date']) return [];
  const after = withFields(learning, source.text, {
    status: 'stale',
    stale_reason: reason,
    stale_date: today(),
  });
  return [{ path: learning.path, before: source, after }];
}

export interface ArchiveOptions {
  /** The default is the document's own `superseded_by`. */
  readonly successor?: string;
  readonly reason?: string;
}

export interface Archival {
  readonly from: string;
  readonly to: string;
  /** The files whose links change. */
  readonly mended: string[];
  readonly changes: FileChange[];
}

/** The changes that move a document to `_archived/` and point the links to it at its successor. */
export function planArchive(kb: KnowledgeBase, path: string, options: ArchiveOptions = {}): Archival {
  const old = retirable(kb, path);
  const successor = successorOf(kb, old, options.successor);
  const home = `${kb.config.docsRoot}/${KIND_FOLDERS[old.kind]}`;
  const to = old.path.startsWith(`${home}/`)
    ? `${home}/_archived/${relativeTo(home, old.path)}`
    : inFolder(folderOf(old.path), `_archived/${nameOf(old.path)}`);
  if (kb.allFiles.has(to)) throw new UserError(`${to} already exists.`, 'Rename one of the two first.');

  const rebased = mentionsIn(kb, old).flatMap((mention) => {
    const target = pathOf(mention);
    if (target === old.path) return repoint(mention, to, to, true);
    return mention.target.basis === 'beside' ? repoint(mention, to, target, true) : [];
  });
  const archived = withFields(old, applyEdits(old.source.text, rebased), {
    status: 'archived',
    superseded_by: successor.path,
    archived_date: today(),
    archive_reason: oneLine(options.reason ?? '') || `Replaced by ${successor.title}`,
  });
  const moved = { path: to, before: null, after: archived, encoding: old.source.encoding };
  const mends = mendLinks(kb, old, to, successor);
  return {
    from: old.path,
    to,
    mended: mends.map((change) => change.path),
    changes: [moved, ...mends, { path: old.path, before: old.source, after: null }],
  };
}

function successorOf(kb: KnowledgeBase, old: Document, path?: string): Document {
  const successor =
    path === undefined ? documentsInField(kb, old, 'superseded_by')[0] : namedDocument(kb, path);
  if (!successor)
    throw new UserError(
      `${old.path} names no successor.`,
      'Give the document that replaces it with --successor.',
    );
  if (successor === old) throw new UserError('A document cannot be its own successor.');
  if (successor.isDraft) throw new UserError(`${successor.path} is a draft.`, 'Publish it first.');
  if (successor.lifecycle === 'archived' || successor.lifecycle === 'superseded') {
    throw new UserError(
      `${successor.path} is ${successor.lifecycle} itself.`,
      'Give --successor a current document.',
    );
  }
  return successor;
}

function mendLinks(kb: KnowledgeBase, old: Document, to: string, successor: Document): FileChange[] {
  const stem = stemOf(old.path);
  const paths = kb.files.paths.filter(
    (path) => path !== old.path && !kb.files.aliases.has(path) && (isMarkdown(path) || kb.document(path)),
  );
  return paths.flatMap((path): FileChange | [] => {
    const source = kb.source(path);
    if (!source.text.includes(stem) && !source.text.replace(/(%[\dA-F]{2})+/gi, safeDecode).includes(stem))
      return [];
    const document = asDocument(kb, path);
    const isHistory = document === successor || document.lifecycle === 'archived';
    const edits = mentionsIn(kb, document)
      .filter((mention) => pathOf(mention) === old.path)
      .flatMap((mention) =>
        mention.field !== 'superseded_by' && (isHistory || HISTORY_FIELDS.includes(mention.field))
          ? repoint(mention, path, to, true)
          : repoint(mention, path, successor.path, successor.facts.anchors.includes(mention.target.hash)),
      );
    return edits.length ? { path, before: source, after: applyEdits(source.text, edits) } : [];
  });
}
