import { stringify } from 'yaml';
import { CONFIG_FILE, type Config } from '../read/config.ts';
import { mergeKinds, type UnreadFolder } from '../read/unread.ts';
import { plural } from '../text.ts';
import { notice } from './shared.ts';

const MAX_NAMED = 8;

const inOneLine = (value: unknown): string =>
  stringify(value, { collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0 }).trim();

/** Names the largest folders that were not read, with the line that adds them. */
export function noticeUnread(unread: readonly UnreadFolder[], config: Config): void {
  if (!unread.length) return;
  const named = unread.toSorted((a, b) => b.files - a.files).slice(0, MAX_NAMED);
  const more = unread.length - named.length;
  notice('Not read, though they look like learnings, plans or specs:');
  for (const { path, files, tool } of named)
    notice(`  ${path}/  ${plural(files, 'file')}${tool ? ` (${tool})` : ''}`);
  if (more) notice(`  and ${plural(more, 'more folder')}, which \`compound-kb list --json\` names`);
  const place = Object.keys(config.kinds).length ? ', in place of its `kinds`' : '';
  notice(`To check and publish them, put this line in ${CONFIG_FILE}${place}:`);
  notice(`  kinds: ${inOneLine(mergeKinds([config.kinds, ...named.map(({ kinds }) => kinds)]))}`);
  notice('To leave a folder out without this notice, add it to `exclude`.');
}
