import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo, Socket } from 'node:net';
import { join } from 'node:path';
import * as pagefind from 'pagefind';
import type { Browser, Page } from 'playwright-core';
import sirv from 'sirv';
import type { KnowledgeBase } from '../../src/read/knowledge-base.ts';
import { DEPTH, type Outcome } from './search-queries.ts';

interface Host {
  readonly origin: string;
  /** All that it has sent, headers included. It compresses nothing. */
  bytesSent(): number;
}

interface StockPagefind {
  search(query: string): Promise<{ results: { data(): Promise<{ raw_url: string }> }[] }>;
}

const RESULTS = '[data-search-results]';
const MODEL_TIMEOUT_MS = 120_000;

async function serving<Result>(folder: string, use: (host: Host) => Promise<Result>): Promise<Result> {
  const sockets: Socket[] = [];
  const server = createServer(sirv(folder, { etag: true })).listen(0, '127.0.0.1');
  server.on('connection', (socket) => sockets.push(socket));
  await once(server, 'listening');
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const bytesSent = (): number => sockets.reduce((sum, socket) => sum + socket.bytesWritten, 0);
  return use({ origin, bytesSent }).finally(() => server.close().closeAllConnections());
}

/** Puts a query into the field at once, as a paste does, and times it until the list is complete. */
function timeInField(page: Page, query: string): Promise<number> {
  return page.locator(RESULTS).evaluate(
    (list: HTMLElement, text) =>
      new Promise<number>((resolve) => {
        const started = performance.now();
        new MutationObserver(
          () => list.dataset['query'] === text && resolve(performance.now() - started),
        ).observe(list, {
          attributeFilter: ['data-query'],
        });
        const field = document.querySelector<HTMLTextAreaElement>('textarea[name=q]');
        if (field) field.value = text;
        field?.dispatchEvent(new Event('input'));
      }),
    query,
  );
}

async function outcomeIn(page: Page, kb: KnowledgeBase): Promise<Outcome> {
  const urls = await page
    .locator(`${RESULTS} > li`)
    .evaluateAll((items) => items.map((item) => item.querySelector('a')?.pathname));
  return {
    paths: urls.map((url) => kb.documents.find((document) => kb.urlOf(document) === url)?.path ?? ''),
    isWeak: (await page.locator(RESULTS).getAttribute('data-weak')) !== null,
  };
}

async function visit(browser: Browser, origin: string, query: string): Promise<Page> {
  const page = await browser.newPage();
  await page.goto(`${origin}/search/?${new URLSearchParams({ q: query })}`);
  await page.locator(`${RESULTS}[data-query]`).waitFor();
  return page;
}

/**
 * Each query is run twice. First from its URL with an empty cache, for its results and the bytes of the whole
 * visit. Then in a page that has answered the queries before it, for its time.
 */
export function searchSite(
  browser: Browser,
  site: string,
  kb: KnowledgeBase,
  queries: readonly string[],
): Promise<Outcome[]> {
  return serving(site, async ({ origin, bytesSent }) => {
    const firsts: Outcome[] = [];
    for (const query of queries) {
      const before = bytesSent();
      const page = await visit(browser, origin, query);
      firsts.push({ ...(await outcomeIn(page, kb)), bytes: bytesSent() - before });
      await page.close();
    }
    const page = await visit(browser, origin, kb.documents[0]?.title ?? '');
    const times: number[] = [];
    for (const query of queries) times.push(await timeInField(page, query));
    await page.close();
    return firsts.map((first, index) => ({ ...first, milliseconds: times[index] }));
  });
}

/** One page loads the model and answers every query. The bytes are those of that visit up to its first query. */
export function searchSiteByMeaning(
  browser: Browser,
  site: string,
  kb: KnowledgeBase,
  queries: readonly string[],
): Promise<Outcome[]> {
  return serving(site, async ({ origin, bytesSent }) => {
    const page = await visit(browser, origin, kb.documents[0]?.title ?? '');
    await page.locator('[data-meaning] button').click();
    await page.locator('[data-meaning=on]').waitFor({ timeout: MODEL_TIMEOUT_MS });
    const bytes = bytesSent();
    const outcomes: Outcome[] = [];
    for (const query of queries) {
      const milliseconds = await timeInField(page, query);
      outcomes.push({ ...(await outcomeIn(page, kb)), milliseconds, bytes });
    }
    await page.close();
    return outcomes;
  });
}

/** Pagefind as it comes: over each document's title and body, with the query passed whole. */
export async function searchStockPagefind(
  browser: Browser,
  folder: string,
  kb: KnowledgeBase,
  queries: readonly string[],
): Promise<Outcome[]> {
  try {
    const { index, errors } = await pagefind.createIndex();
    for (const { path, title, readableText } of kb.published) {
      const record = { url: path, content: `${title}\n${readableText}`, language: 'en', meta: { title } };
      errors.push(...((await index?.addCustomRecord(record))?.errors ?? []));
    }
    errors.push(...((await index?.writeFiles({ outputPath: join(folder, 'pagefind') }))?.errors ?? []));
    if (errors.length) throw new Error(`Stock Pagefind failed: ${errors.join('; ')}`);
  } finally {
    await pagefind.close();
  }
  writeFileSync(join(folder, 'index.html'), '<!doctype html><html lang="en"><title>Pagefind</title>');
  return serving(folder, async ({ origin }) => {
    const page = await browser.newPage();
    await page.goto(origin);
    const outcomes: Outcome[] = [];
    for (const query of queries) {
      const paths = await page.evaluate(
        async ({ script, text, depth }) => {
          const { results } = await ((await import(script)) as StockPagefind).search(text);
          return Promise.all(results.slice(0, depth).map(async (result) => (await result.data()).raw_url));
        },
        { script: '/pagefind/pagefind.js', text: query, depth: DEPTH },
      );
      outcomes.push({ paths, isWeak: !paths.length });
    }
    await page.close();
    return outcomes;
  });
}
