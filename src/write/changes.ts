import { existsSync, lstatSync, readFileSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describeError, UserError } from '../errors.ts';
import { encode, UTF8, type Encoding } from '../read/encoding.ts';
import type { Source } from '../read/source.ts';
import { repositoryPath } from '../read/work-tree.ts';
import { stageFile, writeAtomically } from './atomic.ts';

/** `before` is null for a new file, and `after` is null for a deleted one. */
export interface FileChange {
  readonly path: string;
  readonly before: Source | null;
  readonly after: string | null;
  /** For a new file. Default: UTF-8. */
  readonly encoding?: Encoding;
}

interface Step {
  readonly path: string;
  readonly target: string;
  readonly original: Buffer | null;
  readonly content: Buffer | null;
  staged?: string;
}

/** Resolves the symlinks in a path that may not exist yet. */
export function realPathOf(path: string): string {
  return existsSync(path) || dirname(path) === path
    ? realpathSync(path)
    : join(realPathOf(dirname(path)), basename(path));
}

function plan(root: string, { path, before, after, encoding = UTF8 }: FileChange): Step {
  const target = realPathOf(join(root, path));
  if (repositoryPath(root, target) === null) {
    throw new UserError(`${path} leads outside the repository.`, 'Nothing was written.');
  }
  if (!before && lstatSync(target, { throwIfNoEntry: false })) {
    throw new UserError(`${path} already exists.`, 'Nothing was written.');
  }
  const original = before && readFileSync(target);
  if (before && !original?.equals(encode(before.text, before.encoding))) {
    const hint = 'Nothing was written. Save it as UTF-8 and run the command again.';
    throw new UserError(
      `${path} has changed since it was read, or holds bytes that an edit would lose.`,
      hint,
    );
  }
  return {
    path,
    target,
    original,
    content: after === null ? null : encode(after, before?.encoding ?? encoding),
  };
}

/** Changes all the files or none. Each keeps its encoding and mode, and is whole at every moment. */
export function writeChanges(root: string, changes: readonly FileChange[]): void {
  const steps = changes.map((change) => plan(root, change));
  const done: Step[] = [];
  let current: Step | undefined;
  try {
    for (current of steps)
      if (current.content) current.staged = stageFile(current.target, current.content, true);
    for (current of steps) {
      if (current.staged) renameSync(current.staged, current.target);
      else rmSync(current.target);
      done.push(current);
    }
  } catch (error) {
    for (const { target, original } of done) {
      if (original) writeAtomically(target, original);
      else rmSync(target);
    }
    for (const { staged } of steps) if (staged) rmSync(staged, { force: true });
    throw new UserError(`Could not write ${current?.path}: ${describeError(error)}`, 'No file was changed.');
  }
}
