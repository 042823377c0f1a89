import { defineConfig } from 'astro/config';
import { compoundKb } from 'compound-kb/astro';

export default defineConfig({
  // `root` is the repository whose documents are published; their pages go under /kb/.
  integrations: [compoundKb({ root: '../../content', path: 'kb' })],
});
