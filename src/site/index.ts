export { compoundKb, compoundKb as default, type IntegrationOptions } from './integration.ts';
export { knowledgeBaseCollections, knowledgeBaseLoader, type LoaderOptions } from './loader.ts';
