import { groupBy } from '../../src/text.ts';
import { table } from './results.ts';
import { SURFACES, type CorpusRun, type Surface } from './search-corpus.ts';
import {
  HIT_RANK,
  percentile,
  rankOf,
  scoreOf,
  type LabelledQuery,
  type Outcome,
  type Score,
} from './search-queries.ts';

type Spread = readonly [median: number, p90: number];

/** The queries of one kind in one file. The kinds `answerable` and `unanswerable` are sums. */
interface Row extends Partial<Record<Surface, Score>> {
  readonly set: string;
  readonly kind: string;
  readonly queries: number;
  readonly isAnswerable: boolean;
}

export interface Report {
  readonly surfaces: readonly Surface[];
  readonly queries: number;
  readonly quality: Row[];
  /** How many queries got the same results, order and verdict in Chromium and in the terminal, if both ran. */
  readonly identical: number | null;
  readonly costs: {
    readonly corpus: string;
    readonly documents: number;
    readonly firstKilobytes: Spread;
    readonly warmMs: Spread;
    readonly terminalMs: Spread;
    readonly afterEditMs: number;
    readonly uncachedMs: number;
  }[];
  /** On the first surface: no hit, or no weak mark where nothing answers. */
  readonly misses: LabelledQuery[];
}

const spread = (values: (number | undefined)[]): Spread => [percentile(values, 0.5), percentile(values, 0.9)];
const times = (outcomes: readonly Outcome[] = []): Spread =>
  spread(outcomes.map(({ milliseconds }) => milliseconds));

export function reportOf(
  queries: readonly LabelledQuery[],
  runs: readonly CorpusRun[],
  surfaces: readonly Surface[],
): Report {
  const answerTo = (query: LabelledQuery, surface: Surface | undefined): Outcome & { rank: number } => {
    const run = runs.find((each) => each.queries.includes(query));
    const outcome = surface && run?.outcomes[surface]?.[run.queries.indexOf(query)];
    if (!outcome) throw new Error(`No search answered "${query.query}".`);
    return { ...outcome, rank: rankOf(query, outcome) };
  };
  const rowsOf = (set: string, all: readonly LabelledQuery[], isAnswerable: boolean): Row[] => {
    const chosen = all.filter(({ relevant }) => relevant.length > 0 === isAnswerable);
    const kinds = [...groupBy(chosen, ({ kind }) => kind)];
    if (kinds.length > 1) kinds.push([isAnswerable ? 'answerable' : 'unanswerable', chosen]);
    return kinds.map(([kind, asked]) => {
      const scores = surfaces.map(
        (surface) => [surface, scoreOf(asked.map((query) => answerTo(query, surface)))] as const,
      );
      return { set, kind, queries: asked.length, isAnswerable, ...Object.fromEntries(scores) };
    });
  };
  const isIdentical = (query: LabelledQuery): boolean => {
    const [browser, terminal] = [answerTo(query, 'browser'), answerTo(query, 'terminal')];
    return browser.paths.join() === terminal.paths.join() && browser.isWeak === terminal.isWeak;
  };
  return {
    surfaces,
    queries: queries.length,
    quality: [...groupBy(queries, ({ set }) => set)].flatMap(([set, all]) => [
      ...rowsOf(set, all, true),
      ...rowsOf(set, all, false),
    ]),
    identical:
      surfaces.includes('browser') && surfaces.includes('terminal')
        ? queries.filter(isIdentical).length
        : null,
    costs: runs
      .filter(({ outcomes }) => outcomes.browser ?? outcomes.terminal)
      .map(({ corpus, documents, outcomes: { browser = [], terminal }, uncached, afterEdits }) => ({
        corpus,
        documents,
        firstKilobytes: spread(browser.map(({ bytes }) => bytes && bytes / 1000)),
        warmMs: times(browser),
        terminalMs: times(terminal),
        afterEditMs: times(afterEdits)[0],
        uncachedMs: times(uncached)[0],
      })),
    misses: queries.filter((query) => {
      const { rank, isWeak } = answerTo(query, surfaces[0]);
      return query.relevant.length ? rank > HIT_RANK : !isWeak;
    }),
  };
}

function formatCosts(costs: Report['costs']): string {
  const single = (value: number): string => (Number.isNaN(value) ? '' : `${value} ms`);
  const pair = ([median, p90]: Spread, unit: string): string =>
    Number.isNaN(median) ? '' : `${median} (${p90}) ${unit}`;
  return table([
    ['Corpus', 'Documents', 'First search', 'Warm search', 'Terminal', 'After an edit', 'No cache'],
    ...costs.map((cost) => [
      cost.corpus,
      `${cost.documents}`,
      pair(cost.firstKilobytes, 'kB'),
      pair(cost.warmMs, 'ms'),
      pair(cost.terminalMs, 'ms'),
      single(cost.afterEditMs),
      single(cost.uncachedMs),
    ]),
  ]);
}

export function formatReport({ surfaces, queries, quality, identical, costs }: Report): string {
  const cell = (score: Score | undefined, isAnswerable: boolean): string => {
    if (!score) return '';
    const { top1, top3, mrr, weak, weakHits } = score;
    return isAnswerable ? `${top1} / ${top3} / ${mrr.toFixed(2)} (${weakHits})` : `${weak} weak`;
  };
  return [
    'Top-1 / top-3 / MRR over the first ten results (and the hits that were marked weak):',
    table([
      ['File', 'Kind', 'Queries', ...surfaces.map((surface) => SURFACES[surface])],
      ...quality.map((row) => [
        row.set,
        row.kind,
        `${row.queries}`,
        ...surfaces.map((surface) => cell(row[surface], row.isAnswerable)),
      ]),
    ]),
    ...(identical === null
      ? []
      : [
          `Chromium and the terminal gave the same ten results and verdict for ${identical} of ${queries} queries.`,
        ]),
    ...(costs.length ? ['Median (90th percentile):', formatCosts(costs)] : []),
  ].join('\n\n');
}
