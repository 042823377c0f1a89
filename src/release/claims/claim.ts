import type { Source, Span } from '../../read/source.ts';
import type { TextEdit } from '../../write/edits.ts';
import type { Bound } from './bounds.ts';
import type { Confidence } from './confidence.ts';
import type { MappedText } from './mapped-text.ts';
import type { Phrase } from './phrases.ts';
import type { Subject } from './subjects.ts';
import type { Counted } from './wording.ts';

/** A statement of how many components of a kind there are. Spans point into the file's text. */
export interface Claim {
  readonly kind: Counted;
  readonly stated: number;
  readonly bound: Bound;
  /** The figure, then its repeats, as in a badge's alt text. */
  readonly numbers: readonly [Span, ...Span[]];
  /** The noun, where it must agree with the figure. */
  readonly noun: Span | null;
  readonly modifiers: readonly string[];
  /** A purpose or place that follows the noun, as in `3 agents for reviews`. */
  readonly qualifier: string;
  /** It is what a description or a README opens with, so its modifiers and qualifier tell of the whole. */
  readonly isHeadline: boolean;
  readonly isProse: boolean;
  /** As many names follow as it states, so another figure would contradict them. */
  readonly isEnumerated: boolean;
  /** The same for the claims that are stated together, in one enumeration or table. */
  readonly series: object;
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
  /** For a count or version without a correction: whether it is `wrong`, or may count something else. */
  readonly leftover?: 'wrong' | 'doubtful';
  /** Replaces the rule's own. */
  readonly severity?: 'warning';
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
  judgement: Pick<Claim, 'subject' | 'confidence' | 'isHeadline'>,
): Claim[] {
  const { kind, stated, bound, modifiers, qualifier, series, lead, inflects, isEnumerated } = phrase;
  const number = text.locate(phrase.number);
  if (!number) return [];
  const countsNone = (series.length > 1 || lead === 'verb') && judgement.confidence === 'firm';
  const noun = inflects ? text.locate(phrase.noun) : null;
  const words = { modifiers, qualifier, series, isEnumerated, isProse: true };
  return [{ kind, stated, bound, numbers: [number], noun, countsNone, ...words, ...judgement }];
}
