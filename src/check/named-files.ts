import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../errors.ts';
import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { realPathOf, repositoryPath } from '../read/work-tree.ts';
import { likelyPath } from './paths.ts';

/** The repository paths that a user's names stand for: files or folders, from the working folder or the root. */
export function resolveNamedFiles(
  kb: KnowledgeBase,
  names: readonly string[],
  workingFolder: string,
): string[] {
  return names.flatMap((name) => {
    const existing = [resolve(workingFolder, name), resolve(kb.root, name)].filter((path) =>
      existsSync(path),
    );
    if (existing.length === 0) {
      const likely = likelyPath(kb.files, [name]);
      throw new UserError(
        `${name} does not exist.`,
        likely ? `Did you mean ${likely}?` : 'Name a file or a folder.',
      );
    }
    // The file may itself be a symlink that the repository holds, so its folder is resolved first.
    const [path] = existing
      .flatMap((found) => [join(realPathOf(dirname(found)), basename(found)), realPathOf(found)])
      .flatMap((real) => repositoryPath(kb.root, real) ?? []);
    if (path === undefined)
      throw new UserError(`${name} is outside ${kb.root}.`, 'Pass its repository to --root.');
    return kb.files.isFolder(path) ? kb.files.under(path) : path;
  });
}
