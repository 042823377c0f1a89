import type { Document } from '../read/document.ts';
import type { FaultType } from '../read/frontmatter/index.ts';
import { isSafeToEdit } from './doubts.ts';
import type { Remark } from './rule.ts';
import { isTemplate } from './templates.ts';

/** The check of a rule that reports one type of fault that the frontmatter reader found. */
export function reportFaults(wanted: FaultType): (document: Document) => Remark[] {
  return (document) => {
    const faults = document.frontmatter.faults.filter(({ type }) => type === wanted);
    if (faults.length === 0 || isTemplate(document)) return [];
    return faults.map(({ span, message, hint, repairs, isGuess, isMild }) => ({
      span,
      message,
      hint,
      severity: isMild ? 'warning' : undefined,
      fix: repairs.length > 0 && !isGuess && isSafeToEdit(document, span) ? repairs : undefined,
    }));
  };
}
