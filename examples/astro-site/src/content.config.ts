import { knowledgeBaseCollections } from 'compound-kb/astro';

export const collections = { ...knowledgeBaseCollections() };
