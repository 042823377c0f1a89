import { stringify } from 'yaml';
import { standingOf } from '../../read/foreign-folders.ts';
import type { KnowledgeBase } from '../../read/knowledge-base.ts';
import { findUnread, mergeKinds } from '../../read/unread.ts';
import { plural } from '../../text.ts';

export interface SpecFolders {
  /** For a new config; empty where there is no such folder. */
  readonly lines: string;
  /** What to add to the note on the config, since these files will be published. */
  readonly note: string;
}

const TOOL_FOLDER_RE = /(^|\/)((openspec|\.kiro|\.afyapowers)\/)?[^/]+$/;

/** The `kinds` that read the folders of OpenSpec and its like. Other unread folders are only a guess, and are left. */
export function specFolders(kb: KnowledgeBase, hasConfig: boolean): SpecFolders {
  const folders = (hasConfig ? [] : findUnread(kb)).filter(
    ({ tool, path }) => tool && standingOf(path.replace(TOOL_FOLDER_RE, '')) === 'own',
  );
  if (!folders.length) return { lines: '', note: '' };
  const tools = new Intl.ListFormat('en-GB').format(new Set(folders.flatMap(({ tool }) => tool ?? [])));
  const kinds = stringify({ kinds: mergeKinds(folders.map((folder) => folder.kinds)) }, { lineWidth: 0 });
  const lines = `\n# The documents of ${tools}. Without these lines they are neither checked nor published.\n${kinds}`;
  const files = folders.reduce((sum, folder) => sum + folder.files, 0);
  return {
    lines,
    note: `, which also publish ${plural(files, 'document')} of ${tools}`,
  };
}
