import { z } from 'zod';
import { demands, text, textMap, texts } from './fields.ts';

const shared = {
  timeout: z.int().positive().optional().describe('In milliseconds.'),
  alwaysLoad: z.boolean().optional(),
};

// An empty address stands for a server that is yet to be set up.
const url = text.refine(
  (value) => value === '' || value.includes('${') || URL.canParse(value),
  demands('must be a URL', 'Write it in full, with https://.'),
);

const oauth = z.looseObject({
  clientId: text.optional(),
  callbackPort: z.int().positive().optional(),
  scopes: text.optional(),
  authServerMetadataUrl: text
    .refine(
      (value) => value.startsWith('https://'),
      demands('must be an HTTPS URL', 'Start it with https://.'),
    )
    .optional(),
});

/** One server of `.mcp.json`. Without a type it is a local command. */
export const mcpServerSchema = z.discriminatedUnion('type', [
  z.looseObject({
    type: z.literal('stdio').optional(),
    command: text.min(1),
    args: texts.optional(),
    env: textMap.optional(),
    ...shared,
  }),
  z.looseObject({
    type: z.enum(['http', 'streamable-http', 'sse', 'ws']),
    url,
    headers: textMap.optional(),
    headersHelper: text.optional(),
    oauth: oauth.optional(),
    ...shared,
  }),
]);
