import { json } from '../../../src/check/examples.ts';
import type { Case } from '../host.ts';
import { EVENTS, EXTRAS, LANGUAGE_SERVER, manifestWith, MONITOR, SERVER, SOUND } from './files.ts';

/** Each JSON file as Windows' editors and PowerShell save it. */

const ENCODINGS = {
  'UTF-8 with a mark': (text: string) => `\uFEFF${text}`,
  'UTF-16': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
};

const DEFAULT_FILES = {
  ...json('kit/hooks/hooks.json', { hooks: EVENTS }),
  ...json('kit/.mcp.json', { mcpServers: { db: SERVER } }),
  ...json('kit/.lsp.json', { go: LANGUAGE_SERVER }),
  ...json('kit/monitors/monitors.json', [MONITOR]),
};

const LISTED_FILES = {
  'kit/more/hooks.json': { hooks: './more/hooks.json' },
  'kit/more/mcp.json': { mcpServers: './more/mcp.json' },
  'kit/more/lsp.json': { lspServers: './more/lsp.json' },
  'kit/more/monitors.json': { experimental: { monitors: './more/monitors.json' } },
};

export const ENCODING_CASES: Case[] = Object.entries(ENCODINGS).flatMap(([name, encode]) => {
  const saved = (path: string, text: string, meant: number, others = {}): Case => ({
    id: `${path} in ${name}`,
    files: { ...SOUND, ...others, [path]: encode(text) },
    meant,
  });
  return [
    ...Object.entries(SOUND).map(([path, text]) => saved(path, text, 0)),
    ...Object.entries(DEFAULT_FILES).map(([path, text]) => saved(path, text, 1)),
    ...Object.entries(LISTED_FILES).map(([path, keys]) =>
      saved(path, EXTRAS[path] ?? '', 1, manifestWith(keys)),
    ),
  ];
});
