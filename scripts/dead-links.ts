import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Nodes } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { encodePath, safeDecode } from '../src/read/routes.ts';
import { filesIn } from '../src/site/output/marker.ts';

const ORIGIN = 'https://site.invalid';
const URL_PROPERTIES = ['href', 'src', 'action', 'dataCopyUrl', 'dataRowsUrl'];

interface Page {
  readonly ids: Set<string>;
  readonly urls: Set<string>;
}

function collect(node: Nodes, page: Page, inFrame: boolean): void {
  if (node.type === 'element') {
    const { properties, tagName } = node;
    // A frame's links navigate the page around it, where its own ids do not count.
    for (const id of inFrame ? [] : [properties['id'], tagName === 'a' && properties['name']])
      if (id) page.ids.add(String(id));
    for (const name of inFrame && tagName === 'use' ? [] : URL_PROPERTIES)
      if (properties[name]) page.urls.add(String(properties[name]));
    if (properties['srcDoc']) collect(fromHtml(String(properties['srcDoc'])), page, true);
  }
  if ('children' in node) for (const child of node.children) collect(child, page, inFrame);
}

/** Every link, anchor and asset of a built site that leads nowhere when the site is served under `base`. */
export function deadLinks(folder: string, base: string): string[] {
  const files = new Set(filesIn(folder));
  const pages = new Map<string, Page>();
  for (const path of files) {
    if (!path.endsWith('.html')) continue;
    const page: Page = { ids: new Set(), urls: new Set() };
    collect(fromHtml(readFileSync(join(folder, path), 'utf8')), page, false);
    pages.set(path, page);
  }
  const isDead = (from: string, written: string): boolean => {
    const url = URL.parse(written, ORIGIN + base + encodePath(from));
    if (url?.origin !== ORIGIN) return false;
    const path = safeDecode(url.pathname.slice(base.length)).replace(/(^|\/)$/, '$1index.html');
    const anchor = safeDecode(url.hash.slice(1));
    return (
      !url.pathname.startsWith(base) ||
      !files.has(path) ||
      (anchor !== '' && !pages.get(path)?.ids.has(anchor))
    );
  };
  return [...pages].flatMap(([path, { urls }]) =>
    [...urls].filter((url) => isDead(path, url)).map((url) => `${path}: ${url}`),
  );
}
