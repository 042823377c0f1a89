import type { KnowledgeBase } from './read/knowledge-base.ts';
import type { BuildOptions, BuildResult } from './site/build.ts';

export { UserError } from './errors.ts';

export type { Config } from './read/config.ts';
export type { Document } from './read/document.ts';
export { readKnowledgeBase, type KnowledgeBase, type ReadOptions } from './read/knowledge-base.ts';
export { list, type ListEntry, type Listing } from './read/listing.ts';
export type { Plugin } from './read/plugin.ts';
export { documentSchemas, learningSchema } from './schema/index.ts';
export { KINDS, type Kind } from './schema/kinds.ts';

export { planFixes, validate, type Diagnostic, type Report, type ValidateOptions } from './check/index.ts';
export { planReleaseDocs, type ReleasePlan } from './release/index.ts';
export { search, type SearchAnswer, type SearchOptions, type SearchResult } from './search/index.ts';
export {
  audit,
  createDocument,
  type AuditReport,
  type NewDocument,
  type NewRequest,
} from './upkeep/index.ts';
export { writeChanges, type FileChange } from './write/changes.ts';

export type { BuildOptions, BuildResult };

/** Builds the site. Only this loads Astro, and so only this needs Node 22 or later. */
export async function buildSite(kb: KnowledgeBase, options?: BuildOptions): Promise<BuildResult> {
  return (await import('./site/build.ts')).buildSite(kb, options);
}
