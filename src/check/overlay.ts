import { FileSet } from '../read/file-set.ts';
import { readKnowledgeBase, type KnowledgeBase } from '../read/knowledge-base.ts';

/** The repository as it would be with these files added or replaced. Nothing is written. */
export function withFiles(kb: KnowledgeBase, contents: ReadonlyMap<string, Buffer>): KnowledgeBase {
  const { paths, store, aliases } = kb.allFiles;
  const files = new FileSet(
    [...paths, ...contents.keys()],
    {
      size: (path) => contents.get(path)?.length ?? store.size(path),
      read: (path) => contents.get(path) ?? store.read(path),
    },
    aliases,
  );
  return readKnowledgeBase(kb.root, { files });
}
