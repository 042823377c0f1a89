export const MONTHS =
  'January February March April May June July August September October November December'.split(' ');

/** `YYYY-MM-DD`, or null for a day that the calendar lacks. No time zone is involved. */
function calendarDay(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : null;
}

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.toLowerCase().startsWith(name.toLowerCase())) + 1;
}

/** What a date at the start of a text can mean. */
export interface DayReading {
  /** None for a day that the calendar lacks, and two where day and month could be swapped. */
  readonly days: string[];
  /** What follows the date, such as a time. */
  readonly rest: string;
}

const SPELLINGS = [
  /^(?<year>\d{4})\s?[-–‑/.年년]\s?(?<month>\d\d?)\s?[-–‑/.月월]\s?(?<day>\d\d?)(?!\d)[日일]?/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?!\d)/,
  /^(?<year>\d{4})[- ](?<month>[a-z]{3,})[- ](?<day>\d\d?)(?!\d)/i,
  /^(?:[a-z]+,? )?(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})\b/i,
  /^(?:[a-z]+,? )?(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-](?:of )?(?<month>[a-z]{3,})\.?,?[ /-](?<year>\d{4})\b/i,
];
const EITHER_ORDER_RE = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})\b/;

/** Null for a text that begins with no known spelling of a date. */
export function readDay(text: string): DayReading | null {
  const value = text.trim();
  const dayOf = (year = '', month = '', day = ''): string[] =>
    [calendarDay(Number(year), Number(month) || monthNumber(month), Number(day)) ?? []].flat();
  for (const spelling of SPELLINGS) {
    const match = spelling.exec(value);
    const { year, month = '', day } = match?.groups ?? {};
    if (match && (/^\d/.test(month) || monthNumber(month)))
      return { days: dayOf(year, month, day), rest: value.slice(match[0].length) };
  }
  const [date, first, second, year] = EITHER_ORDER_RE.exec(value) ?? [];
  if (!date) return null;
  const days = new Set([...dayOf(year, second, first), ...dayOf(year, first, second)]);
  return { days: [...days], rest: value.slice(date.length) };
}

/** The day that a text begins with, in any spelling with one meaning. `01/02/2026` has two, so it is null. */
export function parseDay(text: string): string | null {
  const [day = null, other] = readDay(text)?.days ?? [];
  return other ? null : day;
}

export const DAY_IN_NAME_RE = /(?<!\d)((?:19|20)\d\d)([-_.]?)(\d\d)\2(\d\d)(?!\d)/;

export function dayInName(name: string): string | null {
  const match = DAY_IN_NAME_RE.exec(name);
  return match && calendarDay(Number(match[1]), Number(match[3]), Number(match[4]));
}

/** Today on the user's own calendar. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
