import { asText, type Data } from './values.ts';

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

const WRITTEN = 'created|creation|written|published|publish|pub|documented';
const SETTLED = 'solved|resolved|resolution|fixed|fix|decided|decision|discovered|identified|reported';
const keyFor = (words: string): RegExp => new RegExp(`^(?:date )?(?:${words})(?: (?:date|at|on))?$`);
/** The keys that give a document's own day, best first. */
const DATE_KEYS = [
  /^(?:date|日期|日付|날짜)$/,
  keyFor(WRITTEN),
  keyFor(SETTLED),
  /^(?:创建|修复|解决|作成)(?:日期|时间|日)$|^작성일$/,
];
const EVENT_KEY_RE = /^date | date$|^generated(?: at| on)?$|日期$| 일자$/;
const LATER_KEY_RE =
  /\b(?:last|next|due|target|end|expir\w+|updated?|modified|archived?|stale|superseded|refresh\w*|complet\w+|launch|release)\b|更新|截止/;

function dayUnder(fields: Data, isWanted: (key: string) => boolean): string | null {
  for (const [key, value] of Object.entries(fields)) {
    const words = key.replace(/(?<=[a-z])(?=[A-Z])|[_-]+/g, ' ').toLowerCase();
    const day = isWanted(words) ? parseDay(asText(value) ?? '') : null;
    if (day) return day;
  }
  return null;
}

/** The day under `date`, or under one of its kin, such as `date_solved` and `createdAt`. */
export function statedDay(fields: Data): string | null {
  return DATE_KEYS.reduce<string | null>(
    (day, keys) => day ?? dayUnder(fields, (key) => keys.test(key)),
    null,
  );
}

/** The day of what a document reports, such as `Audit date`. Never that of a later change, or of a deadline. */
export function eventDay(fields: Data): string | null {
  return dayUnder(fields, (key) => EVENT_KEY_RE.test(key) && !LATER_KEY_RE.test(key));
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
