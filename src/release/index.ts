export { compareWithRevision, type Comparison } from './compare.ts';
export { releaseNotes } from './notes.ts';
export { planReleaseDocs, type ReleasePlan } from './plan.ts';
export { releaseReport, type ReleaseReport } from './report.ts';
