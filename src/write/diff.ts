import { createTwoFilesPatch, FILE_HEADERS_ONLY } from 'diff';
import type { FileChange } from './changes.ts';

/** The changes as a unified diff that `git apply` accepts. */
export function formatDiff(changes: readonly FileChange[]): string {
  const patches = changes.map(({ path, before, after }) =>
    createTwoFilesPatch(
      before ? `a/${path}` : '/dev/null',
      after === null ? '/dev/null' : `b/${path}`,
      before?.text ?? '',
      after ?? '',
      undefined,
      undefined,
      { context: 2, headerOptions: FILE_HEADERS_ONLY },
    ),
  );
  return patches.join('');
}
