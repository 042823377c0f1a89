import { existsSync, lstatSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, errorCode, UserError } from '../errors.ts';
import { encode, UTF8, type Encoding } from '../read/encoding.ts';
import type { Source } from '../read/source.ts';
import { realPathOf, repositoryPath } from '../read/work-tree.ts';
import { placeNewFile, stageFile, writeAtomically } from './atomic.ts';
import { RefusedEdit } from './refusal.ts';
import { harmOfEncoding, harmOfLostBytes } from './verify/encoding.ts';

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

/** A new file's path is taken, perhaps only since a moment ago. */
export class FileExists extends UserError {
  constructor(path: string) {
    super(`${path} already exists.`, 'Nothing was written.');
  }
}

function plan(root: string, change: FileChange): Step {
  const { path, before, after } = change;
  const encoding = before?.encoding ?? change.encoding ?? UTF8;
  const target = realPathOf(join(root, path));
  if (repositoryPath(root, target) === null) {
    throw new UserError(`${path} leads outside the repository.`, 'Nothing was written.');
  }
  const stats = lstatSync(join(root, path), { throwIfNoEntry: false });
  if (!before && stats) throw new FileExists(path);
  if (after === null && stats?.isSymbolicLink())
    throw new UserError(`${path} is a symlink, and only files are removed.`, 'Nothing was written.');
  const harm = harmOfLostBytes(encoding) ?? (after === null ? null : harmOfEncoding(after, encoding));
  if (harm) throw new RefusedEdit(path, harm);
  const original = before && existsSync(target) ? readFileSync(target) : null;
  if (before && !original?.equals(encode(before.text, encoding)))
    throw new UserError(
      `${path} has changed since it was read.`,
      'Nothing was written. Run the command again.',
    );
  return { path, target, original, content: after === null ? null : encode(after, encoding) };
}

/** Through symlinks, two paths can be one file. It is written once, and only if both want the same. */
function oncePerFile(steps: readonly Step[]): Step[] {
  const byTarget = new Map<string, Step>();
  for (const step of steps) {
    const other = byTarget.get(step.target);
    if (!other) byTarget.set(step.target, step);
    else if (!step.content || !other.content?.equals(step.content))
      throw new UserError(
        `${other.path} and ${step.path} are one file, and would get different changes.`,
        'Nothing was written.',
      );
  }
  return [...byTarget.values()];
}

/** Changes all the files or none. Each keeps its encoding and mode, and is whole at every moment. A new one replaces nothing. */
export function writeChanges(root: string, changes: readonly FileChange[]): void {
  const steps = oncePerFile(changes.map((change) => plan(realPathOf(root), change)));
  const done: Step[] = [];
  let current: Step | undefined;
  try {
    for (current of steps)
      if (current.content) current.staged = stageFile(current.target, current.content, true);
    for (current of steps) {
      if (!current.staged) rmSync(current.target);
      else if (current.original) renameSync(current.staged, current.target);
      else placeNewFile(current.staged, current.target);
      done.push(current);
    }
  } catch (error) {
    for (const { target, original } of done) {
      if (original) writeAtomically(target, original);
      else rmSync(target);
    }
    for (const { staged } of steps) if (staged) rmSync(staged, { force: true });
    if (errorCode(error) === 'EEXIST' && current?.staged) throw new FileExists(current.path);
    throw new UserError(`Could not write ${current?.path}: ${describeError(error)}`, 'No file was changed.');
  }
}
