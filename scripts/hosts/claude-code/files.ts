import { frontmatter, json } from '../../../src/check/examples.ts';
import type { Example } from '../../../src/check/rule.ts';

/** The sound marketplace that each case changes. */

export const OWNER = { name: 'Example' };
export const ENTRY = { name: 'kit', source: './kit' };
export const MARKETPLACE = { name: 'shed', owner: OWNER, description: 'Tools.', plugins: [ENTRY] };
export const MANIFEST = { name: 'kit', version: '1.0.0', description: 'A kit.', author: OWNER };

export const HANDLER = { type: 'command', command: 'make lint' };
export const EVENTS = { Stop: [{ hooks: [HANDLER] }] };
export const SERVER = { command: 'db' };
export const LANGUAGE_SERVER = { command: 'gopls', extensionToLanguage: { '.go': 'go' } };
export const MONITOR = { name: 'log', command: 'tail -F log', description: 'The log.' };
export const OPTION = { type: 'string', title: 'Region', description: 'Where it runs.' };

export const marketplaceFile = (value: unknown): Example => json('.claude-plugin/marketplace.json', value);
export const manifestFile = (value: unknown): Example => json('kit/.claude-plugin/plugin.json', value);
export const entryWith = (keys: object): Example =>
  marketplaceFile({ ...MARKETPLACE, plugins: [{ ...ENTRY, ...keys }] });
export const manifestWith = (keys: object): Example => manifestFile({ ...MANIFEST, ...keys });

export const component = (path: string, lines: Record<string, string | null> = {}): Example => ({
  [path]: frontmatter(
    { name: /([^/]+?)(\/skill)?\.\w+$/i.exec(path)?.[1] ?? null, description: 'Does one thing.', ...lines },
    'Body.\n',
  ),
});

/** Components outside the default places, for paths to name. */
export const EXTRAS: Example = {
  ...component('kit/more/skills/mow/SKILL.md'),
  ...component('kit/more/agents/edger.md'),
  ...component('kit/more/commands/rake.md'),
  ...component('kit/more/styles/terse.md'),
  ...json('kit/more/hooks.json', { hooks: EVENTS }),
  ...json('kit/more/mcp.json', { mcpServers: { db: SERVER } }),
  ...json('kit/more/lsp.json', { go: LANGUAGE_SERVER }),
  ...json('kit/more/monitors.json', [MONITOR]),
  ...json('kit/more/themes/dusk.json', { name: 'Dusk', base: 'dark', overrides: {} }),
  'kit/more/workflows/sweep.js': "export const meta = { name: 'sweep', description: 'Sweeps.' };\n",
  'kit/more/notes.txt': 'Notes.\n',
};

export const SOUND: Example = { ...marketplaceFile(MARKETPLACE), ...manifestFile(MANIFEST) };
export const WITHOUT_MANIFEST: Example = { ...marketplaceFile(MARKETPLACE), 'kit/README.md': '# Kit\n' };
