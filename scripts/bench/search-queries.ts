import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { z } from 'zod';
import { UserError } from '../../src/errors.ts';
import type { SearchAnswer } from '../../src/search/index.ts';

const querySchema = z.object({
  corpus: z.string().default('.'),
  kind: z.string().default('query'),
  query: z.string().trim().min(1),
  /** Empty for a query that nothing answers. */
  relevant: z.array(z.string()),
});

export interface LabelledQuery extends z.infer<typeof querySchema> {
  /** The name of its file. */
  readonly set: string;
}

/** What one search gave for one query. */
export interface Outcome {
  /** The paths of the first results. */
  readonly paths: readonly string[];
  /** Whether it said that nothing matches well. */
  readonly isWeak: boolean;
  readonly milliseconds?: number;
  readonly bytes?: number;
}

export interface Score {
  readonly top1: number;
  readonly top3: number;
  readonly mrr: number;
  /** How many answers were marked weak, and how many of those were hits. */
  readonly weak: number;
  readonly weakHits: number;
}

export const DEPTH = 10;
export const HIT_RANK = 3;

/** An answer that fell back on words must not be scored as one by meaning. */
export function outcomeOf({ results, isWeak, warnings }: SearchAnswer): Outcome {
  if (warnings.length) throw new UserError(warnings.join(' '));
  return { paths: results.map(({ path }) => path), isWeak };
}

export function readQueries(file: string): LabelledQuery[] {
  const hint = 'Write each line as {"corpus", "kind", "query", "relevant": [path]}.';
  const queries = readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, index) => {
      try {
        return line.trim() ? { ...querySchema.parse(JSON.parse(line)), set: basename(file) } : [];
      } catch {
        throw new UserError(`${file}:${index + 1} is not a labelled query.`, hint);
      }
    });
  if (!queries.length) throw new UserError(`${file} holds no query.`, hint);
  return queries;
}

/** The answerable queries of each of two unrelated corpora, as queries that the other cannot answer. */
export function swapped(queries: readonly LabelledQuery[], pair: readonly string[]): LabelledQuery[] {
  return queries.flatMap((query) => {
    const corpus = pair.find((name) => name !== query.corpus);
    const isSwapped = corpus && pair.includes(query.corpus) && query.relevant.length;
    return isSwapped ? { ...query, corpus, kind: 'swapped', relevant: [] } : [];
  });
}

/** The place of the first relevant result, from 1; Infinity if there is none. */
export function rankOf({ relevant }: LabelledQuery, { paths }: Outcome): number {
  return paths.findIndex((path) => relevant.includes(path)) + 1 || Infinity;
}

export function scoreOf(answers: readonly { rank: number; isWeak: boolean }[]): Score {
  const hits = answers.filter(({ rank }) => rank <= HIT_RANK);
  return {
    top1: answers.filter(({ rank }) => rank === 1).length,
    top3: hits.length,
    mrr: answers.reduce((sum, { rank }) => sum + 1 / rank, 0) / answers.length,
    weak: answers.filter(({ isWeak }) => isWeak).length,
    weakHits: hits.filter(({ isWeak }) => isWeak).length,
  };
}

export function percentile(values: readonly (number | undefined)[], share: number): number {
  const sorted = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return Math.round(sorted[Math.ceil(sorted.length * share) - 1] ?? NaN);
}
