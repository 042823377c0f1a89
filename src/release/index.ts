import type { KnowledgeBase } from '../read/knowledge-base.ts';
import { publicView } from '../view/open.ts';
import { compareViews, type Comparison } from './compare.ts';
import { notesOf } from './notes.ts';
import type { ReleasePlan } from './plan.ts';
import { reportOf, type Leftover, type ReleaseReport } from './report.ts';
import { readPublicRevision } from './revision.ts';

export { planReleaseDocs } from './plan.ts';
export type { Comparison, Leftover, ReleasePlan, ReleaseReport };

/** What has changed from a git revision to the work tree. Throws a UserError where git cannot give that revision. */
export function compareWithRevision(kb: KnowledgeBase, ref: string): Comparison {
  return compareViews(publicView(kb), readPublicRevision(kb, ref));
}

export function releaseNotes(kb: KnowledgeBase, comparison: Comparison): string {
  return notesOf(publicView(kb), comparison);
}

export function releaseReport(kb: KnowledgeBase, plan: ReleasePlan, comparison?: Comparison): ReleaseReport {
  return reportOf(publicView(kb), plan, comparison);
}
