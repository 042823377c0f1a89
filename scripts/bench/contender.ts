import type { Corpus } from './corpus.ts';
import type { Measurement } from './measure.ts';

/** One row of the table. */
export interface Contender {
  /** For `--only`. */
  readonly name: string;
  readonly label: string;
  /** One timed run, in an empty folder of its own. Throws with the reason when the tool is missing or fails. */
  run(corpus: Corpus, scratch: string): Promise<Measurement>;
}
