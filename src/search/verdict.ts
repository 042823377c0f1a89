/** All that the verdict goes by. */
export interface Signals {
  /** The greatest `strength` among the first results; 0 if there are none. */
  readonly strength: number;
  /** Whether one of them has every word. */
  readonly hasEveryWord: boolean;
  /** The length of the query in words, of which filler counts for less. */
  readonly words: number;
  /** Whether the query names a product, or the like, that no document does. */
  readonly hasUnknownName: boolean;
  readonly documents: number;
}

// Chance alone gives a stronger best match to a shorter query, and in a larger repository.
const CHANCE = { scale: 0.95, perWord: -0.62, perDocument: 0.24, unknownName: 1.5 };
// Below these, chance changes little more.
const LEAST = { words: 3, documents: 50 };

/** The best match, as a multiple of what chance would give. Below 1 it is weak. */
export function confidenceOf({ strength, words, documents, hasUnknownName }: Signals): number {
  const chance =
    CHANCE.scale *
    Math.max(words, LEAST.words) ** CHANCE.perWord *
    Math.max(documents, LEAST.documents) ** CHANCE.perDocument *
    (hasUnknownName ? CHANCE.unknownName : 1);
  return strength / chance;
}

/** Whether even the best result is unlikely to be about what was asked. */
export function isWeak(signals: Signals): boolean {
  return !signals.hasEveryWord && confidenceOf(signals) < 1;
}
