import { z } from 'zod';

/** The building blocks of the frontmatter schemas. */

export const text = z.string();
export const texts = z.array(text);

/** The message of any fault in a date, also where it is not even text. */
export const NOT_A_DATE = 'expected a date as YYYY-MM-DD';

/** Checks the calendar too: 30 February fails. */
export const day = z.iso.date(NOT_A_DATE);

/** A day, with or without a time after it. */
export const dayOrTime = z.stringFormat(
  'date',
  (value) => day.safeParse(value.split(/[T ](?=\d\d:)/)[0]).success,
  NOT_A_DATE,
);

export const textOrTexts = z.union([text, texts], 'text or a list of texts');

export const mapping = z.record(z.string(), z.unknown());

/** Claude Code also takes yes, no, on, off, 1 and 0. */
export const flag = z.union(
  [
    z.boolean(),
    z.literal([0, 1]),
    z.stringbool({ truthy: ['true', 'yes', 'on', '1'], falsy: ['false', 'no', 'off', '0'] }),
  ],
  'true or false',
);

/** The options of a refinement that words its own fault: what the value must be, and what to do. */
export function demands(what: string, hint: string): { error: string; params: { hint: string } } {
  return { error: what, params: { hint } };
}

/** An object that may have no other key. The fault's message is the keys that it takes, for the hint. */
export function closedObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).join(' ');
  return z.strictObject(shape, { error: ({ code }) => (code === 'unrecognized_keys' ? known : undefined) });
}

export const address = text.refine(
  (value) => URL.canParse(value),
  demands('must be a URL', 'Write it in full, with https://.'),
);

export const textMap = z.record(z.string(), text);
