import { z } from 'zod';
import { closedObject, demands, text, textMap } from './fields.ts';

const milliseconds = z.int().positive().optional();
const extension = text.refine(
  (key) => /^\../.test(key),
  demands('is no file extension', 'Start it with a dot.'),
);

/** One server of `.lsp.json`. */
export const languageServerSchema = closedObject({
  command: text
    .min(1)
    .refine(
      (command) => command.startsWith('/') || !command.includes(' '),
      demands('may hold no space', 'Move the arguments into "args".'),
    ),
  extensionToLanguage: z
    .record(extension, text.min(1))
    .refine((map) => Object.keys(map).length > 0, demands('is empty', 'Write one such as { ".go": "go" }.')),
  args: z.array(text.min(1)).optional(),
  transport: z.enum(['stdio', 'socket']).optional(),
  env: textMap.optional(),
  initializationOptions: z.unknown().optional(),
  settings: z.unknown().optional(),
  workspaceFolder: text.optional(),
  startupTimeout: milliseconds,
  shutdownTimeout: milliseconds,
  requestTimeout: milliseconds,
  restartOnCrash: z.boolean().optional(),
  maxRestarts: z.int().nonnegative().optional(),
  diagnostics: z.boolean().optional(),
});
