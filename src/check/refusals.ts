import type { Refusal } from '../read/limits.ts';
import type { Remark } from './rule.ts';

/** A refusal as a remark on the top of its file. */
export function refusalRemarks(refusal: Refusal | null, reason?: Refusal['reason']): Remark[] {
  if (!refusal || (reason && refusal.reason !== reason)) return [];
  return [
    { span: { start: 0, end: 0 }, message: refusal.message, hint: refusal.hint, subject: refusal.reason },
  ];
}
