import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  constants,
  copyFileSync,
  linkSync,
  mkdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../errors.ts';

/** Writes the future content of `target` beside it, with its mode, and returns that temporary path. */
export function stageFile(target: string, content: Buffer | string, flush: boolean): string {
  const staged = join(dirname(target), `.compound-kb-${randomBytes(6).toString('hex')}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(staged, content, { flag: 'wx', flush });
    const existing = statSync(target, { throwIfNoEntry: false });
    if (existing) chmodSync(staged, existing.mode);
    return staged;
  } catch (error) {
    rmSync(staged, { force: true });
    throw error;
  }
}

/** Moves a staged file to a path that must be free. Of several processes one wins, and the others get EEXIST. */
export function placeNewFile(staged: string, target: string): void {
  try {
    linkSync(staged, target);
  } catch (error) {
    if (errorCode(error) === 'EEXIST') throw error;
    // FAT and some network shares have no hard links.
    copyFileSync(staged, target, constants.COPYFILE_EXCL);
  }
  rmSync(staged);
}

/** A reader sees the old content or the new, never a part. */
export function writeAtomically(target: string, content: Buffer | string): void {
  const staged = stageFile(target, content, false);
  try {
    renameSync(staged, target);
  } finally {
    rmSync(staged, { force: true });
  }
}
