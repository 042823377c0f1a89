import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../src/errors.ts';
import type { Document } from '../../src/read/document.ts';
import { encode } from '../../src/read/encoding.ts';
import { git } from '../../src/read/git.ts';
import { readKnowledgeBase, type KnowledgeBase } from '../../src/read/knowledge-base.ts';
import { isRecordKind } from '../../src/schema/kinds.ts';

/** A scratch copy of the repository under test. */
export interface Corpus {
  readonly root: string;
  /** The published Markdown documents, which every tool is given. */
  readonly documents: readonly Document[];
  /** The learning of median size, else the document: the one that is edited, or validated alone. */
  readonly typical: Document;
}

/** A word that only the last copy of the typical document holds. */
export const PLANTED_WORD = 'quincewright';

export function writeTree(folder: string, files: Iterable<readonly [string, string | Buffer]>): void {
  for (const [path, content] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

const markdownOf = (kb: KnowledgeBase): Document[] =>
  kb.published.filter(({ format }) => format === 'markdown');
const isCopied = ({ kind, role }: Document): boolean => isRecordKind(kind) && role === 'entry';
const copyPath = (path: string, copy: number): string => path.replace(/(?=\.\w+$)/, `-copy-${copy}`);

function typicalOf(kb: KnowledgeBase): Document {
  const all = markdownOf(kb);
  const pool = [
    all.filter((one) => isCopied(one) && one.kind === 'solution'),
    all.filter(isCopied),
    all,
  ].find(({ length }) => length);
  const typical = pool?.toSorted((a, b) => a.body.length - b.body.length)[pool.length >> 1];
  if (!typical) throw new UserError(`${kb.root} holds no Markdown document to measure.`);
  return typical;
}

/** Each copy lies beside its original, so its links still resolve, and ends differently, so no cache knows it. */
function* copiesOf(kb: KnowledgeBase, copies: number): Iterable<[string, Buffer]> {
  const typical = typicalOf(kb);
  for (const document of markdownOf(kb).filter(isCopied)) {
    for (let copy = 2; copy <= copies; copy++) {
      const ending = document === typical && copy === copies ? PLANTED_WORD : `Copy ${copy}`;
      const { text, encoding } = document.source;
      yield [copyPath(document.path, copy), encode(`${text}\n\n${ending}.\n`, encoding)];
    }
  }
}

/** The copy keeps the history, since reading dates from git is part of a build. */
export function copyCorpus(kb: KnowledgeBase, root: string, copies: number): Corpus {
  mkdirSync(root, { recursive: true });
  const isTop = git(kb.root, ['rev-parse', '--show-prefix'])?.trim() === '';
  git(root, isTop ? ['clone', '--quiet', '--shared', '--no-checkout', kb.root, '.'] : ['init', '--quiet']);
  for (const path of kb.allFiles.paths) writeTree(root, [[path, kb.allFiles.store.read(path)]]);
  writeTree(root, copiesOf(kb, copies));
  git(root, ['add', '--all', '--force']);
  const settings = [
    'user.name=bench',
    'user.email=bench@example.com',
    'commit.gpgsign=false',
    'gc.auto=0',
    'maintenance.auto=false',
  ];
  git(root, [
    ...settings.flatMap((setting) => ['-c', setting]),
    'commit',
    '--quiet',
    '--no-verify',
    '-m',
    'Copy',
  ]);
  const copy = readKnowledgeBase(root);
  return { root, documents: markdownOf(copy), typical: copy.document(typicalOf(kb).path) ?? typicalOf(copy) };
}

/**
 * The documents as the other generators need them, or they refuse to build: a title and no other YAML,
 * plain and distinct file names, local images as links, and nothing that Hugo would take for a shortcode.
 */
export function plainDocuments({ documents }: Corpus, folder: string): [string, string][] {
  return documents.map(({ path, title, body }, index) => {
    const segments = path
      .replace(/\.\w+$/, '')
      .toLowerCase()
      .split('/');
    const name = segments
      .map((segment) => segment.replace(/[^a-z0-9]+/g, '-').replace(/^-/, '') || 'x')
      .join('/');
    const text = body.replace(/!(?=\[[^\]]*\](?!\(https?:)[([])/g, '').replace(/\{\{(?=[<%])/g, '{ {');
    return [`${folder}/${name}-${index}.md`, `---\ntitle: ${JSON.stringify(title)}\n---\n${text}`];
  });
}
