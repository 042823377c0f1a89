import type { Example } from '../../../src/check/rule.ts';
import type { KeyTable } from '../key-cases.ts';
import { COMPONENT_FORMS, DESCRIPTIVE_FORMS } from './manifest-keys.ts';
import {
  ENTRY,
  entryWith,
  EXTRAS,
  MARKETPLACE,
  marketplaceFile,
  OPTION,
  OWNER,
  SOUND,
  WITHOUT_MANIFEST,
} from './files.ts';

const inMarketplace = (keys: object): Example => ({
  ...SOUND,
  ...marketplaceFile({ ...MARKETPLACE, ...keys }),
});
const inEntry = (keys: object): Example => ({ ...SOUND, ...entryWith(keys) });
const asEntry = (entry: object): Example => marketplaceFile({ ...MARKETPLACE, plugins: [entry] });

const source = (base: { source: string } & Record<string, unknown>, keys: KeyTable['keys']): KeyTable => ({
  name: `source:${base.source}`,
  base,
  place: (value) => entryWith({ source: value }),
  keys,
});
const GIT_URL = 'https://example.com/kit.git';
const pinned = { ref: ['v1', ''], sha: ['a'.repeat(40), 'abc1234', 'A'.repeat(40)] };

export const MARKETPLACE_TABLES: readonly KeyTable[] = [
  {
    name: 'marketplace',
    base: MARKETPLACE,
    place: (value) => ({ ...SOUND, ...marketplaceFile(value) }),
    keys: {
      $schema: ['https://example.com/schema.json'],
      name: [
        ...['shed', '', 'Tool Shed', 'Shed_1.x', 'a/b', 'a..b', 'a@b', '-shed', 'schüppen', 'claude-shed'],
        ...['agent-skills', 'claude-code-plugins', 'healthcare', 'inline', 'builtin', 'skills-dir', 'synced'],
        ...['npm', 'github', 'claudeai-shed', 'constructor', 'official', 'official-claude-plugins'],
        ...['anthropic-plugins-v2', 'claude-official', 'claude-plugins', 'my-claude-plugins'],
        ...[
          'claude-marketplace',
          'anthropic-tools',
          'claude-code-tools',
          'unofficial-claude',
          'claude-plugins-mine',
          'claudeplugins',
          'claude-code-official',
          'anthropic-marketplace-2',
          'Agent-Skills',
        ],
      ],
      owner: [OWNER],
      description: ['Tools.'],
      version: ['1.0.0', 'next'],
      metadata: [{}],
      plugins: [[ENTRY], [], ['./kit'], [ENTRY, ENTRY], [ENTRY, { ...ENTRY, name: 'KIT' }]],
      forceRemoveDeletedPlugins: [true],
      allowCrossMarketplaceDependenciesOn: [['barn'], [7]],
      renames: [
        { old: 'kit' },
        { old: null },
        { old: 7 },
        { old: 'gone' },
        { a: 'b', b: 'a' },
        { a: 'b', b: 'kit' },
        { kit: null },
      ],
    },
  },
  {
    name: 'owner',
    base: OWNER,
    place: (owner) => inMarketplace({ owner }),
    keys: {
      name: ['Example', ''],
      email: ['team@example.com', 'team'],
      url: ['https://example.com', 'home'],
    },
  },
  {
    name: 'metadata',
    base: {},
    place: (metadata) => inMarketplace({ metadata }),
    keys: {
      description: ['Tools.'],
      version: ['1.0.0'],
      pluginRoot: ['./plugins', 'plugins', '../up', '/top'],
    },
  },
  {
    name: 'entry',
    base: ENTRY,
    place: (entry) => ({ ...SOUND, ...asEntry(entry) }),
    keys: {
      ...DESCRIPTIVE_FORMS,
      name: ['kit', '', 'Tool Kit', 'Kit_1.x', 'a/b', 'a@b', 'a:b', 'küt', 'claude-kit', 'other'],
      source: [
        './kit',
        '',
        'kit',
        './kit/',
        './gone',
        '../kit',
        './kit/../kit',
        '/kit',
        '.\\kit',
        GIT_URL,
        './kit/.claude-plugin/plugin.json',
        { source: 'local', path: './kit' },
        { source: 'svn' },
        {},
      ],
      version: ['1.0.0', '2.0.0'],
      category: ['tools'],
      tags: [['garden'], [7]],
      strict: [true, false],
      userConfig: [{ region: OPTION }, { region: {} }],
      headers: [{ Accept: 'text/plain' }],
      headersHelper: ['make headers'],
    },
  },
  {
    name: 'entry without manifest',
    base: ENTRY,
    place: (entry) => ({ ...WITHOUT_MANIFEST, ...EXTRAS, ...asEntry(entry) }),
    keys: COMPONENT_FORMS,
  },
  {
    name: 'relevance',
    base: { signals: { cli: ['mow'] } },
    place: (relevance) => inEntry({ relevance }),
    keys: { topic: ['Lawns', 'x'.repeat(65)], signals: [{ cli: ['mow'] }, {}] },
  },
  {
    name: 'signals',
    base: { cli: ['mow'] },
    place: (signals) => inEntry({ relevance: { signals } }),
    keys: {
      cwd: [['infra/**']],
      cli: [['mow'], ['x'.repeat(65)]],
      hosts: [['api.example.com'], ['https://example.com']],
      filesRead: [['**/*.tf']],
      manifestDeps: [
        [{ file: 'package\\.json$', pattern: 'mow' }],
        [{ file: 'a' }],
        [{ file: '(', pattern: 'a' }],
      ],
    },
  },
  source({ source: 'github', repo: 'example/kit' }, { repo: ['example/kit', 'kit', GIT_URL], ...pinned }),
  source(
    { source: 'url', url: GIT_URL },
    { url: [GIT_URL, 'git@example.com:kit.git', 'kit', ''], ...pinned },
  ),
  source(
    { source: 'git-subdir', url: GIT_URL, path: 'kit' },
    { url: [GIT_URL, 'example/kit'], path: ['kit', '', '../kit'], ...pinned },
  ),
  source(
    { source: 'npm', package: 'kit' },
    {
      package: ['@example/kit', 'Tool Kit', '', '../kit'],
      version: ['^1.0.0', 'next'],
      registry: ['https://example.com', 'home'],
    },
  ),
  source(
    { source: 'archive', url: 'https://example.com/kit.zip' },
    {
      url: ['https://example.com/kit.zip', 'http://example.com/kit.zip', 'kit.zip'],
      sha256: ['A'.repeat(64), 'abc'],
    },
  ),
  source(
    { source: 'command', command: 'make kit' },
    {
      command: ['make kit', '', 'make    kit', 'make küt', 'x'.repeat(501)],
      timeout: [30, 0, 1.5, 601],
      mode: ['link', 'move'],
    },
  ),
];
