import { z } from 'zod';
import { mapping, text, textOrTexts, texts } from './fields.ts';

const name = text.min(1).describe('Lower case, with hyphens.');
const person = z.looseObject({ name: text.min(1), email: text.optional(), url: text.optional() });
const paths = textOrTexts.optional();
const pathsOrInline = z
  .union(
    [text, z.array(z.union([text, mapping], 'a path or an object')), mapping],
    'a path, a list or an object',
  )
  .optional();

/** The keys that give components, as paths from the plugin's root that start with `./`. */
export const COMPONENT_KEYS = [
  'skills',
  'commands',
  'agents',
  'workflows',
  'outputStyles',
  'hooks',
  'mcpServers',
  'lspServers',
] as const;

/** `.claude-plugin/plugin.json`. */
export const manifestSchema = z.looseObject({
  $schema: text.optional(),
  name,
  displayName: text.optional(),
  version: text.optional(),
  description: text.optional(),
  author: person.optional(),
  homepage: text.optional(),
  repository: text.optional(),
  license: text.optional(),
  keywords: texts.optional(),
  metadata: mapping.optional(),
  defaultEnabled: z.boolean().optional(),
  userConfig: mapping.optional(),
  channels: z.array(z.unknown()).optional(),
  dependencies: z.array(z.unknown()).optional(),
  skills: paths,
  commands: pathsOrInline,
  agents: paths,
  workflows: paths,
  outputStyles: paths,
  experimental: z.looseObject({ themes: paths, monitors: pathsOrInline }).optional(),
  hooks: pathsOrInline,
  mcpServers: pathsOrInline,
  lspServers: pathsOrInline,
});

const pinned = { ref: text.optional(), sha: text.optional() };

const remoteSourceSchema = z.discriminatedUnion('source', [
  z.looseObject({ source: z.literal('github'), repo: text.regex(/^[\w.-]+\/[\w.-]+$/), ...pinned }),
  z.looseObject({ source: z.literal('url'), url: text, ...pinned }),
  z.looseObject({ source: z.literal('git-subdir'), url: text, path: text, ...pinned }),
  z.looseObject({
    source: z.literal('npm'),
    package: text,
    version: text.optional(),
    registry: text.optional(),
  }),
  z.looseObject({ source: z.literal('archive'), url: text, sha256: text.optional() }),
  z.looseObject({ source: z.literal('command'), command: text }),
]);

export const entrySchema = manifestSchema.extend({
  source: z.union([text, remoteSourceSchema], 'a path or an object'),
  category: text.optional(),
  tags: texts.optional(),
  strict: z.boolean().optional(),
});

/** `.claude-plugin/marketplace.json`. */
export const marketplaceSchema = z.looseObject({
  $schema: text.optional(),
  name,
  owner: person,
  description: text.optional(),
  version: text.optional(),
  metadata: z
    .looseObject({ description: text.optional(), version: text.optional(), pluginRoot: text.optional() })
    .optional(),
  plugins: z.array(entrySchema),
});
