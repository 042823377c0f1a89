import type { Span } from '../source.ts';

/** What stands in the place of a secret. */
export const HIDDEN = '(hidden)';

/** A credential in a text. It holds no value, so that nothing which is made from it can repeat one. */
export interface Secret extends Span {
  readonly type: 'token' | 'private-key' | 'url-password';
  /** What it is, such as `GitHub token`. */
  readonly label: string;
}
