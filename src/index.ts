import type { KnowledgeBase } from './read/knowledge-base.ts';
import { search as searchView, type SearchAnswer, type SearchOptions } from './search/index.ts';
import type { BuildOptions, BuildResult } from './site/build.ts';
import { list as listView, type Listing } from './view/index.ts';
import { publicView } from './view/open.ts';

export { UserError } from './errors.ts';

export type { Config } from './read/config.ts';
export type { Document } from './read/document.ts';
export { readKnowledgeBase, type KnowledgeBase, type ReadOptions } from './read/knowledge-base.ts';
export type { Plugin } from './read/plugin.ts';
export { documentSchemas, learningSchema } from './schema/index.ts';
export { KINDS, type Kind } from './schema/kinds.ts';

export { planFixes, validate, type Diagnostic, type Report, type ValidateOptions } from './check/index.ts';
export { planReleaseDocs, type ReleasePlan } from './release/index.ts';
export {
  audit,
  createDocument,
  type AuditReport,
  type NewDocument,
  type NewRequest,
} from './upkeep/index.ts';
export { writeChanges, type FileChange } from './write/changes.ts';

export type { SearchResult } from './search/index.ts';
export type { ListEntry } from './view/index.ts';
export type { BuildOptions, BuildResult, Listing, SearchAnswer, SearchOptions };

/** Every published document and plugin, with credentials masked. */
export function list(kb: KnowledgeBase): Listing {
  return listView(publicView(kb));
}

/** Searches the published documents for words, a question, a quoted phrase or a pasted error. */
export function search(kb: KnowledgeBase, query: string, options?: SearchOptions): Promise<SearchAnswer> {
  return searchView(publicView(kb), query, options);
}

/** Builds the site. Only this loads Astro, and so only this needs Node 22 or later. */
export async function buildSite(kb: KnowledgeBase, options?: BuildOptions): Promise<BuildResult> {
  return (await import('./site/build.ts')).buildSite(publicView(kb), options);
}
