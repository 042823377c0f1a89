export { UserError } from './errors.ts';
export type { Config } from './read/config.ts';
export type { Document } from './read/document.ts';
export { readKnowledgeBase, type KnowledgeBase, type ReadOptions } from './read/knowledge-base.ts';
export { list, type ListEntry, type Listing } from './read/listing.ts';
export type { Plugin } from './read/plugin.ts';
export { KINDS, type Kind } from './schema/kinds.ts';
