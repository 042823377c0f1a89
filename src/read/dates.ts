const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);

/** `YYYY-MM-DD`, or null for a day that the calendar lacks. No time zone is involved. */
export function calendarDay(year: number, month: number, day: number): string | null {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : null;
}

function monthNumber(name = ''): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

/** The day that a text begins with, in any spelling with one meaning. `01/02/2026` has two, so it is null. */
export function parseDay(text: string): string | null {
  const day = (year?: string, month?: string | number, date?: string): string | null =>
    calendarDay(Number(year), Number(month), Number(date));
  const value = text.trim();
  let match = /^(\d{4})\s?[-/.年년]\s?(\d\d?)\s?[-/.月월]\s?(\d\d?)(?!\d)/.exec(value);
  match ??= /^(\d{4})(\d\d)(\d\d)(?!\d)/.exec(value);
  if (match) return day(match[1], match[2], match[3]);
  match = /^(?:[a-z]+,? )?([a-z]{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})\b/i.exec(value);
  if (match) return day(match[3], monthNumber(match[1]), match[2]);
  match = /^(?:[a-z]+,? )?(\d\d?)(?:st|nd|rd|th|\.)?[ -]([a-z]{3,})\.?,?[ -](\d{4})\b/i.exec(value);
  if (match) return day(match[3], monthNumber(match[2]), match[1]);
  match = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})\b/.exec(value);
  if (!match) return null;
  const [dayFirst, monthFirst] = [day(match[3], match[2], match[1]), day(match[3], match[1], match[2])];
  return dayFirst && monthFirst && dayFirst !== monthFirst ? null : (dayFirst ?? monthFirst);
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
