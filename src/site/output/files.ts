import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { digest } from '../../write/cache.ts';
import type { SiteFiles } from '../model/assets.ts';
import type { LastSite } from './last-site.ts';

export function writeSiteFiles(files: SiteFiles, folder: string, last?: LastSite): void {
  for (const [path, make] of files) {
    const content = make();
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    if (last?.takeOver(path, digest(bytes))) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
}
