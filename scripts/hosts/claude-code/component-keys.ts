import { json } from '../../../src/check/examples.ts';
import type { Example } from '../../../src/check/rule.ts';
import type { KeyTable } from '../key-cases.ts';
import {
  component,
  EVENTS,
  HANDLER,
  LANGUAGE_SERVER,
  manifestWith,
  MONITOR,
  SERVER,
  SOUND,
} from './files.ts';

const inFile = (path: string, value: unknown): Example => ({ ...SOUND, ...json(`kit/${path}`, value) });
const inGroup = (group: object): Example => inFile('hooks/hooks.json', { hooks: { PostToolUse: [group] } });

const handler = (base: { type: string } & Record<string, unknown>, keys: KeyTable['keys']): KeyTable => ({
  name: `hook:${base.type}`,
  base,
  place: (value) => inGroup({ hooks: [value] }),
  meant: 1,
  keys,
});

const server = (name: string, base: KeyTable['base'], keys: KeyTable['keys']): KeyTable => ({
  name: `mcp:${name}`,
  base,
  place: (db) => inFile('.mcp.json', { mcpServers: { db } }),
  meant: 1,
  keys,
});

const ADDRESS = 'https://example.com/in';

export const COMPONENT_TABLES: readonly KeyTable[] = [
  {
    name: 'hooks file',
    base: { hooks: EVENTS },
    place: (value) => inFile('hooks/hooks.json', value),
    keys: {
      $schema: ['https://example.com/schema.json'],
      description: ['Lints.'],
      hooks: [
        EVENTS,
        {},
        EVENTS.Stop,
        { Stop: [] },
        { Stop: EVENTS.Stop[0] },
        { Stop: [HANDLER] },
        { Stop: ['make'] },
        { stop: EVENTS.Stop },
        { BeforeTool: EVENTS.Stop },
      ],
    },
  },
  {
    name: 'hook group',
    base: { hooks: [HANDLER] },
    place: inGroup,
    keys: { matcher: ['Write|Edit', '', '*', ['Write'], null], hooks: [[HANDLER], [], ['make'], HANDLER] },
  },
  handler(HANDLER, {
    type: ['command', 'shell'],
    command: ['make lint', '', ['make'], 'make ${user_config.region}'],
    args: [['lint'], [7]],
    if: ['Bash(git *)', 'Bash(git'],
    timeout: [30, 0, -1, 0.5],
    statusMessage: ['Linting'],
    once: [true],
    async: [true],
    asyncRewake: [true],
    shell: ['powershell', 'zsh'],
  }),
  handler(
    { type: 'http', url: ADDRESS },
    {
      url: [ADDRESS, 'in', '', '${ADDRESS}/in'],
      headers: [{ Accept: 'text/plain' }, { Retries: 7 }],
      allowedEnvVars: [['REGION'], [7]],
      timeout: [30],
    },
  ),
  handler(
    { type: 'mcp_tool', server: 'db', tool: 'log' },
    { server: ['db', ''], tool: ['log', ''], input: [{ level: 1 }] },
  ),
  handler(
    { type: 'prompt', prompt: 'Is it done?' },
    { prompt: ['Is it done?', ''], model: ['haiku'], continueOnBlock: [true], async: [true] },
  ),
  handler({ type: 'agent', prompt: 'Is it done?' }, { prompt: ['Is it done?', ''], model: ['haiku'] }),
  server('stdio', SERVER, {
    type: ['stdio', 'local', 'http', 'sdk'],
    command: ['db', '', 'db --quiet', ['db']],
    args: [['--quiet'], [7]],
    env: [{ REGION: 'eu' }, { PORT: 7 }, { REGION: '${user_config.region}' }],
    cwd: ['.'],
    timeout: [5000, 0, 1.5],
    alwaysLoad: [true],
  }),
  server(
    'http',
    { type: 'http', url: ADDRESS },
    {
      type: ['http', 'streamable-http', 'sse', 'ws', 'HTTP', 'streamableHttp'],
      url: [
        ADDRESS,
        '',
        'in',
        '${ADDRESS}/in',
        '${ADDRESS:-https://example.com}/in',
        'http://example.com/in',
      ],
      headers: [{ Accept: 'text/plain' }, { Retries: 7 }],
      headersHelper: ['make headers'],
      oauth: [
        { clientId: 'kit', callbackPort: 8080 },
        { clientId: 7 },
        { callbackPort: '8080' },
        { scopes: 'read' },
        { scopes: ['read'] },
        { authServerMetadataUrl: 'http://example.com' },
      ],
      timeout: [5000],
    },
  ),
  {
    name: 'language server',
    base: LANGUAGE_SERVER,
    // The host reads `.lsp.json` only when a session starts, and an inline server at once.
    place: (go) => ({ ...SOUND, ...manifestWith({ lspServers: { go } }) }),
    meant: 1,
    keys: {
      command: ['gopls', '', 'gopls serve', '/opt/go tools/gopls', '${CLAUDE_PLUGIN_ROOT}/go pls'],
      extensionToLanguage: [{ '.go': 'go' }, {}, { go: 'go' }, { '.go': '' }, { '.go': 7 }],
      args: [['serve'], [7], ['']],
      transport: ['socket', 'pipe'],
      env: [{ REGION: 'eu' }, { PORT: 7 }],
      initializationOptions: [{ fast: true }],
      settings: [{ fast: true }],
      workspaceFolder: ['.'],
      startupTimeout: [5000, 0, 1.5],
      shutdownTimeout: [5000, 0],
      requestTimeout: [5000],
      restartOnCrash: [false],
      maxRestarts: [3, 0, -1],
      diagnostics: [false],
    },
  },
  {
    name: 'monitor',
    base: MONITOR,
    meant: 1,
    place: (monitor) => inFile('monitors/monitors.json', [monitor]),
    keys: {
      name: ['log', '', 'The Log'],
      command: ['tail -F log', '', 'tail ${user_config.region}'],
      description: ['The log.', ''],
      when: ['always', 'on-skill-invoke:mow', 'on-skill-invoke:', 'never'],
    },
  },
  {
    name: 'output style',
    meant: 1,
    base: { name: 'terse', description: 'Few words.' },
    place: (fields) => ({
      ...SOUND,
      ...component(
        'kit/output-styles/terse.md',
        Object.fromEntries(
          Object.entries(fields).map(([key, value]) => [
            key,
            value === undefined ? null : JSON.stringify(value),
          ]),
        ),
      ),
    }),
    keys: {
      name: ['terse', 'Very Terse'],
      description: ['Few words.', ['Few']],
      'keep-coding-instructions': [true, 'maybe'],
      'force-for-plugin': [true, 'maybe'],
    },
  },
];
