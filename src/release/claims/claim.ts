import type { Source, Span } from '../../read/source.ts';
import type { TextEdit } from '../../write/edits.ts';
import type { MappedText } from './mapped-text.ts';
import type { Phrase } from './phrases.ts';
import type { Subject } from './subjects.ts';
import type { Counted } from './wording.ts';

/**
 * How sure the wording is. A `firm` claim is always judged. A `likely` one is judged unless it is far from the
 * truth, and a `possible` one only when it is close: counts drift by a few, while look-alikes fall anywhere.
 */
export type Confidence = 'firm' | 'likely' | 'possible';

/** A statement of how many components of a kind there are. Spans point into the file's text. */
export interface Claim {
  readonly kind: Counted;
  readonly stated: number;
  readonly atLeast: boolean;
  /** The figure, then its repeats, as in a badge's alt text. */
  readonly numbers: readonly [Span, ...Span[]];
  /** The noun, where it must agree with the figure. */
  readonly noun: Span | null;
  readonly modifiers: readonly string[];
  readonly subject: Subject;
  readonly confidence: Confidence;
  /** It is so plainly an inventory that it is wrong even where there are none of the kind. */
  readonly countsNone: boolean;
}

/** Something that a file says and that is no longer so. */
export interface Drift {
  readonly source: Source;
  readonly span: Span;
  readonly message: string;
  readonly hint: string;
  /** What the drift is about, in words that outlast a change of the figures. */
  readonly subject: string;
  /** How to put it right, where that takes no judgement. */
  readonly correction?: Correction;
}

export interface Correction {
  /** Such as `garden skills: 19 → 20`. */
  readonly summary: string;
  readonly edits: readonly TextEdit[];
}

/** Nothing for a phrase whose figure is in code. */
export function claimOf(
  phrase: Phrase,
  text: MappedText,
  judgement: Pick<Claim, 'subject' | 'confidence'>,
): Claim[] {
  const { kind, stated, atLeast, modifiers, series, lead } = phrase;
  const number = text.locate(phrase.number);
  const countsNone = (series.length > 1 || lead === 'verb') && judgement.confidence === 'firm';
  const noun = atLeast ? null : text.locate(phrase.noun);
  return number
    ? [{ kind, stated, atLeast, numbers: [number], noun, modifiers, countsNone, ...judgement }]
    : [];
}
