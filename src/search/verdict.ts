/** What the best result has of a query. */
export interface Signals {
  readonly coverage: number;
}

const LEAST_COVERAGE = 0.3;

/** Whether even the best result is unlikely to be about what was asked. */
export function isWeak({ coverage }: Signals): boolean {
  return coverage < LEAST_COVERAGE;
}
