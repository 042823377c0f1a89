import type { Span } from '../source.ts';

export type FaultType =
  | 'delimiter'
  | 'unsupported'
  | 'syntax'
  | 'indentation'
  | 'duplicate-key'
  | 'unquoted-colon'
  | 'unquoted-hash'
  | 'reserved-character'
  | 'quotes'
  | 'item-is-map'
  | 'implicit-type'
  | 'bracketed-hint';

/** Replaces a span of the file's text. */
export interface Repair extends Span {
  readonly text: string;
}

/** A place where a YAML parser would fail, or would read something other than what was typed. */
export interface Fault {
  readonly type: FaultType;
  readonly span: Span;
  readonly message: string;
  readonly hint: string;
  /** What makes a parser read it as the author meant. */
  readonly repairs: readonly Repair[];
  /** Whether the repairs rest on a guess: good enough to show the document, not to rewrite the file. */
  readonly isGuess?: boolean;
  /** Whether only some parsers misread it, or the meaning survives. */
  readonly isMild?: boolean;
}

/** Thrown from deep in a block that is past a limit. */
export class LimitError extends Error {
  readonly limit: 'nesting' | 'aliases';

  constructor(limit: 'nesting' | 'aliases') {
    super(limit);
    this.limit = limit;
  }
}
