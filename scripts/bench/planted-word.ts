import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { launchBrowser } from '../browser.ts';
import { PLANTED_WORD, type Corpus } from './corpus.ts';
import { BIN, siteIn } from './ours.ts';

/** Searches for the planted word with the CLI, and gives the first result's path. */
export function searchWithCli({ root }: Corpus, scratch: string): string | undefined {
  const output = execFileSync(process.execPath, [BIN, 'search', PLANTED_WORD, '--json', '--root', root], {
    env: { ...process.env, XDG_CACHE_HOME: join(scratch, 'cache') },
    encoding: 'utf8',
    stdio: 'pipe',
  });
  return (JSON.parse(output) as { results: { path: string }[] }).results[0]?.path;
}

/** The same on the search page of the site that was built in `scratch`. */
export async function searchInBrowser({ root }: Corpus, scratch: string): Promise<string | undefined> {
  const kb = readKnowledgeBase(root);
  const { base } = kb.config;
  const serve = sirv(siteIn(scratch), { dev: true });
  const browser = await launchBrowser();
  const server = createServer((request, response) => {
    request.url = request.url?.slice(base.length - 1);
    serve(request, response);
  }).listen(0, '127.0.0.1');
  try {
    await once(server, 'listening');
    const page = await browser.newPage();
    await page.goto(
      `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}search/?q=${PLANTED_WORD}`,
    );
    const list = page.locator('[data-search-results][data-query]');
    await list.waitFor({ state: 'attached' });
    const [url] = await list
      .locator('li a')
      .evaluateAll((links: HTMLAnchorElement[]) => links.map(({ pathname }) => pathname));
    return kb.documents.find((document) => kb.urlOf(document) === url)?.path;
  } finally {
    await browser.close();
    server.close();
  }
}
