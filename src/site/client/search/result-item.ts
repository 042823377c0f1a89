import { KIND_TRAITS } from '../../../schema/kinds.ts';
import type { Marked } from '../../../search/excerpt.ts';
import type { SearchResult } from '../../../search/result.ts';
import { whereaboutsOf } from '../../../search/wording.ts';
import { formatDay, humanize } from '../../labels.ts';
import { element } from './dom.ts';

function highlighted(text: string, marks: Marked['marks']): (Node | string)[] {
  const pieces = marks.flatMap(([start, end], index) => [
    text.slice(marks[index - 1]?.[1] ?? 0, start),
    element('mark', {}, text.slice(start, end)),
  ]);
  return [...pieces, text.slice(marks.at(-1)?.[1] ?? 0)];
}

export function resultItem(result: SearchResult): HTMLLIElement {
  const { title, url, kind, date, lifecycle, symptom, excerpt, section, marks } = result;
  const whereabouts = whereaboutsOf(result);
  const spoken = (name: string): HTMLElement => element('span', { class: 'visually-hidden' }, name);
  return element(
    'li',
    {},
    element('a', { class: 'search-title', href: url, dir: 'auto' }, ...highlighted(title, marks.title)),
    symptom !== null &&
      element(
        'p',
        { class: 'search-symptom', dir: 'auto' },
        element('b', {}, `${result.symptomLabel} `),
        ...highlighted(symptom, marks.symptom),
      ),
    excerpt !== '' &&
      element('p', { class: 'search-excerpt', dir: 'auto' }, ...highlighted(excerpt, marks.excerpt)),
    element(
      'p',
      { class: 'search-details' },
      element('span', { class: 'search-kind', 'data-kind': kind }, KIND_TRAITS[kind].one),
      whereabouts !== '' && element('span', { class: 'search-owners' }, whereabouts),
      lifecycle !== 'current' && element('span', { class: 'badge warning' }, humanize(lifecycle)),
      date !== null && element('time', { datetime: date }, formatDay(date, 'short')),
      section &&
        element('a', { class: 'search-section', href: section.url }, spoken('Jump to '), section.title),
    ),
  );
}
