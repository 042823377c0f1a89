export { audit, type AuditReport } from './audit/audit.ts';
export { FINDING_KINDS, FINDING_TITLES, type Finding, type FindingKind } from './audit/finding.ts';
export { init, type InitOptions, type InitResult } from './init/init.ts';
export { createDocument, type NewDocument } from './new/create.ts';
export { NEW_KINDS, type NewKind, type NewRequest } from './new/request.ts';
export { planUpdate, type Rename, type Update, type UpdateOptions } from './renames/update.ts';
export { planArchive, planStale, type Archival, type ArchiveOptions } from './retire/actions.ts';
