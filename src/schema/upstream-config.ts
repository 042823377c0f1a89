import { z } from 'zod';

function isRegExp(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}

const count = z.int().nonnegative();
const texts = z.array(z.string());

export const customFieldSchema = z.strictObject({
  type: z.enum(['string', 'enum', 'list', 'date']).optional(),
  values: z.array(z.union([z.string(), z.number().transform(String)], 'expected text')).optional(),
  mode: z.enum(['extend', 'replace']).optional(),
  closed: z.boolean().optional(),
  required: z.boolean().optional(),
  min_items: count.optional(),
  max_items: count.optional(),
  max_chars: count.optional(),
  pattern: z.string().refine(isRegExp, 'expected a regular expression').optional(),
  kinds: z.array(z.enum(['solution', 'pack_rule', 'pack_readme'])).optional(),
});

/** A repository's change to one field of the learning schema, or a field of its own. */
export type CustomField = z.output<typeof customFieldSchema>;

/** The `compound` key of `.compound-engineering/config.yaml`. */
export const compoundSchema = z.strictObject({
  schema: z.strictObject({ fields: z.record(z.string(), customFieldSchema).optional() }).optional(),
  audit: z
    .strictObject({
      exclude: texts.optional(),
      ignore: texts.optional(),
      pack_dirs: texts.optional(),
      strict: z.boolean().optional(),
    })
    .optional(),
});
