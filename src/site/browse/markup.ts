// The markup of lists, as text, since the build and the browser both draw it.
import type { Facet } from '../../read/facets.ts';
import { KIND_TRAITS, type Kind } from '../../schema/kinds.ts';
import { escapeHtml } from '../../text.ts';
import { facetValueLabel, formatDay, humanize } from '../labels.ts';
import type { Badge, FacetGroup, Row } from './query.ts';

const SHORT_FACET = 6;

/** Text whose `code spans` are set as code. Nothing else in it is markup. */
export function inlineHtml(text: string): string {
  return escapeHtml(text).replace(/`([^`]+)`/g, '<code>$1</code>');
}

export function badgeHtml({ text, tone, url }: Badge): string {
  const classes = tone === 'plain' ? 'badge' : `badge ${tone}`;
  return url
    ? `<a class="${classes}" href="${escapeHtml(url)}">${escapeHtml(text)}</a>`
    : `<span class="${classes}">${escapeHtml(text)}</span>`;
}

export function progressHtml({ done, total }: NonNullable<Row['tasks']>): string {
  return `<span class="progress"><progress value="${done}" max="${total}" aria-hidden="true"></progress>${done} of ${total} done</span>`;
}

export function rowsHtml(rows: readonly Row[], showKind: boolean): string {
  const items = rows.map(({ url, title, summary, lang, date, badges, facets, tasks }) => {
    const language = lang ? ` lang="${escapeHtml(lang)}"` : '';
    const meta = [
      showKind ? `<span class="kind">${KIND_TRAITS[facets.kind?.[0] as Kind].one}</span>` : '',
      date ? `<time datetime="${date}">${formatDay(date, 'short')}</time>` : '',
      ...badges.map(badgeHtml),
      tasks ? progressHtml(tasks) : '',
    ].join('');
    return (
      `<li><a href="${escapeHtml(url)}"${language}>${inlineHtml(title)}</a>` +
      (summary ? `<p${language}>${inlineHtml(summary)}</p>` : '') +
      (meta ? `<div class="meta">${meta}</div>` : '') +
      '</li>'
    );
  });
  return items.join('');
}

export function facetsHtml(groups: readonly FacetGroup[], expanded: ReadonlySet<Facet>): string {
  const fieldsets = groups.map(({ facet, options }) => {
    const isShort = !expanded.has(facet) && options.length > SHORT_FACET + 1;
    const shown = options.filter(({ selected }, index) => selected || !isShort || index < SHORT_FACET);
    const labels = shown.map(
      ({ value, count, selected }) =>
        `<label><input type="checkbox" name="${facet}" value="${escapeHtml(value)}"${selected ? ' checked' : ''}>` +
        `<span>${escapeHtml(facetValueLabel(facet, value))}</span><span class="count">${count}</span></label>`,
    );
    const more = isShort
      ? `<button type="button" class="link" data-expand="${facet}">Show all ${options.length}</button>`
      : '';
    return `<fieldset><legend>${humanize(facet)}</legend><div>${labels.join('')}</div>${more}</fieldset>`;
  });
  return fieldsets.join('');
}

export function pagerHtml(page: number, pages: number, urlOf: (page: number) => string): string {
  if (pages < 2) return '';
  const link = (target: number, text: string, rest = ''): string =>
    `<a href="${escapeHtml(urlOf(target))}"${rest}>${text}</a>`;
  const numbers = [...new Set([1, page - 1, page, page + 1, pages])].filter(
    (number) => number >= 1 && number <= pages,
  );
  const links = numbers.map((number, index) => {
    const gap = number - (numbers[index - 1] ?? 0) > 1 ? '<span>…</span>' : '';
    return (
      gap +
      link(
        number,
        String(number),
        ` aria-label="Page ${number}"${number === page ? ' aria-current="page"' : ''}`,
      )
    );
  });
  const previous = page > 1 ? link(page - 1, 'Previous', ' rel="prev"') : '';
  const next = page < pages ? link(page + 1, 'Next', ' rel="next"') : '';
  return `<nav class="pager" aria-label="Pages">${previous}${links.join('')}${next}</nav>`;
}
