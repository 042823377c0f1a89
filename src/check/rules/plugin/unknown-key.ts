import type { z } from 'zod';
import { childOf } from '../../../read/declarations.ts';
import type { Declaration } from '../../../read/plugin.ts';
import { CLAUDE_CODE } from '../../../schema/claude-code.ts';
import {
  entrySchema,
  experimentalSchema,
  manifestSchema,
  marketplaceMetadataSchema,
  marketplaceSchema,
} from '../../../schema/manifests.ts';
import { relevanceSchema } from '../../../schema/relevance.ts';
import { manifest } from '../../examples.ts';
import type { Finding, Rule } from '../../rule.ts';
import { didYouMean, inQuotes, MAY_BE_NEWER } from '../../schema-faults.ts';
import { isClaudeManifest } from './shared.ts';

function unknownKeys(declaration: Declaration | null, schema: z.ZodObject, ...path: string[]): Finding[] {
  if (!isClaudeManifest(declaration)) return [];
  const { file, keyPath, value } = path.reduce((parent, key) => childOf(parent, key), declaration);
  const known = Object.keys(schema.shape);
  const absent = known.filter((key) => !(key in value));
  return Object.keys(value)
    .filter((key) => !known.includes(key))
    .map((key) => ({
      source: file.source,
      span: file.keySpanOf([...keyPath, key]),
      message: `${inQuotes(key)} is not a key that ${CLAUDE_CODE} knows here.`,
      hint:
        path.length === 0 && Object.hasOwn(entrySchema.shape, key)
          ? 'It belongs in the marketplace entry.'
          : (didYouMean(key, absent) ?? MAY_BE_NEWER),
      subject: [...path, key].join('.'),
    }));
}

export const unknownKey: Rule = {
  id: 'plugin/unknown-key',
  severity: 'warning',
  description: `A manifest or a marketplace entry has a key that ${CLAUDE_CODE} does not know. The plugin loads all the same.`,
  examples: {
    bad: manifest({ keyword: ['release'] }),
    good: manifest({ keywords: ['release'] }),
  },
  checkRepository: ({ kb }) => [
    ...unknownKeys(kb.marketplace, marketplaceSchema),
    ...unknownKeys(kb.marketplace, marketplaceMetadataSchema, 'metadata'),
    ...kb.plugins.flatMap((plugin) => [
      ...unknownKeys(plugin.manifest, manifestSchema),
      ...unknownKeys(plugin.manifest, experimentalSchema, 'experimental'),
      ...unknownKeys(plugin.entry, entrySchema),
      ...unknownKeys(plugin.entry, relevanceSchema, 'relevance'),
      ...unknownKeys(plugin.entry, relevanceSchema.shape.signals, 'relevance', 'signals'),
    ]),
  ],
};
