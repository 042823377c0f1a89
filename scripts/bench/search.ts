// `npm run bench:search -- QUERIES DIR`: how well and how fast labelled queries are answered.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { Command } from 'commander';
import type { Browser } from 'playwright-core';
import { notice, print, printJson } from '../../src/cli/shared.ts';
import { describeError, UserError } from '../../src/errors.ts';
import { PACKAGE_ROOT } from '../../src/package-info.ts';
import { readKnowledgeBase } from '../../src/read/knowledge-base.ts';
import { groupBy } from '../../src/text.ts';
import { launchBrowser } from '../browser.ts';
import { searchSite, searchStockPagefind } from './search-browser.ts';
import { readQueries, type LabelledQuery } from './search-queries.ts';
import { formatReport, reportOf, type CorpusRun } from './search-report.ts';
import { runCli, searchAfterEdit, searchTerminal } from './search-terminal.ts';

interface Options {
  readonly node: string;
  readonly compile: boolean;
  readonly json?: boolean;
}

const PLANTED_WORDS = ['quincewright', 'medlarsmith', 'damsonkeeper'];

async function runCorpus(
  source: string,
  queries: readonly LabelledQuery[],
  browser: Browser,
  node: string,
  work: string,
): Promise<CorpusRun> {
  const corpus = basename(source);
  const kb = readKnowledgeBase(source, { base: '/' });
  const unknown = queries.flatMap(({ relevant }) => relevant).find((path) => !kb.document(path));
  if (unknown)
    throw new UserError(`${unknown} is no document of ${source}.`, 'Correct the label, or the folder.');
  const terminal = { node, root: join(work, 'repository'), cache: join(work, 'cache') };
  cpSync(kb.root, terminal.root, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (path) => basename(path) !== 'node_modules',
  });
  const texts = queries.map(({ query }) => query);

  notice(`${corpus}: building the site…`);
  runCli({ ...terminal, node: process.execPath }, ['build', '--out', join(work, 'site'), '--base', '/']);
  notice(`${corpus}: searching in Chromium…`);
  const inBrowser = await searchSite(browser, join(work, 'site'), kb, texts);
  const inStock = await searchStockPagefind(browser, join(work, 'stock'), kb, texts);
  notice(`${corpus}: searching in the terminal…`);
  const uncached = searchTerminal(terminal, texts[0] ?? '');
  const trials = queries.map((query, index) => ({
    query,
    browser: inBrowser[index] ?? { paths: [] },
    stock: inStock[index] ?? { paths: [] },
    terminal: searchTerminal(terminal, query.query),
  }));
  const afterEdits = PLANTED_WORDS.map((word) =>
    searchAfterEdit(terminal, queries[0]?.relevant[0] ?? '', word),
  );
  return { corpus, documents: kb.published.length, trials, uncached, afterEdits };
}

async function bench(file: string, folder: string, options: Options, work: string): Promise<void> {
  // npm runs a script from the package's folder, and tells where it was started.
  const from = process.env['INIT_CWD'] ?? '.';
  const byCorpus = groupBy(readQueries(resolve(from, file)), ({ corpus }) => corpus);
  if (options.compile) {
    notice('Compiling…');
    const { status } = spawnSync(process.execPath, [join(PACKAGE_ROOT, 'scripts/compile.js')], {
      stdio: 'ignore',
    });
    if (status !== 0) throw new UserError('The sources do not compile.', 'Run `npm run typecheck`.');
  }
  const browser = await launchBrowser();
  const runs: CorpusRun[] = [];
  try {
    for (const [corpus, queries] of byCorpus)
      runs.push(
        await runCorpus(
          resolve(from, folder, corpus),
          queries,
          browser,
          options.node,
          mkdtempSync(join(work, 'corpus-')),
        ),
      );
  } finally {
    await browser.close();
  }
  if (options.json) printJson(reportOf(runs));
  else print(formatReport(reportOf(runs)));
}

const program = new Command('npm run bench:search --')
  .description(
    'Scores and times search in Chromium and in the terminal, beside stock Pagefind. Never writes in DIR.',
  )
  .argument('<queries>', 'JSON lines of {corpus, kind, query, relevant: [path]}')
  .argument('[dir]', 'the folder that holds each corpus; for queries that name none, the repository', '.')
  .option('--node <path>', 'the Node that runs the terminal searches', process.execPath)
  .option('--no-compile', 'measure dist/ as it is')
  .option('--json', 'print JSON, with the queries that were missed')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();

const work = mkdtempSync(join(tmpdir(), 'compound-kb-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(2));
const [file, folder] = program.processedArgs as [string, string];
await bench(file, folder, program.opts<Options>(), work).catch((error: unknown) => {
  notice(`error: ${describeError(error)}`);
  process.exitCode = 2;
});
