import { groupBy } from '../../src/text.ts';
import { table } from './results.ts';
import {
  percentile,
  rankOf,
  scoreOf,
  type LabelledQuery,
  type Outcome,
  type Score,
} from './search-queries.ts';

const SEARCHES = { browser: 'Chromium', terminal: 'Terminal', stock: 'Stock Pagefind' } as const;
type Search = keyof typeof SEARCHES;

export interface Trial extends Record<Search, Outcome> {
  readonly query: LabelledQuery;
}

export interface CorpusRun {
  readonly corpus: string;
  readonly documents: number;
  readonly trials: readonly Trial[];
  readonly uncached: Outcome;
  readonly afterEdits: readonly Outcome[];
}

type Spread = readonly [median: number, p90: number];

export interface Report {
  readonly quality: ({ readonly kind: string } & Record<Search, Score>)[];
  /** How many queries got the same results, in the same order, in Chromium and in the terminal. */
  readonly identical: number;
  readonly costs: {
    readonly corpus: string;
    readonly documents: number;
    readonly firstKilobytes: Spread;
    readonly warmMs: Spread;
    readonly terminalMs: Spread;
    readonly afterEditMs: number;
    readonly uncachedMs: number;
  }[];
  readonly misses: LabelledQuery[];
}

export function reportOf(runs: readonly CorpusRun[]): Report {
  const all = runs.flatMap(({ trials }) => trials);
  const spread = (values: (number | undefined)[]): Spread => [
    percentile(values, 0.5),
    percentile(values, 0.9),
  ];
  const times = (outcomes: readonly Outcome[]): Spread =>
    spread(outcomes.map(({ milliseconds }) => milliseconds));
  return {
    quality: [...groupBy(all, ({ query }) => query.kind), ['all', all] as const].map(([kind, trials]) => {
      const score = (search: Search): Score =>
        scoreOf(trials.map((trial) => rankOf(trial.query, trial[search])));
      return { kind, browser: score('browser'), terminal: score('terminal'), stock: score('stock') };
    }),
    identical: all.filter(({ browser, terminal }) => browser.paths.join() === terminal.paths.join()).length,
    costs: runs.map(({ corpus, documents, trials, uncached, afterEdits }) => ({
      corpus,
      documents,
      firstKilobytes: spread(trials.map(({ browser }) => browser.bytes && browser.bytes / 1000)),
      warmMs: times(trials.map(({ browser }) => browser)),
      terminalMs: times(trials.map(({ terminal }) => terminal)),
      afterEditMs: times(afterEdits)[0],
      uncachedMs: times([uncached])[0],
    })),
    misses: all.filter(({ query, browser }) => rankOf(query, browser) > 3).map(({ query }) => query),
  };
}

export function formatReport({ quality, identical, costs }: Report): string {
  const cell = ({ top1, top3, mrr }: Score): string => `${top1} / ${top3} / ${mrr.toFixed(2)}`;
  const spread = ([median, p90]: Spread, unit: string): string => `${median} (${p90}) ${unit}`;
  return [
    'Top-1 / top-3 / MRR over the first ten results:',
    table([
      ['Kind', 'Queries', ...Object.values(SEARCHES)],
      ...quality.map(({ kind, browser, terminal, stock }) => [
        kind,
        `${browser.queries}`,
        ...[browser, terminal, stock].map(cell),
      ]),
    ]),
    `Chromium and the terminal gave the same ten results for ${identical} of ${quality.at(-1)?.browser.queries} queries.`,
    'Median (90th percentile):',
    table([
      ['Corpus', 'Documents', 'First search', 'Warm search', 'Terminal', 'After an edit', 'No cache'],
      ...costs.map((cost) => [
        cost.corpus,
        `${cost.documents}`,
        spread(cost.firstKilobytes, 'kB'),
        spread(cost.warmMs, 'ms'),
        spread(cost.terminalMs, 'ms'),
        `${cost.afterEditMs} ms`,
        `${cost.uncachedMs} ms`,
      ]),
    ]),
  ].join('\n\n');
}
