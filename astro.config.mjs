import { defineConfig } from 'astro/config';
import { compoundKb } from './src/site/index.ts';

export default defineConfig({
  outDir: '_site',
  integrations: [compoundKb({ root: 'content' })],
});
