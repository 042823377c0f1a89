import { z } from 'zod';
import { day, flag, text } from './fields.ts';
import { learningFields, type LearningField, type LearningOptions } from './learning-fields.ts';
import { BUG_TYPES, trackOf } from './vocabulary.ts';

/** A key with nothing after it, an empty text and an empty list all say nothing. */
export function isBlank(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value === undefined || value === null || (typeof value === 'string' && value.trim() === '');
}

function fieldSchema(field: LearningField): z.ZodType {
  const { type, values = [], closed, pattern, required } = field;
  if (type === 'date') return day;
  if (type === 'enum' || closed) return z.enum(values);
  const patterned = pattern === undefined ? text : text.regex(new RegExp(pattern));
  if (type === 'string') {
    const schema = required === true ? patterned.trim().min(1) : patterned;
    return values.length ? schema.meta({ examples: [...values] }) : schema;
  }
  let list = z.array(field.max_chars === undefined ? patterned : patterned.max(field.max_chars));
  const fewest = field.min_items ?? (required === true ? 1 : 0);
  if (fewest > 0) list = list.min(fewest);
  return field.max_items === undefined ? list : list.max(field.max_items);
}

/** The frontmatter of a learning, on both tracks. Keys that it does not know pass through. */
export function learningSchema(options?: LearningOptions): z.ZodObject {
  const fields = [...learningFields(options)];
  const shape = fields.map(([name, field]): [string, z.ZodType] => {
    const schema = field.required === true ? fieldSchema(field) : fieldSchema(field).nullish();
    return [name, field.description ? schema.describe(field.description) : schema];
  });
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
    .looseObject({ ...Object.fromEntries(shape), draft: flag.nullish() })
    .check(...onBugTrack)
    .meta({
      if: { required: ['problem_type'], properties: { problem_type: { enum: BUG_TYPES } } },
      then: { required: forBugs, properties: { symptoms: { minItems: 1 } } },
    });
}
