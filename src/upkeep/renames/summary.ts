import { groupBy, plural } from '../../text.ts';
import { isInArchive, REASONS } from './reasons.ts';
import type { Update } from './update.ts';

const MAX_LEFT_SHOWN = 5;

/** What `audit update` says, line by line. */
export function summaryOf({ changes, updated, left }: Update, isDryRun: boolean): string[] {
  const verb = isDryRun ? 'Would update' : 'Updated';
  const files = [...groupBy(updated, ({ path }) => path)].map(
    ([path, { length }]) => `${path}: ${plural(length, 'path')}`,
  );
  const remarks = [...groupBy(left, ({ reason }) => reason)].flatMap(([reason, group]) => [
    `Left ${plural(group.length, 'path')}, because ${REASONS[reason]}${reason === 'archived' ? ' (--archived follows it there)' : ''}:`,
    ...group
      .slice(0, MAX_LEFT_SHOWN)
      .map(({ path, line, from, to }) => `  ${path}:${line}  ${from} -> ${to}`),
    ...(group.length > MAX_LEFT_SHOWN
      ? [`  and ${group.length - MAX_LEFT_SHOWN} more, which --json lists`]
      : []),
  ]);
  const total = changes.length
    ? `${verb} ${plural(updated.length, 'path')} in ${plural(changes.length, 'file')}.`
    : 'Nothing to update.';
  const retired = updated.filter(({ path, to }) => isInArchive(to) && !isInArchive(path)).length;
  const caution = `An archive is the new place of ${plural(retired, 'path')}. Check that no text calls such a file current.`;
  return [...(isDryRun ? [] : files), ...remarks, ...(retired ? [caution] : []), total];
}
