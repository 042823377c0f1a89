import { z } from 'zod';
import { address, demands, mapping, text, textMap, textOrTexts, texts } from './fields.ts';
import { channelSchema, userConfigSchema } from './plugin-options.ts';
import { remoteSourceSchema } from './plugin-sources.ts';
import { relevanceSchema } from './relevance.ts';

const name = text.min(1).describe('Lower case, with hyphens.');
const person = z.looseObject({ name: text.min(1), email: text.optional(), url: text.optional() });
const paths = textOrTexts.optional();

// What is written inline is held to the schema of the file that it stands for.
const pathsOrInline = z
  .union(
    [text, z.array(z.union([text, mapping], 'a path or an object')), mapping],
    'a path, a list or an object',
  )
  .optional();
const monitors = z.union([text, z.array(z.unknown())], 'a path or a list').optional();

const namedCommand = z
  .looseObject({
    source: text.optional(),
    content: text.optional(),
    description: text.optional(),
    argumentHint: text.optional(),
    model: text.optional(),
    allowedTools: texts.optional(),
  })
  .refine(
    ({ source, content }) => (source === undefined) !== (content === undefined),
    demands('must have either "source" or "content"', 'Give the path of its file, or else its text.'),
  );

const dependency = z.union(
  [
    text.refine(
      (id) => /^[a-z0-9][\w.-]*(@[a-z0-9][\w.-]*)?(@\^[^@]*)?$/i.test(id),
      demands("must be a plugin's name", 'Write "name" or "name@marketplace".'),
    ),
    z.looseObject({ name: text.min(1), version: text.optional(), marketplace: text.optional() }),
  ],
  'a name or an object',
);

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

/** What the plugin directory shows. Claude Code knows these keys, and does not read them. */
const listingKeys = {
  icon: text.optional(),
  documentationUrl: text.optional(),
  supportUrl: text.optional(),
  privacyPolicyUrl: text.optional(),
  termsOfServiceUrl: text.optional(),
};

/** The keys whose value Claude Code passes over when it has the wrong type. */
export const FORGIVEN_KEYS: readonly string[] = [
  'metadata',
  'network',
  'binaries',
  ...Object.keys(listingKeys),
];

export const experimentalSchema = z.looseObject({
  themes: paths,
  monitors,
  outputStyles: paths,
  evals: textOrTexts.optional(),
  syntaxHighlighting: z.looseObject({ hljsLanguages: z.array(z.unknown()) }).optional(),
});

/** `.claude-plugin/plugin.json`. */
export const manifestSchema = z.looseObject({
  $schema: text.optional(),
  name,
  displayName: text.optional(),
  version: text.optional(),
  description: text.optional(),
  author: person.optional(),
  homepage: address.optional(),
  repository: text.optional(),
  license: text.optional(),
  keywords: texts.optional(),
  ...listingKeys,
  metadata: mapping.optional(),
  network: z.looseObject({ hosts: texts.optional() }).optional(),
  binaries: mapping.optional(),
  types: text
    .refine((path) => path.endsWith('.d.ts'), demands('must be a .d.ts file', 'Name the declaration file.'))
    .optional(),
  defaultEnabled: z.boolean().optional(),
  settings: mapping.optional(),
  userConfig: userConfigSchema.optional(),
  channels: z.array(channelSchema).optional(),
  dependencies: z.array(dependency).optional(),
  skills: paths,
  commands: z
    .union([text, texts, z.record(z.string(), namedCommand)], 'a path, a list or an object')
    .optional(),
  agents: paths,
  workflows: paths,
  outputStyles: paths,
  experimental: experimentalSchema.optional(),
  themes: paths,
  monitors,
  hooks: pathsOrInline,
  mcpServers: pathsOrInline,
  lspServers: pathsOrInline,
});

export const entrySchema = manifestSchema.extend({
  source: z.union([text, remoteSourceSchema], 'a path or an object'),
  category: text.optional(),
  tags: texts.optional(),
  strict: z.boolean().optional(),
  relevance: relevanceSchema.optional(),
  headers: textMap.optional(),
  headersHelper: text.optional(),
});

export const marketplaceMetadataSchema = z.looseObject({
  description: text.optional(),
  version: text.optional(),
  pluginRoot: text.optional(),
});

/** `.claude-plugin/marketplace.json`. */
export const marketplaceSchema = z.looseObject({
  $schema: text.optional(),
  name,
  owner: person,
  description: text.optional(),
  version: text.optional(),
  metadata: marketplaceMetadataSchema.optional(),
  forceRemoveDeletedPlugins: z.boolean().optional(),
  allowCrossMarketplaceDependenciesOn: texts.optional(),
  renames: z
    .record(z.string(), text.nullable())
    .optional()
    .describe('From a former name to the present one, or to null.'),
  plugins: z.array(entrySchema),
});
