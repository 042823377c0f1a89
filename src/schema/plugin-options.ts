import { z } from 'zod';
import { closedObject, demands, text, texts } from './fields.ts';

const optionSchema = closedObject({
  type: z.enum(['string', 'number', 'boolean', 'directory', 'file']),
  title: text,
  description: text,
  sensitive: z.boolean().optional(),
  required: z.boolean().optional(),
  default: z
    .union([text, z.number(), z.boolean(), texts], 'text, a number, true, false or a list of texts')
    .optional(),
  multiple: z.boolean().optional(),
  min: z.number().optional(),
  max: z.number().optional(),
  options: texts.min(1).optional(),
})
  .refine(
    ({ options, type, multiple, sensitive }) => !options || (type === 'string' && !multiple && !sensitive),
    demands(
      'has "options", which are only for one text that is not sensitive',
      'Remove "options", or the key that rules them out.',
    ),
  )
  .refine(
    ({ options }) => new Set(options?.map((option) => option.toLowerCase())).size === (options?.length ?? 0),
    demands('has one of its "options" twice', 'Remove the repeat.'),
  )
  .refine(
    ({ options, required, default: preset }) =>
      !options || (preset === undefined ? required : options.some((option) => option === preset)),
    demands(
      'has "options", and no "default" among them',
      'Give one of them as "default", or have none and set "required".',
    ),
  );

/** `userConfig`: what the host asks a user for when the plugin is enabled. */
export const userConfigSchema = z.record(
  text.refine(
    (key) => /^[A-Za-z_]\w*$/.test(key),
    demands('is no name for an option', 'Use letters, digits and "_", and start with a letter.'),
  ),
  optionSchema,
);

export const channelSchema = closedObject({
  server: text.min(1),
  displayName: text.optional(),
  userConfig: userConfigSchema.optional(),
});
