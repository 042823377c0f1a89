import type { Lifecycle } from '../read/document.ts';
import type { Kind } from '../schema/kinds.ts';
import { rarity, type Concept, type Interpretation } from './concepts.ts';
import { FIELDS, type Entry, type Postings } from './model.ts';

export interface Ranked {
  readonly entry: number;
  readonly score: number;
  /** The share of the query that the document holds, from 0 to 1. Rare words count for more. */
  readonly coverage: number;
}

export const P = {
  w: [4, 3, 2, 1],
  b: [0.5, 0.4, 0.4, 0.75],
  k: 1.5,
  pair: 0.3,
  gap: 3,
  cover: 0.5,
  sol: 1.4,
  open: 0.5,
  openN: 100,
  om: 1,
  pk: 1,
  rev: 0.5,
  idfp: 1,
};

const KIND_WEIGHTS: Partial<Record<Kind, number>> = { reference: 0.9 };
const LIFECYCLE_WEIGHTS: Record<Lifecycle, number> = {
  current: 1,
  stale: 0.6,
  superseded: 0.5,
  archived: 0.5,
};

type Frequencies = Map<number, number>;

/** BM25F: what occurrences at these positions are worth, given the field of each and that field's length. */
function frequencyMeter(entries: readonly Entry[]): (entry: number, positions: readonly number[]) => number {
  const lengthOf = ({ lengths, omitted }: Entry, field: number): number =>
    (lengths[field] ?? 0) + (FIELDS[field] === 'body' ? omitted * P.om : 0);
  const averages = FIELDS.map((_, field) => {
    const lengths = entries.map((entry) => lengthOf(entry, field)).filter(Boolean);
    return lengths.reduce((sum, length) => sum + length, 0) / (lengths.length || 1);
  });
  return (number, positions) => {
    const entry = entries[number];
    if (!entry) return 0;
    let [field, start, frequency] = [0, 0, 0];
    for (const position of positions) {
      while (field < FIELDS.length - 1 && position >= start + (entry.lengths[field] ?? 0))
        start += entry.lengths[field++] ?? 0;
      const b = P.b[field] ?? 0;
      const opening = field === 3 && position - start < P.openN ? P.open : 0;
      frequency +=
        (P.w[field] ?? 0) / (1 - b + (b * lengthOf(entry, field)) / (averages[field] || 1)) + opening;
    }
    return frequency;
  };
}

/** The positions in `first` that one in `second` follows within `gap` terms. */
export function followedBy(first: readonly number[], second: readonly number[], gap: number): number[] {
  let next = 0;
  return first.filter((position) => {
    while ((second[next] ?? Infinity) <= position) next++;
    return (second[next] ?? Infinity) - position <= gap;
  });
}

export function rank(
  { concepts, pairs }: Interpretation,
  postings: ReadonlyMap<string, Postings>,
  entries: readonly Entry[],
): Ranked[] {
  const meter = frequencyMeter(entries);
  const saturate = (frequency: number, k: number): number => (frequency * (k + 1)) / (frequency + k);
  const tallies = new Map<number, { score: number; held: number; words: number }>();
  const rarities = new Map<Concept, number>();
  const positionsOf = new Map<Concept, Map<number, readonly number[]>>();
  let [totalWorth, totalWords] = [0, 0];

  for (const concept of concepts) {
    const best = new Map<number, { score: number; fit: number }>();
    const positions = new Map<number, readonly number[]>();
    const [main] = concept.terms.keys();
    const mainRarity = rarity(postings.get(main ?? '')?.size ?? 1, entries.length);
    for (const [term, fit] of concept.terms) {
      const found = postings.get(term) ?? new Map<number, number[]>();
      const termRarity = Math.min(mainRarity, rarity(found.size, entries.length));
      for (const [entry, at] of found) {
        const score = fit * termRarity ** P.idfp * saturate(meter(entry, at), P.k);
        const earlier = best.get(entry);
        best.set(entry, {
          score: Math.max(score, earlier?.score ?? 0),
          fit: Math.max(fit, earlier?.fit ?? 0),
        });
        const others = positions.get(entry);
        positions.set(entry, others ? [...others, ...at].sort((a, b) => a - b) : at);
      }
    }
    for (const [entry, { score, fit }] of best) {
      const tally = tallies.get(entry) ?? { score: 0, held: 0, words: 0 };
      tally.score += concept.weight * score;
      tally.held += concept.weight * mainRarity * fit;
      tally.words += concept.weight;
      tallies.set(entry, tally);
    }
    rarities.set(concept, mainRarity);
    positionsOf.set(concept, positions);
    totalWorth += concept.weight * mainRarity;
    totalWords += concept.weight;
  }

  for (const [first, second] of pairs) {
    const frequencies: Frequencies = new Map();
    for (const [entry, at] of positionsOf.get(first) ?? []) {
      const other = positionsOf.get(second)?.get(entry);
      if (!other) continue;
      const frequency =
        meter(entry, followedBy(at, other, P.gap)) + P.rev * meter(entry, followedBy(other, at, P.gap));
      if (frequency) frequencies.set(entry, frequency);
    }
    const worth = P.pair * Math.min(first.weight, second.weight) * rarity(frequencies.size, entries.length);
    for (const [entry, frequency] of frequencies) {
      const tally = tallies.get(entry);
      if (tally) tally.score += worth * saturate(frequency, P.pk);
    }
  }

  return [...tallies]
    .filter(([, { words }]) => words >= Math.min(1.5, totalWords * 0.3))
    .map(([entry, { score, held }]) => {
      const { kind = 'guide', lifecycle = 'current' } = entries[entry] ?? {};
      const coverage = held / totalWorth;
      const prior = (kind === 'solution' ? P.sol : (KIND_WEIGHTS[kind] ?? 1)) * LIFECYCLE_WEIGHTS[lifecycle];
      return { entry, score: score * coverage ** P.cover * prior, coverage };
    })
    .sort((a, b) => b.score - a.score || a.entry - b.entry);
}
