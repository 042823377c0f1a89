import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { publicView } from '../view/open.ts';
import { releaseWarnings } from './history/warnings.ts';
import { notesOf, type Comparison } from './notes.ts';
import type { ReleasePlan } from './plan.ts';
import { reportOf, type Leftover, type ReleaseReport } from './report.ts';

export { compareWithRevision } from './history/since.ts';
export { planReleaseDocs } from './plan.ts';
export type { Comparison, Leftover, ReleasePlan, ReleaseReport };

export function releaseNotes(kb: KnowledgeBase, comparison: Comparison): string {
  return notesOf(publicView(kb), comparison);
}

export function releaseReport(kb: KnowledgeBase, plan: ReleasePlan, comparison?: Comparison): ReleaseReport {
  return reportOf(publicView(kb), plan, releaseWarnings(kb, comparison), comparison);
}
