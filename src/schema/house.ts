import { z } from 'zod';
import { customFieldSchema } from './upstream-config.ts';

export const EDITIONS = ['current', 'april-2026'] as const;

export const FIELD_TYPES = ['string', 'enum', 'list', 'string-or-list', 'date', 'datetime'] as const;

const name = z.union([z.string().trim().min(1), z.number().transform(String)], 'expected a name');
const names = z
  .union([name, z.array(name)], 'expected a name or a list of names')
  .transform((value) => [value].flat());

const houseFieldSchema = z.strictObject(
  {
    ...customFieldSchema.omit({ kinds: true }).shape,
    type: z.enum(FIELD_TYPES).optional(),
    description: z.string().optional().describe('What `new` says when it asks for the field.'),
    aliases: names.optional().describe('Other names for the field.'),
    value_aliases: z
      .record(z.string(), names, 'expected values with their other names, such as { high: [P1] }')
      .optional()
      .describe('Other names for each value.'),
    ignore_case: z.boolean().optional().describe('Take its values in any case, and with -, _ or a space.'),
  },
  'expected settings such as { required: false }',
);

/** A repository's change to one field of the learning schema, or a field of its own. */
export type HouseField = z.output<typeof houseFieldSchema>;

/** The long form of `schema` in `compound-kb.yaml`. */
export const houseSchema = z.strictObject({
  edition: z.enum(EDITIONS).optional().describe('The edition that it changes.'),
  fields: z.record(z.string(), houseFieldSchema).optional().describe('Changed fields, and your own.'),
  usual: z
    .strictObject({ at_least: z.int().positive(), of: z.array(z.string()).min(1) })
    .optional()
    .describe('Fields of which a learning must have some, whichever they are.'),
});

/** How a repository's learnings differ from the standard schema. */
export type House = Omit<z.output<typeof houseSchema>, 'edition'>;
