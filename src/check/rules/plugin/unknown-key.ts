import type { z } from 'zod';
import type { Declaration } from '../../../read/plugin.ts';
import { entrySchema, manifestSchema, marketplaceSchema } from '../../../schema/manifests.ts';
import { manifest } from '../../examples.ts';
import type { Finding, Rule } from '../../rule.ts';
import { didYouMean, inQuotes } from '../../schema-faults.ts';
import { isClaudeManifest } from './shared.ts';

function unknownKeys(declaration: Declaration | null, schema: z.ZodObject): Finding[] {
  if (!isClaudeManifest(declaration)) return [];
  const { file, keyPath, value } = declaration;
  const known = Object.keys(schema.shape);
  const absent = known.filter((key) => !(key in value));
  return Object.keys(value)
    .filter((key) => !known.includes(key))
    .map((key) => ({
      source: file.source,
      span: file.keySpanOf([...keyPath, key]),
      message: `${inQuotes(key)} is not a known key here, and is ignored.`,
      hint:
        key in entrySchema.shape
          ? 'It belongs in the marketplace entry.'
          : (didYouMean(key, absent) ?? 'Remove it, or move it under "metadata".'),
      subject: key,
    }));
}

export const unknownKey: Rule = {
  id: 'plugin/unknown-key',
  severity: 'warning',
  description: 'A manifest or a marketplace entry has a key that the host does not know, and ignores.',
  examples: {
    bad: manifest({ keyword: ['release'] }),
    good: manifest({ keywords: ['release'] }),
  },
  checkRepository: ({ kb }) => [
    ...unknownKeys(kb.marketplace, marketplaceSchema),
    ...kb.plugins.flatMap((plugin) => [
      ...unknownKeys(plugin.manifest, manifestSchema),
      ...unknownKeys(plugin.entry, entrySchema),
    ]),
  ],
};
