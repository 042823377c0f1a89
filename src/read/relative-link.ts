import { posix } from 'node:path';

/** How a file in `folder` names `path`. */
export const linkFrom = (folder: string, path: string): string =>
  posix.relative(`/${folder}`, `/${path}`) || '.';

/** A path that is safe as a link's destination, in an HTML attribute and as a plain YAML value. */
export function encodeDestination(path: string): string {
  return path.replace(/[\s"#%&'(),:<>?[\\\]`{|}]/g, (character) =>
    character < '\x80'
      ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`
      : encodeURI(character),
  );
}
