import { z } from 'zod';
import { day, dayOrTime, flag, text } from './fields.ts';
import {
  isClosed,
  learningFields,
  spellingsOf,
  type LearningField,
  type LearningOptions,
} from './learning-fields.ts';
import { BUG_TYPES, trackOf } from './vocabulary.ts';

/** A key with nothing after it, an empty text and an empty list all say nothing. */
export function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

function fieldSchema(field: LearningField): z.ZodType {
  const { type, values = [], pattern, required } = field;
  if (type === 'date') return day;
  if (type === 'datetime') return dayOrTime;
  const choice = isClosed(field) ? z.enum(spellingsOf(field)) : null;
  const patterned = pattern === undefined ? text : text.regex(new RegExp(pattern));
  if (type === 'enum' || type === 'string') {
    const schema = required === true ? patterned.trim().min(1) : patterned;
    return choice ?? (values.length ? schema.meta({ examples: [...values] }) : schema);
  }
  let list = z.array(choice ?? (field.max_chars === undefined ? patterned : patterned.max(field.max_chars)));
  const fewest = field.min_items ?? (required === true ? 1 : 0);
  if (fewest > 0) list = list.min(fewest);
  if (field.max_items !== undefined) list = list.max(field.max_items);
  if (type === 'list') return list;
  // A union would say only that neither fits.
  const one = fieldSchema({ ...field, type: 'string' });
  return z.unknown().superRefine((value, context) => {
    const issues = (Array.isArray(value) ? list : one).safeParse(value).error?.issues ?? [];
    for (const issue of issues) context.addIssue({ ...issue });
  });
}

/** The frontmatter of a learning, on both tracks, once other names are resolved. Unknown keys pass through. */
export function learningSchema(options?: LearningOptions): z.ZodObject {
  const fields = [...learningFields(options)];
  const shape = fields.map(([name, field]): [string, z.ZodType] => {
    const schema = field.required === true ? fieldSchema(field) : fieldSchema(field).nullish();
    return [name, field.description ? schema.describe(field.description) : schema];
  });
  // A learning can have a field under two names, and the second is held to the same form.
  const aliases = fields.flatMap(([, field]) =>
    (field.aliases ?? []).map(
      (alias) => [alias, fieldSchema({ ...field, required: false }).nullish()] as const,
    ),
  );
  const forBugs = fields.filter(([, { required }]) => required === 'bug').map(([name]) => name);
  const onBugTrack = forBugs.map((name) =>
    z.refine<Record<string, unknown>>(
      (data) => trackOf(data['problem_type']) !== 'bug' || !isBlank(data[name]),
      {
        path: [name],
        error: 'required on the bug track',
        // One run reports everything, so this is checked beside the faults of other fields.
        when: ({ value }) => typeof value === 'object' && value !== null,
      },
    ),
  );
  return z
    .looseObject({ ...Object.fromEntries([...shape, ...aliases]), draft: flag.nullish() })
    .check(...onBugTrack)
    .meta({
      if: { required: ['problem_type'], properties: { problem_type: { enum: BUG_TYPES } } },
      then: { required: forBugs, properties: { symptoms: { minItems: 1 } } },
    });
}
