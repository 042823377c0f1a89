import { knowledgeBaseCollections } from './site/loader.ts';

export const collections = knowledgeBaseCollections();
