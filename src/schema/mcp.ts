import { z } from 'zod';
import { text, texts } from './fields.ts';

const variables = z.record(z.string(), text).optional();

/** One server of `.mcp.json`. Without a type it is a local command. */
export const mcpServerSchema = z.discriminatedUnion('type', [
  z.looseObject({
    type: z.literal('stdio').optional(),
    command: text.min(1),
    args: texts.optional(),
    env: variables,
  }),
  z.looseObject({
    type: z.enum(['http', 'streamable-http', 'sse', 'ws']),
    url: text.min(1),
    headers: variables,
  }),
]);
