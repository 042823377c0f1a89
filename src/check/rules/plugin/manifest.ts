import { manifestSchema, marketplaceSchema } from '../../../schema/manifests.ts';
import { manifest } from '../../examples.ts';
import type { Rule } from '../../rule.ts';
import { isClaudeManifest, schemaFindings } from './shared.ts';

export const manifestShape: Rule = {
  id: 'plugin/manifest',
  severity: 'error',
  description:
    '`plugin.json` or `marketplace.json` lacks a required key or has a value of the wrong type, which stops it from loading.',
  examples: {
    bad: manifest({ author: 'Example' }),
    good: manifest({ author: { name: 'Example' } }),
  },
  checkRepository({ kb }) {
    const manifests = kb.plugins.map((plugin) => plugin.manifest).filter(isClaudeManifest);
    const catalogues = [kb.marketplace].filter(isClaudeManifest);
    return [
      ...manifests.flatMap(({ file }) => schemaFindings(file, manifestSchema, file.value, [])),
      ...catalogues.flatMap(({ file }) => schemaFindings(file, marketplaceSchema, file.value, [])),
    ];
  },
};
