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
