import { posix } from 'node:path';
import { folderOf } from '../read/file-set.ts';

/** Text that Markdown shows as it is, in a heading or a link. */
export function escapeMarkdown(text: string): string {
  return text.replace(
    /[\\`*[\]<~]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)|(?<=^|\s)#(?=#*$)/gu,
    '\\$&',
  );
}

/** A path that is safe as a link's destination, in an HTML attribute and as a plain YAML value. */
export function encodeDestination(path: string): string {
  return path.replace(/[\s"#%&'(),:<>?[\\\]`{|}]/g, (character) =>
    character < '\x80'
      ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
      : encodeURI(character),
  );
}

export function pathBetween(fromFile: string, to: string): string {
  return posix.relative(`/${folderOf(fromFile)}`, `/${to}`) || '.';
}
