import { expect, it } from 'vitest';
import { parseDay, readDay } from '../../src/read/dates.ts';

it.each([
  '2026-03-24',
  '2026-3-24',
  '2026/03/24',
  '2026.03.24',
  '20260324',
  '2026–03–24',
  '2026年3月24日',
  '2026-Mar-24',
  'March 24, 2026',
  'Tue, Mar 24th 2026',
  '24 March 2026',
  '24-Mar-2026',
  '24.03.2026',
  '3/24/2026',
  '2026-03-24T23:30:00-08:00',
])('reads %s as 24 March 2026', (text) => expect(parseDay(text)).toBe('2026-03-24'));

it('gives both meanings of a date whose day and month can swap, and picks neither', () => {
  expect(readDay('03/04/2026').days).toEqual(['2026-04-03', '2026-03-04']);
  expect(parseDay('03/04/2026')).toBeNull();
});

it('tells a day that does not exist from a text that is no date', () => {
  expect(readDay('2026-02-29').days).toEqual([]);
  expect(readDay('Sprint 12 2026')).toBeNull();
});
