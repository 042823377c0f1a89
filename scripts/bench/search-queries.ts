import { readFileSync } from 'node:fs';
import { z } from 'zod';
import { UserError } from '../../src/errors.ts';

const querySchema = z.object({
  corpus: z.string().default('.'),
  kind: z.string().default('query'),
  query: z.string().trim().min(1),
  relevant: z.array(z.string()).min(1),
});

export type LabelledQuery = z.infer<typeof querySchema>;

/** What one search gave for one query. */
export interface Outcome {
  /** The paths of the first results. */
  readonly paths: readonly string[];
  readonly milliseconds?: number;
  readonly bytes?: number;
}

export interface Score {
  readonly queries: number;
  readonly top1: number;
  readonly top3: number;
  readonly mrr: number;
}

export const DEPTH = 10;

export function readQueries(file: string): LabelledQuery[] {
  const hint = 'Write each line as {"corpus", "kind", "query", "relevant": [path]}.';
  const queries = readFileSync(file, 'utf8')
    .split('\n')
    .flatMap((line, index) => {
      try {
        return line.trim() ? querySchema.parse(JSON.parse(line)) : [];
      } catch {
        throw new UserError(`${file}:${index + 1} is not a labelled query.`, hint);
      }
    });
  if (!queries.length) throw new UserError(`${file} holds no query.`, hint);
  return queries;
}

/** The place of the first relevant result, from 1; Infinity if there is none. */
export function rankOf({ relevant }: LabelledQuery, { paths }: Outcome): number {
  return paths.findIndex((path) => relevant.includes(path)) + 1 || Infinity;
}

export function scoreOf(ranks: readonly number[]): Score {
  return {
    queries: ranks.length,
    top1: ranks.filter((rank) => rank === 1).length,
    top3: ranks.filter((rank) => rank <= 3).length,
    mrr: ranks.reduce((sum, rank) => sum + 1 / rank, 0) / ranks.length,
  };
}

export function percentile(values: readonly (number | undefined)[], share: number): number {
  const sorted = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return Math.round(sorted[Math.ceil(sorted.length * share) - 1] ?? NaN);
}
