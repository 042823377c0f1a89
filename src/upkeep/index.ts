export { audit, type AuditReport } from './audit/audit.ts';
export { FINDING_KINDS, FINDING_TITLES, type Finding, type FindingKind } from './audit/finding.ts';
