import { z } from 'zod';
import { demands, text } from './fields.ts';

const matching = (pattern: RegExp, what: string, hint: string): z.ZodString =>
  text.refine((value) => pattern.test(value), demands(what, hint));

const staysInside = text.refine(
  (value) => !value.split(/[/\\]/).includes('..'),
  demands('may not hold ".."', 'Write it without going up.'),
);

const pinned = {
  ref: text.optional(),
  sha: matching(
    /^[0-9a-f]{40}$/,
    'must be a whole commit id in lower case',
    'Give all 40 characters.',
  ).optional(),
};

/** The `source` of a marketplace entry that is not a path. */
export const remoteSourceSchema = z.discriminatedUnion('source', [
  z.looseObject({ source: z.literal('github'), repo: text.regex(/^[\w.-]+\/[\w.-]+$/), ...pinned }),
  z.looseObject({ source: z.literal('url'), url: text, ...pinned }),
  z.looseObject({ source: z.literal('git-subdir'), url: text, path: staysInside.min(1), ...pinned }),
  z.looseObject({
    source: z.literal('npm'),
    package: staysInside,
    version: text.optional(),
    registry: matching(/^https?:\/\/\S/, 'must be a URL', 'Write it in full, with https://.').optional(),
  }),
  z.looseObject({
    source: z.literal('archive'),
    url: matching(/^https:\/\/\S/, 'must be an HTTPS URL', 'Write it in full, with https://.'),
    sha256: matching(
      /^[0-9a-f]{64}$/i,
      'must be a SHA-256 digest',
      'Give all 64 hexadecimal digits.',
    ).optional(),
  }),
  z.looseObject({
    source: z.literal('command'),
    command: matching(
      /^(?!.* {4})[ -~]*$/,
      'must be printable ASCII, without four spaces in a row',
      'Move the rest into a script, and call that.',
    )
      .min(1)
      .max(500),
    timeout: z.int().positive().max(600).optional(),
    mode: z.enum(['copy', 'link']).optional(),
  }),
]);
