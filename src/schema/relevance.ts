import { z } from 'zod';
import { demands, text } from './fields.ts';

function isPattern(source: string): boolean {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}

const pattern = text
  .max(256)
  .refine(isPattern, demands('must be a regular expression', 'Check its brackets and escapes.'));
const globs = z.array(text.max(256)).max(10).optional();
const hostName = text
  .max(128)
  .refine(
    (name) => /^[a-z0-9][a-z0-9.-]*$/.test(name),
    demands('must be a host name in lower case', 'Leave out the scheme, the port and the path.'),
  );

const signals = {
  cwd: globs,
  cli: z.array(text.max(64)).max(10).optional(),
  hosts: z.array(hostName).max(20).optional(),
  filesRead: globs,
  manifestDeps: z
    .array(z.looseObject({ file: pattern, pattern }))
    .max(10)
    .optional(),
};

/** When the host suggests a marketplace's plugin to a user. */
export const relevanceSchema = z.looseObject({
  topic: text.max(64).optional(),
  signals: z
    .looseObject(signals)
    .refine(
      (given) => Object.keys(signals).some((key) => [given[key] ?? []].flat().length > 0),
      demands('has no signal', `Give one of ${Object.keys(signals).join(', ')}.`),
    ),
});
