import { lstatSync } from 'node:fs';
import { join, relative } from 'node:path';
import { UserError } from '../../errors.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { realPathOf } from '../../read/work-tree.ts';

/** Refuses a move that would leave a symlink dangling, or take a file out of the folder that really holds it. */
export function assertMovable({ root, allFiles }: KnowledgeBase, from: string, to: string): void {
  const real = allFiles.aliases.get(from) ?? from;
  const link = [...allFiles.aliases].find(
    ([alias, target]) =>
      target === real && lstatSync(join(root, alias), { throwIfNoEntry: false })?.isSymbolicLink(),
  )?.[0];
  if (link)
    throw new UserError(
      `${link} is a symlink to ${real}, and the move would break it.`,
      'Remove the symlink, or put the file in its place, and run the command again. Nothing was written.',
    );
  const [source, target] = [join(root, from), join(root, to)];
  if (relative(source, target) !== relative(realPathOf(source), realPathOf(target)))
    throw new UserError(
      `A symlinked folder lies between ${from} and ${to}.`,
      'Move the file by hand. Nothing was written.',
    );
}
