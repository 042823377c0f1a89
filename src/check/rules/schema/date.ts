import { readDay } from '../../../read/dates.ts';
import { learning } from '../../examples.ts';
import { respell } from '../../fields.ts';
import type { Rule } from '../../rule.ts';
import { inQuotes, nameOfPath } from '../../schema-faults.ts';
import { reportSchema } from './shared.ts';

export const date: Rule = {
  id: 'schema/date',
  severity: 'error',
  description:
    'A date is not written `YYYY-MM-DD`, or does not exist. `--fix` rewrites a spelling with one meaning, never `03/04/2026`.',
  fixable: true,
  examples: {
    bad: learning({ date: 'March 4, 2026' }),
    good: learning(),
  },
  checkDocument: reportSchema('date', ({ keyPath, value }, document) => {
    const subject = `${nameOfPath(keyPath)} is ${inQuotes(value)}`;
    const reading = readDay(String(value));
    if (!reading) return { message: `${subject}, which is not a date in a known spelling.` };
    const [day, other] = reading.days;
    if (!day)
      return {
        message: `${subject}, a day that the calendar does not have.`,
        hint: 'Correct the day or the month.',
      };
    if (other) return { message: `${subject}, which can mean two days.`, hint: `Write ${day} or ${other}.` };
    // Dropping a time or a note would lose it.
    const isOnlyDay = /^(?:[T ]0?0:00(?::00(?:\.0+)?)?Z?)?$/.test(reading.rest);
    return {
      message: `${subject}, not YYYY-MM-DD.`,
      hint: isOnlyDay ? `Write ${day}.` : `Write ${day}, and move the rest to another field.`,
      fix: isOnlyDay ? respell(document, keyPath, day) : undefined,
    };
  }),
};
